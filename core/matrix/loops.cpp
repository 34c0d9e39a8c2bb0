#include "core/matrix/loops.hpp"

#include "core/base/text.hpp"
#include "core/matrix/formulas/clauses.hpp"
#include "core/matrix/formulas/formula_names.hpp"
#include "core/matrix/name_list.hpp"

#include <set>

namespace plenum {
namespace {

Problem atRepeat(const Action& head, const Problem& problem) {
    return problem.at(Cell{head.row, headingOf(Column::Repeat)});
}

void addMembers(const Matrix& matrix, ActionId head, const std::string& list, const FormulaNames& names,
                std::set<ActionId>& members, Problems& problems) {
    const NameList lasts = readNameList(list, [&](std::string_view name) {
        const auto found = names.findAction(name);
        return found ? std::optional(matrix[*found].id) : std::nullopt;
    });
    if (lasts.ambiguous) {
        problems.push_back(atRepeat(
            matrix[head],
            {"ambiguous-list", phrase("%1 can be split into actions in more than one way.", inQuotes(list)),
             phrase("Put each in brackets.")}));
    }
    const std::vector<ActionId> dependents = matrix.dependentsOf(head);
    for (const std::string& name : lasts.names) {
        const auto last = names.findAction(name);
        if (!last) {
            problems.push_back(atRepeat(matrix[head], names.withSuggestion(last.problem())));
        } else if (*last != head && !std::ranges::binary_search(dependents, *last)) {
            problems.push_back(atRepeat(
                matrix[head], {"action-out-of-reach",
                               phrase("%1 does not depend on this action, so it cannot be in its loop.",
                                      inQuotes(matrix[*last].name)),
                               phrase("Add %1 to its Predecessors.", matrix[head].id)}));
        } else {
            members.insert(*last);
            std::ranges::set_intersection(dependents, matrix.ancestorsOf(*last),
                                          std::inserter(members, members.end()));
        }
    }
}

void nestLoops(Matrix& matrix, Problems& problems) {
    const auto membersOf = [&](ActionId head) -> const auto& { return matrix[head].repeat.value().members; };
    std::set<std::pair<ActionId, ActionId>> crossed;
    for (Action& action : matrix.actions) {
        std::ranges::stable_sort(action.loops, {}, [&](ActionId head) { return membersOf(head).size(); });
        for (std::size_t outer = 1; outer < action.loops.size(); ++outer) {
            const auto pair = std::pair(action.loops[outer - 1], action.loops[outer]);
            if (crossed.insert(pair).second &&
                !std::ranges::includes(membersOf(pair.second), membersOf(pair.first))) {
                problems.push_back(
                    atRepeat(matrix[pair.first],
                             {"loops-overlap",
                              phrase("This loop and the one that begins in row %1 share %2, and neither lies "
                                     "within the other.",
                                     matrix[pair.second].row, inQuotes(action.name)),
                              phrase("Let one run through all of the other, or keep them apart.")}));
            }
        }
    }
}

} // namespace

Problems readLoops(const Draft& draft, Matrix& matrix, const FormulaNames& names) {
    Problems problems;
    for (const ActionId id : matrix.actionIds()) {
        const std::string_view cell = filledIn(draft.rows[id.index], Column::Repeat);
        if (cell.empty() || readOnce(cell) == false) {
            continue;
        }
        std::set members{id};
        for (const RepeatClause& clause : repeatClausesIn(cell)) {
            if (clause.kind == RepeatClause::Through) {
                addMembers(matrix, id, clause.value, names, members, problems);
            } else if (clause.kind == RepeatClause::Unknown) {
                problems.push_back(atRepeat(
                    matrix[id], {"bad-repeat", phrase("%1 is no clause of a loop.", inQuotes(clause.value)),
                                 phrase("Write through X, N times, until …, every 4 h, at least 4 h apart or "
                                        "at most 4 in 24 h, with ; between them.")}));
            }
        }
        matrix.actions[id.index].repeat = {{members.begin(), members.end()}};
        std::ranges::for_each(members,
                              [&](ActionId member) { matrix.actions[member.index].loops.push_back(id); });
    }
    nestLoops(matrix, problems);
    return problems;
}

Problems checkLoops(const Matrix& matrix, const Problems& unread) {
    Problems problems;
    for (const Action& head : matrix.actions) {
        if (!head.repeat || std::ranges::count(unread, Place(Cell{head.row, headingOf(Column::Repeat)}),
                                               &Problem::place) > 0) {
            continue;
        }
        const Repeat& repeat = *head.repeat;
        if (!head.optional && !repeat.times && !repeat.until && repeat.untilDone.empty()) {
            problems.push_back(atRepeat(
                head, {"endless-loop", phrase("Nothing ends this loop, and each of its cycles is owed."),
                       phrase("Add N times or until …, or make the action Optional.")}));
        }
        for (const ActionId ending : repeat.untilDone) {
            const auto isOwn = [&](ActionId loop) { return head.isIn(loop); };
            if (repeat.contains(ending) || !std::ranges::all_of(matrix[ending].loops, isOwn)) {
                problems.push_back(atRepeat(
                    head,
                    {"bad-repeat",
                     phrase(repeat.contains(ending)
                                ? Template("%1 cannot end this loop, since it lies in it.")
                                : Template("%1 cannot end this loop, since it lies in another that this "
                                           "action is not in."),
                            inQuotes(matrix[ending].name)),
                     repeat.contains(ending)
                         ? phrase("Write until done(%1), or name an action outside it.", matrix[ending].id)
                         : phrase("Name an action that does not repeat.")}));
            }
        }
    }
    return problems;
}

std::vector<ActionId> awaitedBy(const Matrix& matrix, ActionId id) {
    std::vector<ActionId> awaited = matrix[id].prerequisites();
    for (const ActionId head : matrix.loopsBefore(id)) {
        for (const ActionId member : matrix[head].repeat.value().members) {
            awaited.push_back(member);
            if (const auto& repeat = matrix[member].repeat) {
                std::ranges::copy(repeat->untilDone, std::back_inserter(awaited));
            }
        }
    }
    return awaited;
}

} // namespace plenum
