#include "core/editing/structure.hpp"

#include "core/base/text.hpp"
#include "core/editing/cancelling.hpp"
#include "core/editing/loop_members.hpp"
#include "core/matrix/cells/name_list.hpp"

#include <algorithm>
#include <charconv>
#include <span>

namespace plenum {
namespace {

auto at(auto& items, std::size_t index) {
    return items.begin() + static_cast<std::ptrdiff_t>(index);
}

Recogniser rolesOf(const Draft& draft) {
    return [roles = draft.roles](std::string_view name) {
        const auto found = std::ranges::find(roles, folded(name), folded);
        return found == roles.end() ? std::nullopt : std::optional(*found);
    };
}

/// The roles that a blank cell stands for.
std::set<std::size_t> rolesIfBlank(const Draft::Row& row, Column column) {
    const bool isAll = column == Column::Agree && readOnce(filledIn(row, Column::Cosign)) == false;
    std::set<std::size_t> roles;
    for (std::size_t role = 0; role < row.access.size(); ++role) {
        if (isAll || (column == Column::Calls &&
                      readAccess(row.access[role]).value_or(Access::None) != Access::None)) {
            roles.insert(role);
        }
    }
    return roles;
}

/// Changes the roles, and in every cell that lists roles puts `replacement` for the one that was called
/// `old`.
void replaceRole(Draft& draft, const std::string& old, const std::string& replacement,
                 const std::function<void()>& change) {
    const Recogniser before = rolesOf(draft);
    change();
    const Recogniser after = rolesOf(draft);
    if (after(old) && *after(old) != replacement) {
        return; // another role has the old name too
    }
    for (const Column column : columnsHolding(Holds::Roles)) {
        for (Draft::Row& row : draft.rows) {
            std::vector<std::string> names = readNameList(*row.text(column), before).names;
            if (std::ranges::count(names, old) > 0) {
                std::ranges::replace(names, old, replacement);
                std::erase(names, "");
                *row.text(column) = names.empty() ? "none" : writeNameList(names, after);
            }
        }
    }
}

} // namespace

void insertActions(Draft& draft, std::size_t place, std::size_t count) {
    // Numbers that links or scenarios still refer to are taken too, or those would point at the new row.
    unsigned highest = 0;
    const auto note = [&](const std::string& id) {
        unsigned number = 0;
        std::from_chars(id.data(), id.data() + std::min<std::size_t>(id.size(), 9), number);
        highest = std::max(highest, number);
    };
    std::ranges::for_each(draft.rows, note, &Draft::Row::id);
    for (const Column column : columnsHolding(Holds::Links)) {
        for (const Draft::Row& row : draft.rows) {
            std::ranges::for_each(*row.ids(column), note);
        }
    }
    for (const Draft::Row& row : draft.rows) {
        std::ranges::for_each(split(row.cancelledBy, ",;[] \n"), note);
    }
    for (const Scenario& scenario : draft.scenarios) {
        std::ranges::for_each(scenario.steps, note, &ScenarioStep::action);
    }
    std::vector<Draft::Row> rows(count);
    for (Draft::Row& row : rows) {
        row.id = cat(++highest);
        row.access.assign(draft.roles.size(), "N");
        row.others.resize(draft.otherColumns.size());
    }
    draft.rows.insert(at(draft.rows, place), rows.begin(), rows.end());
}

void removeActions(Draft& draft, const std::set<std::size_t>& rows) {
    const Draft before = draft;
    for (const std::size_t row : rows) {
        if (row < draft.rows.size()) {
            draft.rows[row].predecessors.clear();
        }
    }
    keepLoopMembers(before, draft);
    dropCancellers(draft, rows);
    std::set<std::string> gone;
    std::vector<Draft::Row> kept;
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        if (rows.contains(row)) {
            gone.insert(draft.rows[row].id);
        } else {
            kept.push_back(std::move(draft.rows[row]));
        }
    }
    std::ranges::for_each(kept, [&](const Draft::Row& row) { gone.erase(row.id); });
    for (const Column column : columnsHolding(Holds::Links)) {
        for (Draft::Row& row : kept) {
            std::erase_if(*row.ids(column), [&](const std::string& id) { return gone.contains(id); });
        }
    }
    draft.rows = std::move(kept);
}

void moveActions(Draft& draft, std::size_t first, std::size_t last, bool down) {
    auto& rows = draft.rows;
    if (down && last + 1 < rows.size()) {
        std::rotate(at(rows, first), at(rows, last + 1), at(rows, last + 2));
    } else if (!down && first > 0) {
        std::rotate(at(rows, first - 1), at(rows, first), at(rows, last + 1));
    }
}

void insertRole(Draft& draft, std::size_t place, const std::string& name) {
    draft.roles.insert(at(draft.roles, place), squeezed(name));
    std::ranges::for_each(draft.rows,
                          [&](Draft::Row& row) { row.access.insert(at(row.access, place), "N"); });
}

void removeRole(Draft& draft, std::size_t role) {
    replaceRole(draft, std::string(draft.roles[role]), "", [&] { draft.roles.erase(at(draft.roles, role)); });
    std::ranges::for_each(draft.rows, [&](Draft::Row& row) { row.access.erase(at(row.access, role)); });
}

void swapRoles(Draft& draft, std::size_t first, std::size_t second) {
    std::swap(draft.roles[first], draft.roles[second]);
    std::ranges::for_each(draft.rows,
                          [&](Draft::Row& row) { std::swap(row.access[first], row.access[second]); });
}

void renameRole(Draft& draft, std::size_t role, const std::string& name) {
    const std::string old = draft.roles[role];
    replaceRole(draft, old, squeezed(name), [&] { draft.roles[role] = squeezed(name); });
    for (Scenario& scenario : draft.scenarios) {
        for (ScenarioStep& step : scenario.steps) {
            for (std::string* named : {&step.role, &step.by}) {
                *named = *named == old ? draft.roles[role] : *named;
            }
        }
    }
}

std::set<std::size_t> rolesIn(const Draft& draft, const Draft::Row& row, Column column) {
    const std::string key = folded(*row.text(column));
    if (key.empty()) {
        return rolesIfBlank(row, column);
    }
    const bool all = key == "all";
    const bool saysYes = column == Column::MayOmit && readOnce(key) == true && !rolesOf(draft)(key);
    const std::vector<std::string> names = readNameList(*row.text(column), rolesOf(draft)).names;
    std::set<std::size_t> roles;
    for (std::size_t role = 0; role < draft.roles.size(); ++role) {
        if (all || (saysYes && readAccess(row.access[role]) == Access::Write) ||
            std::ranges::count(names, draft.roles[role]) > 0) {
            roles.insert(role);
        }
    }
    return roles;
}

std::string rolesCell(const Draft& draft, const Draft::Row& row, Column column,
                      const std::set<std::size_t>& roles) {
    std::vector<std::string> names;
    std::ranges::transform(roles, std::back_inserter(names),
                           [&](std::size_t role) { return draft.roles[role]; });
    if (roles == rolesIfBlank(row, column)) {
        return {};
    }
    return names.empty() ? "none" : writeNameList(names, rolesOf(draft));
}

} // namespace plenum
