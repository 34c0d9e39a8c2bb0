#include "core/matrix/state_machine.hpp"

#include <span>

namespace plenum {
namespace {

/// Their outcomes are more states than any diagram shows.
constexpr std::size_t mostComparisons = 8;

bool isSameWay(const Choice& a, const Choice& b) {
    return a.isEntry() && std::tie(a.action, a.kind, a.isNext) == std::tie(b.action, b.kind, b.isNext);
}

} // namespace

StateMachine::StateMachine(const Plan& plan) : plan_(plan) {
    const Matrix& matrix = plan.matrix();
    for (const auto& [name, sort] : plan.state().parameters()) {
        if (sort.kind == Sort::Bool && !sort.optional) {
            flags_.push_back(name);
        }
    }
    // Only extra entries can use up a fixed number of times before the head has its step.
    std::unordered_map<Expr, Expr> guards;
    for (const ActionId id : matrix.actionIds()) {
        if (const auto& repeat = matrix[id].repeat; repeat && repeat->times && !repeat->times->hasVariables) {
            guards.emplace(plan.terms()[id].spent, matrix.arena->truth(false));
        }
    }
    const bool hasFixedTimes = !guards.empty();
    const auto rebuilt = [&](Expr node) {
        std::vector<Expr> operands;
        std::ranges::transform(node->operands, std::back_inserter(operands),
                               [&](Expr part) { return guards.at(part); });
        return operands.empty() ? node : matrix.arena->rebuilt(node, std::move(operands));
    };
    for (const Move& move : std::span(plan.moves()).first(plan.moves().size() - 1)) {
        if (move.choice && !ways_.empty() && isSameWay(*ways_.back().move->choice, *move.choice)) {
            continue;
        }
        Way way{&move, hasFixedTimes && move.guard ? fold(move.guard, guards, rebuilt) : move.guard, {}};
        for (const StepMessages::News& news : move.messages.news) {
            if (news.variable.sort.kind == Sort::Bool) {
                way.bits.push_back(news.variable.name);
            }
        }
        (move.choice ? ways_ : unattended_).push_back(std::move(way));
    }
}

Valuation StateMachine::valuesOf(const State& state) const {
    Valuation values;
    for (const Parameter& parameter : plan_.state().parameters()) {
        values.set(parameter.name, {Hidden()});
    }
    for (std::size_t i = 0; i < flags_.size(); ++i) {
        values.set(flags_[i], {static_cast<bool>(state[i])});
    }
    return values;
}

StateMachine::State StateMachine::stateOf(Valuation values) const {
    // A fact counts only while all that it needs is done. Otherwise it would split equal states.
    const PlanState& plan = plan_.state();
    for (std::size_t fact = 0; fact < plan.facts().size(); ++fact) {
        if (!std::ranges::all_of(plan.facts()[fact].needs,
                                 [&](ActionId id) { return values.valueOf(plan[id].done->name).isTrue(); })) {
            for (const Expr flag : {plan.ofFact(fact).held, plan.ofFact(fact).known}) {
                if (flag) {
                    values.set(flag->name, {false});
                }
            }
        }
    }
    State state;
    std::ranges::transform(flags_, std::back_inserter(state),
                           [&](Name flag) { return values.valueOf(flag).isTrue(); });
    return state;
}

std::vector<ActionId> StateMachine::holding(const std::function<Expr(ActionId)>& condition,
                                            const State& state) const {
    const Valuation values = valuesOf(state);
    Evaluator evaluate(values);
    std::vector<ActionId> actions = plan_.matrix().order;
    std::erase_if(actions, [&](ActionId id) { return !evaluate.holds(condition(id)); });
    return actions;
}

std::vector<ActionId> StateMachine::doneIn(const State& state) const {
    return holding([this](ActionId id) { return plan_.state()[id].done; }, state);
}

std::vector<ActionId> StateMachine::skippedIn(const State& state) const {
    return holding([this](ActionId id) { return plan_.terms()[id].skipped; }, state);
}

std::vector<StateMachine::State> StateMachine::targetsOf(const Way& way, const Valuation& values) const {
    std::vector<State> targets;
    for (std::size_t outcomes = 0; outcomes < std::size_t{1} << std::min(way.bits.size(), mostComparisons);
         ++outcomes) {
        Valuation after = values;
        for (std::size_t bit = 0; bit < way.bits.size(); ++bit) {
            after.set(way.bits[bit], {bit < mostComparisons && (outcomes >> bit) % 2 == 1});
        }
        auto changes = resetValues(way.move->effect.reset, plan_.state().parameters());
        std::ranges::move(assignedBy(way.move->effect, Evaluator(after)), std::back_inserter(changes));
        for (auto& [name, value] : changes) {
            after.set(name, std::move(value));
        }
        const State target = stateOf(std::move(after));
        const Valuation there = valuesOf(target);
        const auto due = std::ranges::find_if(
            unattended_, [&](const Way& each) { return Evaluator(there).holds(each.guard); });
        std::ranges::copy(due == unattended_.end() ? std::vector<State>(1, target) : targetsOf(*due, there),
                          std::back_inserter(targets));
    }
    return targets;
}

std::vector<StateMachine::Step> StateMachine::stepsFrom(const State& state) const {
    const Valuation values = valuesOf(state);
    Evaluator evaluate(values);
    std::vector<Step> steps;
    for (const Way& way : ways_) {
        if (evaluate.fails(way.guard)) {
            continue;
        }
        for (State& target : targetsOf(way, values)) {
            steps.push_back({way.move->choice, std::move(target)});
        }
    }
    return steps;
}

bool StateMachine::triesEveryOutcome() const {
    return std::ranges::all_of(ways_, [](const Way& way) { return way.bits.size() <= mostComparisons; });
}

} // namespace plenum
