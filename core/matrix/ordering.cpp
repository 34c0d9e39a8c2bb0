#include "core/matrix/ordering.hpp"

#include "core/base/text.hpp"
#include "core/matrix/cells/loops.hpp"

#include <algorithm>

namespace plenum {
namespace {

struct Visit {
    ActionId action;
    std::vector<ActionId> prerequisites;
    std::size_t next = 0;
};

/// Each of `cycle` waits for the next, and the last for the first.
Problem cycleProblem(const Matrix& matrix, const std::vector<ActionId>& cycle) {
    constexpr std::size_t mostSpelled = 20;
    const auto nameOf = [&](ActionId id) { return cat(matrix[id].id, ' ', inQuotes(matrix[id].name)); };
    const Action& last = matrix[cycle.back()];
    std::vector<Phrase> chain;
    for (std::size_t i = 0; i < cycle.size(); ++i) {
        if (i < mostSpelled || i + 1 == cycle.size()) {
            chain.push_back(i == 0 ? phrase("%1 waits for %2", nameOf(cycle.back()), nameOf(cycle[i]))
                                   : phrase("which waits for %1", nameOf(cycle[i])));
        } else if (i == mostSpelled) {
            chain.push_back(phrase("and so on"));
        }
    }
    // A link that is no prerequisite leads through a loop.
    for (std::size_t i = 0; i < cycle.size(); ++i) {
        const ActionId awaited = cycle[(i + 1) % cycle.size()];
        if (std::ranges::count(matrix[cycle[i]].prerequisites(), awaited) == 0) {
            const Action& head = matrix[matrix.loopsBefore(cycle[i]).at(0)];
            return {"loop-waits-for-itself",
                    phrase("%1 waits for this loop to finish, and the loop waits for it.",
                           inQuotes(matrix[cycle[i]].name)),
                    phrase("If it ends the loop, let it follow what comes before the loop. Otherwise take it "
                           "into the loop with through."),
                    Cell{head.row, headingOf(Column::Repeat)}};
        }
    }
    const Column column =
        std::ranges::count(last.after, cycle.front()) > 0 ? Column::After : Column::Predecessors;
    return {"cycle", phrase("There is a cycle: %1.", joined(chain, ", ")),
            phrase("Remove one of these links."), Cell{last.row, headingOf(column)}};
}

} // namespace

Problems orderActions(Matrix& matrix) {
    enum State { Unseen, OnPath, InCycle, Placed };
    std::vector<State> states(matrix.actions.size(), Unseen);
    std::vector<Visit> path;
    Problems problems;
    matrix.places.resize(matrix.actions.size());
    const auto enter = [&](ActionId id) {
        if (states[id.index] == Unseen) {
            states[id.index] = OnPath;
            path.push_back({id, awaitedBy(matrix, id)});
        } else if (states[id.index] == OnPath) {
            std::vector<ActionId> cycle;
            for (auto visit = std::ranges::find(path, id, &Visit::action); visit != path.end(); ++visit) {
                cycle.push_back(visit->action);
                states[visit->action.index] = InCycle;
            }
            problems.push_back(cycleProblem(matrix, cycle));
        }
    };
    for (const ActionId start : matrix.actionIds()) {
        for (enter(start); !path.empty();) {
            if (Visit& visit = path.back(); visit.next < visit.prerequisites.size()) {
                enter(visit.prerequisites[visit.next++]);
            } else {
                states[visit.action.index] = Placed;
                matrix.places[visit.action.index] = matrix.order.size();
                matrix.order.push_back(visit.action);
                path.pop_back();
            }
        }
    }
    return problems;
}

} // namespace plenum
