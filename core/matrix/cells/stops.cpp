#include "core/matrix/cells/stops.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/matrix/cells/formula_names.hpp"
#include "core/matrix/cells/loops.hpp"
#include "core/matrix/cells/name_list.hpp"

#include <set>

namespace plenum {
namespace {

Problem atCancelledBy(const Action& action, const Problem& problem) {
    return problem.at(Cell{action.row, headingOf(Column::CancelledBy)});
}

/// The X of each `until X`, and of each `done(X)` that alone makes the `until` hold from outside the loop.
std::vector<ActionId> stopsOfLoop(const Matrix& matrix, const Repeat& repeat) {
    std::vector<ActionId> stops;
    std::ranges::copy_if(repeat.untilDone, std::back_inserter(stops),
                         [&](ActionId ending) { return !repeat.contains(ending); });
    for (std::vector<Expr> ways(repeat.until ? 1 : 0, repeat.until); !ways.empty();) {
        Expr way = ways.back();
        ways.pop_back();
        if (way->op == Op::Or) {
            ways.insert(ways.end(), way->operands.begin(), way->operands.end());
            continue;
        }
        if (way->op == Op::Equal && way->operands[1]->value.isTrue()) {
            way = way->operands[0];
        }
        if (way->op != Op::Variable) {
            continue;
        }
        if (const Reference named = matrix.referent(way->name);
            named.kind == Reference::Done && !repeat.contains(named.action)) {
            stops.push_back(named.action);
        }
    }
    return stops;
}

std::vector<ActionId> readCancellers(std::string_view cell, const Matrix& matrix, ActionId id,
                                     const FormulaNames& names, Problems& problems) {
    const Action& action = matrix[id];
    const NameList list = readNameList(cell, [&](std::string_view name) {
        const auto found = names.findAction(name);
        return found ? std::optional(matrix[*found].id) : std::nullopt;
    });
    if (list.ambiguous) {
        problems.push_back(atCancelledBy(
            action,
            {"ambiguous-list", phrase("%1 can be split into actions in more than one way.", inQuotes(cell)),
             phrase("Put each in brackets.")}));
    }
    const auto canCancel = [&](ActionId other) { return other != id && !matrix.isPrior(id, other); };
    std::vector<ActionId> cancellers;
    for (const std::string& name : list.names) {
        if (const auto found = names.findAction(name)) {
            cancellers.push_back(*found);
        } else if (saysNever(name)) {
            problems.push_back(
                atCancelledBy(action, {"bad-cancel", phrase("“never” cannot stand beside an action."),
                                       phrase("Keep one of the two.")}));
        } else {
            problems.push_back(atCancelledBy(action, names.withSuggestion(found.problem(), canCancel)));
        }
    }
    return cancellers;
}

std::map<ActionId, std::vector<ActionId>> stopsByLoop(const Matrix& matrix) {
    std::map<ActionId, std::vector<ActionId>> stops;
    for (const ActionId id : matrix.actionIds()) {
        if (const auto& repeat = matrix[id].repeat) {
            stops[id] = stopsOfLoop(matrix, *repeat);
        }
    }
    return stops;
}

/// For each action, those of its cancellers that no `until` gives it. An `until` has rules of its own.
std::vector<std::set<ActionId>> namedCancellers(const Matrix& matrix) {
    const auto ofLoops = stopsByLoop(matrix);
    std::vector<std::set<ActionId>> named;
    for (const Action& action : matrix.actions) {
        std::set<ActionId>& stops = named.emplace_back(action.cancellers.begin(), action.cancellers.end());
        for (const ActionId head : action.loops) {
            std::ranges::for_each(ofLoops.at(head), [&](ActionId stop) { stops.erase(stop); });
        }
    }
    return named;
}

/// For each stop, itself and what it waits for, as far back as the first action that it cancels.
std::map<ActionId, std::vector<ActionId>> awaitedByStops(const Matrix& matrix,
                                                         const std::vector<std::set<ActionId>>& named) {
    std::map<ActionId, std::vector<ActionId>> awaited;
    for (const ActionId first : matrix.order) {
        const auto since = [&](ActionId each) {
            return matrix.placeOf(each) > matrix.placeOf(first) ? awaitedBy(matrix, each)
                                                                : std::vector<ActionId>();
        };
        for (const ActionId stop : named[first.index]) {
            if (!awaited.contains(stop)) {
                awaited[stop] = matrix.reachedFrom({stop}, since);
            }
        }
    }
    return awaited;
}

} // namespace

bool saysNever(std::string_view cell) {
    return folded(cell) == "never";
}

Problems readStops(const Draft& draft, Matrix& matrix, const FormulaNames& names) {
    auto ofLoops = stopsByLoop(matrix);
    for (const auto& [head, stops] : ofLoops) {
        std::ranges::for_each(stops, [&](ActionId stop) { matrix.actions[stop.index].isStop = true; });
    }
    Problems problems;
    for (const ActionId id : matrix.actionIds()) {
        Action& action = matrix.actions[id.index];
        const std::string_view cell = filledIn(draft.rows[id.index], Column::CancelledBy);
        if (saysNever(cell)) {
            continue;
        }
        std::set<ActionId> cancellers;
        if (!cell.empty() &&
            ((readOnce(cell) != false && !saysNotApplicable(cell)) || names.findAction(cell))) {
            std::ranges::copy(readCancellers(cell, matrix, id, names, problems),
                              std::inserter(cancellers, cancellers.end()));
        }
        for (const ActionId head : action.loops) {
            cancellers.insert(ofLoops[head].begin(), ofLoops[head].end());
        }
        std::ranges::for_each(cancellers, [&](ActionId stop) { matrix.actions[stop.index].isStop = true; });
        action.cancellers.assign(cancellers.begin(), cancellers.end());
    }
    return problems;
}

Problems checkStops(const Matrix& matrix, const Problems& earlier) {
    Problems problems;
    if (hasErrors(earlier)) {
        return problems;
    }
    const std::vector<std::set<ActionId>> named = namedCancellers(matrix);
    const auto awaited = awaitedByStops(matrix, named);
    for (const ActionId id : matrix.actionIds()) {
        const Action& action = matrix[id];
        for (const ActionId stop : named[id.index]) {
            const std::string name = inQuotes(matrix[stop].name);
            if (std::ranges::binary_search(awaited.at(stop), id)) {
                problems.push_back(atCancelledBy(
                    action, stop == id
                                ? Problem{"bad-cancel", phrase("An action cannot cancel itself."),
                                          phrase("Name the action that stops it.")}
                                : Problem{"bad-cancel",
                                          phrase("%1 waits for this action, so it cannot cancel it.", name),
                                          phrase("Let it follow what comes before this action.")}));
            } else if (!std::ranges::all_of(matrix[stop].loops,
                                            [&](ActionId head) { return matrix.isIn(id, head); })) {
                problems.push_back(atCancelledBy(
                    action,
                    {"bad-cancel",
                     phrase("%1 lies in a loop that this action is not in, so it cannot cancel it.", name),
                     phrase("Name an action that does not repeat.")}));
            }
        }
    }
    return problems;
}

} // namespace plenum
