#include "core/editing/cancelling.hpp"

#include "core/base/text.hpp"
#include "core/matrix/cells/loops.hpp"
#include "core/matrix/cells/stops.hpp"
#include "core/matrix/matrix_reader.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// Only what settles order and loops, which is quick to read. Fields stay if an `until` may name them.
Matrix outlineOf(const Draft& draft) {
    const bool hasLoops = isInUse(draft, Column::Repeat);
    Draft outline;
    for (const Draft::Row& row : draft.rows) {
        Draft::Row& bare = outline.rows.emplace_back(Draft::Row{row.number, row.id, row.name, {}});
        bare.predecessors = row.predecessors;
        bare.after = row.after;
        bare.repeat = row.repeat;
        bare.fields = hasLoops ? row.fields : "none";
    }
    return readMatrix(outline, newestVersion).matrix;
}

} // namespace

RowFinder::RowFinder(const Draft& draft) {
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        ids_.emplace(squeezed(draft.rows[row].id), row);
        if (const auto [place, isNew] = names_.emplace(folded(draft.rows[row].name), row); !isNew) {
            place->second.reset();
        }
    }
    ids_.erase("");
    names_.erase("");
}

std::optional<std::size_t> RowFinder::operator()(std::string_view idOrName) const {
    if (const auto byId = ids_.find(squeezed(idOrName)); byId != ids_.end()) {
        return byId->second;
    }
    const auto byName = names_.find(folded(idOrName));
    return byName == names_.end() ? std::nullopt : byName->second;
}

bool RowFinder::isId(std::string_view text) const {
    return ids_.contains(squeezed(text));
}

Recogniser RowFinder::recogniser() const {
    return [this](std::string_view text) {
        return (*this)(text) ? std::optional(std::string(text)) : std::nullopt;
    };
}

std::vector<std::string> RowFinder::namesIn(const Draft::Row& row) const {
    const std::string_view cell = filledIn(row, Column::CancelledBy);
    if (saysNever(cell) || ((readOnce(cell) == false || saysNotApplicable(cell)) && !(*this)(cell))) {
        return {};
    }
    return readNameList(cell, recogniser()).names;
}

std::string RowFinder::cellOf(const std::vector<std::string>& names) const {
    if (!std::ranges::all_of(names, [this](const std::string& name) { return (*this)(name).has_value(); })) {
        return join(names, ", ");
    }
    const std::string cell = writeNameList(names, recogniser());
    // Alone in a cell, these words would say something else.
    const bool isKeyword =
        saysNever(cell) || saysNothing(cell) || readAccess(cell) || readOnce(cell) == false;
    return isKeyword && !cell.empty() ? cat('[', cell, ']') : cell;
}

std::optional<std::string> RowFinder::nameOf(const Draft& draft, std::size_t row, bool prefersId) const {
    const Draft::Row& cells = draft.rows[row];
    for (const std::string& each : {prefersId ? cells.id : cells.name, prefersId ? cells.name : cells.id}) {
        if ((*this)(each) == row) {
            return squeezed(each);
        }
    }
    return std::nullopt;
}

std::vector<std::string> cancellerNames(const Draft& draft, const RowFinder& find, const Draft::Row& row) {
    std::vector<std::string> names = find.namesIn(row);
    for (std::string& name : names) {
        if (const auto stop = find(name); stop && !draft.rows[*stop].name.empty()) {
            name = draft.rows[*stop].name;
        }
    }
    return names;
}

std::string withCanceller(const Draft& draft, std::size_t row, std::size_t stop, bool cancels) {
    const RowFinder find(draft);
    std::vector<std::string> names = find.namesIn(draft.rows[row]);
    std::erase_if(names, [&](const std::string& name) { return find(name) == stop; });
    if (const auto name = find.nameOf(draft, stop); name && cancels) {
        names.push_back(*name);
    }
    return find.cellOf(names);
}

void followCancellers(Draft& draft, const RowFinder& before, const std::set<std::size_t>& typed) {
    const RowFinder find(draft);
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        if (typed.contains(row)) {
            continue;
        }
        const std::vector<std::string> written = before.namesIn(draft.rows[row]);
        std::vector<std::string> names = written;
        for (std::string& name : names) {
            if (const auto meant = before(name); meant && find(name) != meant) {
                name = find.nameOf(draft, *meant, before.isId(name)).value_or(name);
            }
        }
        if (names != written) {
            draft.rows[row].cancelledBy = find.cellOf(names);
        }
    }
}

void dropCancellers(Draft& draft, const std::set<std::size_t>& rows) {
    if (!isInUse(draft, Column::CancelledBy)) {
        return;
    }
    const RowFinder find(draft);
    const auto goes = [&](const std::string& name) {
        const auto stop = find(name);
        if (!stop || !rows.contains(*stop)) {
            return false;
        }
        // A copy of the row that stays takes its place.
        return std::ranges::none_of(draft.rows, [&](const Draft::Row& other) {
            return other.id == name && !rows.contains(static_cast<std::size_t>(&other - draft.rows.data()));
        });
    };
    for (Draft::Row& row : draft.rows) {
        if (std::vector<std::string> names = find.namesIn(row); std::erase_if(names, goes) > 0) {
            row.cancelledBy = find.cellOf(names);
        }
    }
}

CancelOptions cancelOptionsFor(const Draft& draft, std::size_t row) {
    const Matrix matrix = outlineOf(draft);
    const Action& action = matrix[ActionId{row}];
    std::vector<std::vector<ActionId>> awaiting(matrix.actions.size());
    for (const ActionId id : matrix.actionIds()) {
        for (const ActionId awaited : awaitedBy(matrix, id)) {
            awaiting[awaited.index].push_back(id);
        }
    }
    const std::vector<ActionId> later =
        matrix.reachedFrom({ActionId{row}}, [&](ActionId id) { return awaiting[id.index]; });
    CancelOptions options;
    for (const ActionId id : matrix.actionIds()) {
        if (std::ranges::count(action.cancellers, id) > 0) {
            options.throughLoops.push_back(id.index);
        } else if (!std::ranges::binary_search(later, id) &&
                   std::ranges::all_of(matrix[id].loops, [&](ActionId head) { return action.isIn(head); })) {
            options.candidates.push_back(id.index);
        }
    }
    return options;
}

} // namespace plenum
