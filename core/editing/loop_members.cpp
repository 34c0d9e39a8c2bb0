#include "core/editing/loop_members.hpp"

#include "core/base/text.hpp"
#include "core/editing/cancelling.hpp"
#include "core/editing/field_text.hpp"
#include "core/formulas/clauses.hpp"
#include "core/matrix/check.hpp"
#include "core/matrix/matrix_reader.hpp"

#include <algorithm>

namespace plenum {
namespace {

using Members = std::set<ActionId>;

/// Only links and `through`, which are quick to read. So a problem in a `Repeat` is one of `through`.
MatrixReading readMembers(const Draft& draft) {
    Draft outline;
    for (const Draft::Row& row : draft.rows) {
        Draft::Row& bare = outline.rows.emplace_back(
            Draft::Row{static_cast<int>(outline.rows.size()), row.id, row.name, {}});
        bare.predecessors = row.predecessors;
        bare.after = row.after;
        bare.fields = "none";
        if (const std::string_view cell = filledIn(row, Column::Repeat); readOnce(cell) != false) {
            std::vector<RepeatClause> clauses = repeatClausesIn(cell);
            std::erase_if(clauses,
                          [](const RepeatClause& each) { return each.kind != RepeatClause::Through; });
            bare.repeat = clauses.empty() ? "yes" : repeatCell(clauses);
        }
    }
    return readMatrix(outline, newestVersion);
}

/// Writing such a `through` anew would drop what the designer has yet to mend.
bool hasFaultyThrough(const MatrixReading& reading, ActionId head) {
    return std::ranges::count(reading.problems,
                              Place(Cell{reading.matrix[head].row, headingOf(Column::Repeat)}),
                              &Problem::place) > 0;
}

/// An action with no loop of its own is alone in it.
Members loopBegunBy(const Matrix& matrix, ActionId head) {
    const auto& repeat = matrix[head].repeat;
    return repeat ? Members(repeat->members.begin(), repeat->members.end()) : Members{head};
}

/// The head's `Repeat`, with a `through` that names the last of `members`.
std::string repeatThrough(const Draft& draft, const Matrix& matrix, ActionId head, const Members& members) {
    const RowFinder find(draft);
    const auto isMember = [&](ActionId id) { return members.contains(id); };
    std::vector<std::string> lasts;
    for (const ActionId id : members) {
        if (id != head && std::ranges::none_of(matrix[id].successors, isMember)) {
            lasts.push_back(actionInFormula(find.nameOf(draft, id.index).value_or(matrix[id].id)));
        }
    }
    std::vector<RepeatClause> clauses = repeatClausesIn(draft.rows[head.index].repeat);
    std::erase_if(clauses, [](const RepeatClause& clause) {
        return clause.kind == RepeatClause::Through || clause.kind == RepeatClause::Yes;
    });
    if (!lasts.empty()) {
        clauses.insert(clauses.begin(), {RepeatClause::Through, join(lasts, ", ")});
    }
    return clauses.empty() ? "yes" : repeatCell(clauses);
}

bool hasNewError(const Problems& before, const Problems& after) {
    return std::ranges::any_of(after, [&](const Problem& found) {
        return found.severity == Severity::Error && std::ranges::none_of(before, [&](const Problem& old) {
                   return old.code == found.code && old.place == found.place;
               });
    });
}

/// Tries the other side on a copy of the draft. An action takes its own loop with it.
LoopPlace placeBeside(const Draft& draft, const MatrixReading& outline, ActionId id, ActionId head) {
    LoopPlace place{id.index, head.index, outline.matrix.isIn(id, head)};
    if (hasFaultyThrough(outline, head)) {
        return place;
    }
    Members members = loopBegunBy(outline.matrix, head);
    for (const ActionId moved : loopBegunBy(outline.matrix, id)) {
        if (members.erase(moved) == 0) {
            members.insert(moved);
        }
    }
    Draft tried = draft;
    tried.rows[head.index].repeat = repeatThrough(draft, outline.matrix, head, members);
    const CheckedMatrix before = checkDraft(draft);
    const CheckedMatrix after = checkDraft(tried);
    if (before.readable && after.readable && loopBegunBy(*after.readable, head) == members &&
        !(*before.readable)[id].isStop && !(*after.readable)[id].isStop &&
        !hasNewError(before.problems, after.problems)) {
        place.otherSide = tried.rows[head.index].repeat;
    }
    return place;
}

/// The outermost first, since an action must be in that before it can be in one within.
std::vector<ActionId> loopsAwaitedBy(const Matrix& matrix, ActionId id) {
    std::vector<ActionId> heads = matrix.loopsBefore(id);
    std::ranges::stable_sort(heads, {}, [&](ActionId head) { return matrix[head].loops.size(); });
    return heads;
}

bool isRelinked(const Draft& before, const Draft& draft, std::size_t row) {
    return row >= before.rows.size() || before.rows[row].predecessors != draft.rows[row].predecessors ||
           before.rows[row].after != draft.rows[row].after;
}

/// Joins the loops that it has come to wait for, from the outside in. Returns the first that it could not
/// join, or else the last that it did.
std::optional<LoopPlace> joinNewLoops(Draft& draft, MatrixReading& outline, ActionId id,
                                      const std::vector<ActionId>& awaitedBefore) {
    std::optional<LoopPlace> place;
    for (const ActionId head : loopsAwaitedBy(outline.matrix, id)) {
        if (std::ranges::count(awaitedBefore, head) > 0) {
            continue;
        }
        place = placeBeside(draft, outline, id, head);
        if (!place->otherSide) {
            break;
        }
        std::swap(draft.rows[head.index].repeat, *place->otherSide);
        place->isInside = true;
        outline = readMembers(draft);
    }
    return place;
}

} // namespace

std::vector<LoopPlace> loopPlacesOf(const Draft& draft, std::size_t row) {
    if (!isInUse(draft, Column::Repeat)) {
        return {};
    }
    const MatrixReading outline = readMembers(draft);
    const ActionId id{row};
    std::vector<LoopPlace> places;
    const std::vector<ActionId>& around = outline.matrix[id].loops;
    if (const auto head = std::ranges::find_if(around, [id](ActionId each) { return each != id; });
        head != around.end()) {
        places.push_back(placeBeside(draft, outline, id, *head));
    }
    for (const ActionId head : loopsAwaitedBy(outline.matrix, id)) {
        places.push_back(placeBeside(draft, outline, id, head));
    }
    return places;
}

void keepLoopMembers(const Draft& before, Draft& draft) {
    if (!isInUse(before, Column::Repeat)) {
        return;
    }
    const MatrixReading old = readMembers(before);
    const Matrix now = readMembers(draft).matrix;
    for (const ActionId head : old.matrix.actionIds()) {
        if (!old.matrix[head].repeat || hasFaultyThrough(old, head)) {
            continue;
        }
        Members kept;
        Members gone;
        for (const ActionId id : loopBegunBy(old.matrix, head)) {
            (id == head || now.isAncestor(head, id) ? kept : gone).insert(id);
        }
        // A loop that is cut in the middle is most likely being rearranged. Its `through` stays, as an
        // error, until it is whole again.
        const bool isCut =
            std::ranges::any_of(gone, [&](ActionId id) { return !isRelinked(before, draft, id.index); });
        if (!isCut && (!gone.empty() || !std::ranges::includes(loopBegunBy(now, head), kept))) {
            draft.rows[head.index].repeat = repeatThrough(draft, now, head, kept);
        }
    }
}

std::vector<LoopPlace> fitIntoLoops(const Draft& before, Draft& draft) {
    std::vector<ActionId> relinked;
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        if (draft.rows[row].repeat != (row < before.rows.size() ? before.rows[row].repeat : "")) {
            return {};
        }
        if (isRelinked(before, draft, row)) {
            relinked.push_back({row});
        }
    }
    if (relinked.empty() || !isInUse(draft, Column::Repeat)) {
        return {};
    }
    keepLoopMembers(before, draft);
    const Matrix old = readMembers(before).matrix;
    MatrixReading outline = readMembers(draft);
    std::ranges::sort(relinked, {}, [&](ActionId id) { return outline.matrix.placeOf(id); });
    std::vector<LoopPlace> places;
    for (const ActionId id : relinked) {
        const auto awaited = id.index < before.rows.size() ? old.loopsBefore(id) : std::vector<ActionId>();
        if (const auto place = joinNewLoops(draft, outline, id, awaited)) {
            places.push_back(*place);
        }
    }
    return places;
}

} // namespace plenum
