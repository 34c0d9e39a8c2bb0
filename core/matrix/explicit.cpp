#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/matrix/encoding.hpp"
#include "core/matrix/identifier.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {
namespace {

using Done = std::vector<bool>;

/// The sets of done actions that a case can reach, in order of discovery, with the steps between.
struct StateGraph {
    struct Step {
        ActionId action;
        std::size_t target;
    };

    std::vector<Done> states;
    std::vector<std::vector<Step>> steps;
    std::size_t branches = 0;
};

std::vector<ActionId> executableIn(const Matrix& matrix, const Done& done) {
    Done ready(done.size());
    Done locked(done.size());
    for (const ActionId id : matrix.order) {
        const auto isSettled = [&](ActionId other) { return ready[other.index] && done[other.index]; };
        ready[id.index] = std::ranges::all_of(matrix[id].predecessors, isSettled) &&
                          std::ranges::all_of(matrix[id].after, isSettled);
    }
    for (const ActionId id : matrix.order | std::views::reverse) {
        locked[id.index] =
            (matrix[id].once && done[id.index]) ||
            std::ranges::any_of(matrix[id].successors, [&](ActionId later) { return locked[later.index]; });
    }
    std::vector<ActionId> executable = matrix.actionIds();
    const bool complete = std::ranges::count(done, false) == 0;
    std::erase_if(executable, [&](ActionId id) { return complete || !ready[id.index] || locked[id.index]; });
    return executable;
}

/// Without conditions, a dependent is done only if all between it and the action are.
Done afterDoing(const Matrix& matrix, Done done, ActionId action) {
    done[action.index] = true;
    for (std::vector<ActionId> pending{action}; !pending.empty();) {
        const ActionId next = pending.back();
        pending.pop_back();
        for (const ActionId later : matrix[next].successors) {
            if (done[later.index]) {
                done[later.index] = false;
                pending.push_back(later);
            }
        }
    }
    return done;
}

Result<StateGraph> explore(const Matrix& matrix, std::size_t mostBranches) {
    if (matrix.version.isSecond()) {
        return explicitRefusal("explicit-version",
                               phrase("It has no place for what came with version 2 of the matrix."));
    }
    if (const auto found = std::ranges::find_if(matrix.actions, &Action::condition);
        found != matrix.actions.end()) {
        return explicitRefusal("explicit-conditions",
                               phrase("%1 has a condition, and its states would depend on values.",
                                      inQuotes(found->name)))
            .at(Cell{found->row, headingOf(Column::Condition)});
    }
    StateGraph graph{{Done(matrix.actions.size())}, {}};
    std::unordered_map<Done, std::size_t> numbers{{graph.states[0], 0}};
    while (graph.steps.size() < graph.states.size()) {
        const Done done = graph.states[graph.steps.size()];
        auto& steps = graph.steps.emplace_back();
        for (const ActionId action : executableIn(matrix, done)) {
            const auto [target, isNew] = numbers.emplace(afterDoing(matrix, done, action), numbers.size());
            if (isNew) {
                graph.states.push_back(target->first);
            }
            steps.push_back({action, target->second});
            graph.branches += matrix[action].performers.size();
        }
        if (graph.states.size() > limits::explicitStates) {
            return explicitRefusal("limit-states", phrase("It would have more than 100,000 states."));
        }
        if (graph.branches > mostBranches) {
            return explicitRefusal("limit-states",
                                   phrase("It would have more than %1 branches.", mostBranches));
        }
    }
    return graph;
}

/// `stateDS`, after the initials of the done actions as in the paper, while that stays short.
std::string stateName(const Matrix& matrix, const Done& done, std::size_t number) {
    constexpr std::size_t mostInitials = 8;
    if (done.size() > mostInitials) {
        return cat("state", number);
    }
    std::string name = "state";
    for (const ActionId id : matrix.actionIds()) {
        name += done[id.index] ? capitalised(identifier(matrix[id].name, "step")).substr(0, 1) : "";
    }
    return name;
}

} // namespace

Problem explicitRefusal(std::string code, const Phrase& reason) {
    return {std::move(code), phrase("The explicit form cannot be given. %1", reason),
            phrase("Use the compact form, whose size follows the size of the table.")};
}

Result<StateCount> countStates(const Matrix& matrix) {
    const auto graph = explore(matrix, limits::countedBranches);
    return graph ? Result(StateCount{graph->states.size(), graph->branches}) : graph.problem();
}

Result<Encoding> encodeExplicit(const Matrix& matrix, const Vocabulary& vocabulary) {
    const auto graph = explore(matrix, limits::explicitBranches);
    if (!graph) {
        return graph.problem();
    }
    Arena& arena = *matrix.arena;
    Encoding encoding{std::make_shared<const Plan>(matrix, vocabulary, Reach::Unamended)};
    const Plan& plan = *encoding.plan;
    Parameters kept;
    Update start;
    for (const Parameter& parameter : plan.state().parameters()) {
        if (!plan.flaggedBy(parameter.name)) {
            kept.add(parameter);
            start.assignments.push_back({parameter.name, arena.constant({})});
        }
    }
    std::vector<Loop*> loops;
    for (const Done& done : graph->states) {
        loops.push_back(arena.make(Loop{arena.unusedName(stateName(matrix, done, loops.size())), kept}));
        encoding.states.emplace(loops.back()->name, done);
    }
    const Type* end = makeType(arena, Type::End());
    for (std::size_t state = 0; state < loops.size(); ++state) {
        Type::Sum sum;
        for (const auto& [action, target] : graph->steps[state]) {
            const std::vector<Choice> choices = vocabulary.choicesOf(action);
            const Type* next =
                graph->steps[target].empty()
                    ? end
                    : makeType(arena, Type::Jump{loops[target], {plan[choices[0].label].messages.keeps}});
            for (const Choice& choice : choices) {
                sum.branches.push_back(branchOf(plan, plan[choice.label], next, Style::Explicit));
            }
        }
        loops[state]->body = makeType(arena, std::move(sum));
    }
    // No step leads back to the first state, so it needs a loop only to start the kept values.
    encoding.global = kept.empty() ? loops[0]->body : makeType(arena, Type::Jump{loops[0], std::move(start)});
    return encoding;
}

} // namespace plenum
