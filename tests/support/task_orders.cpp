#include "tests/support/task_orders.hpp"

#include "core/base/text.hpp"
#include "core/matrix/check.hpp"
#include "core/session/local_session.hpp"
#include "tests/support/naive_tokens.hpp"
#include "tests/support/sample_store.hpp"

#include <deque>

namespace plenum::test {
namespace {

class EngineMachine final : public TaskMachine {
public:
    EngineMachine(const Draft& draft, const std::set<std::string>& tasks)
        : workflow_(must(compile(must(soundMatrix(draft))))), tasks_(tasks) {
        for (const Draft::Row& row : draft.rows) {
            formulas_ += cat(row.condition, ' ', row.repeat, ' ', row.limit, ' ');
        }
        states_.push_back({statesIn(session({}))});
    }

    Moves movesFrom(std::size_t number) override {
        const State state = states_[number];
        const Matrix& matrix = *workflow_.matrix;
        if (state.roles.empty()) {
            return {.canEnd = true};
        }
        const LocalSession now = session(state.roles);
        Moves moves;
        for (const Choice& choice : workflow_.vocabulary->choices()) {
            if ((state.done.contains(choice.action) && !choice.isNext) ||
                !now.seat({1}).choice(choice.label)) {
                continue;
            }
            const std::string name = matrix[choice.action].name.starts_with(unnamedTask)
                                         ? unnamedTask
                                         : matrix[choice.action].name;
            for (const Values& entries : entriesFor(choice)) {
                Done done = state.done;
                std::erase_if(done, [&](const auto& each) {
                    return choice.isNext && matrix[each.first].isIn(choice.action);
                });
                done[choice.action] = literalText({entries});
                if (numbers_.contains(done) || reach(state, choice, entries, done)) {
                    moves.next.emplace_back(
                        tasks_.contains(name) && !isNamesakeOfTask(matrix[choice.action]) ? name : "",
                        numbers_.at(done));
                }
            }
        }
        return moves;
    }

private:
    /// By action, its entries in the present cycle.
    using Done = std::map<ActionId, std::string>;

    using States = std::map<RoleId, Valuation>;

    struct State {
        /// Empty once the case is complete.
        States roles;
        Done done = {};
    };

    LocalSession session(const States& states) const {
        LocalSession started(*workflow_.protocol, workflow_.programs, 0);
        for (const auto& [role, state] : states) {
            started.seatToRestart(role).hold(false);
        }
        started.startAnew(states);
        return started;
    }

    States statesIn(const LocalSession& running) const {
        States states;
        for (const RoleId role :
             rolesUpTo(running.seat({1}).isFinished() ? 0 : workflow_.matrix->roleCount())) {
            for (const Parameter& parameter : workflow_.plan().state().parameters()) {
                states[role].set(parameter.name,
                                 running.seat(role).monitor().values().valueOf(parameter.name));
            }
        }
        return states;
    }

    /// A gateway may have the name of a task. Its step is then the one with the question.
    bool isNamesakeOfTask(const Action& action) const {
        return !action.fields.empty() && action.name.starts_with(action.fields[0].name) &&
               std::ranges::any_of(workflow_.matrix->actions, [&](const Action& other) {
                   return other.name == action.name && other.fields.empty();
               });
    }

    bool reach(const State& from, const Choice& choice, const Values& entries, const Done& done) {
        LocalSession next = session(from.roles);
        if (next.decide(choice.by, {next.seat(choice.by).round(), choice.label, Answer::Accepted, entries})) {
            return false;
        }
        numbers_[done] = states_.size();
        states_.push_back({statesIn(next), done});
        return true;
    }

    /// For a number: those in the formulas, and their neighbours.
    Values valuesFor(const plenum::Field& field) const {
        Values values;
        std::ranges::transform(field.options, std::back_inserter(values),
                               [](const std::string& option) { return Value{option}; });
        if (field.isNumeric()) {
            std::set<Number> numbers{field.low.isGiven() ? field.low.get<Number>() : Number(1)};
            for (const std::string& word : split(formulas_, " ()")) {
                if (const auto number = Number::parse(word)) {
                    numbers.insert({*number - 1, *number, *number + 1});
                }
            }
            std::ranges::transform(numbers, std::back_inserter(values),
                                   [](const Number& number) { return Value{number}; });
        } else if (field.kind != plenum::Field::Choice) {
            values = field.kind == plenum::Field::YesNo  ? Values{Value{true}, Value{false}}
                     : field.kind == plenum::Field::Text ? Values{Value{std::string("x")}}
                                                         : Values{Value{Date()}};
        }
        values.resize(formulas_.find(field.name) == std::string::npos ? 1 : values.size());
        return values;
    }

    std::vector<Values> entriesFor(const Choice& choice) const {
        std::vector<Values> all(1);
        for (const plenum::Field& field : (*workflow_.matrix)[choice.action].fields) {
            std::vector<Values> longer;
            for (const Value& value : valuesFor(field)) {
                std::ranges::for_each(
                    all, [&](const Values& start) { longer.emplace_back(start).push_back(value); });
            }
            all = std::move(longer);
        }
        for (Values& entries : all) {
            if (workflow_.matrix->version.isSecond()) {
                // Its time, no reason, and no caution that failed.
                entries.insert(entries.end(), {Value{DateTime(std::chrono::hours(1))}, Value{std::string()}});
                entries.resize(workflow_.plan()[choice.label].messages.inputs.size(), Value{false});
            }
        }
        return all;
    }

    Workflow workflow_;
    const std::set<std::string>& tasks_;
    std::string formulas_;
    std::vector<State> states_;
    std::map<Done, std::size_t> numbers_;
};

/// Follows a machine in all the states that one order of tasks can lead to.
class Follower {
public:
    using States = std::set<std::size_t>;

    Follower(TaskMachine& machine, std::size_t mostStates) : machine_(machine), mostStates_(mostStates) {}

    /// By task, and under "the end" if it can end. Nothing once it has been in too many states.
    std::optional<std::map<std::string, States>> after(States states) {
        std::map<std::string, States> next;
        for (std::vector<std::size_t> pending(states.begin(), states.end()); !pending.empty();) {
            const std::size_t state = pending.back();
            pending.pop_back();
            if (!known_.contains(state)) {
                known_[state] = machine_.movesFrom(state);
            }
            if (known_.size() > mostStates_) {
                return std::nullopt;
            }
            if (known_[state].canEnd) {
                next["the end"];
            }
            for (const auto& [task, target] : known_[state].next) {
                if (!task.empty()) {
                    next[task].insert(target);
                } else if (states.insert(target).second) {
                    pending.push_back(target);
                }
            }
        }
        return next;
    }

private:
    TaskMachine& machine_;
    std::size_t mostStates_;
    std::map<std::size_t, TaskMachine::Moves> known_;
};

} // namespace

OrderComparison compareOrders(const std::string& bpmn, Draft draft, std::size_t mostStates) {
    std::set<std::string> tasks;
    const std::unique_ptr<TaskMachine> tokens = tokensOn(bpmn, tasks);
    if (!tokens) {
        return {OrderComparison::NotCompared};
    }
    // Times forbid no order. They only ask for a reason.
    for (Draft::Row& row : draft.rows) {
        row.notBefore.clear();
    }
    EngineMachine engine(draft, tasks);
    // A token takes several moves for each step, and they cost little.
    Follower expected(*tokens, 20 * mostStates);
    Follower actual(engine, mostStates);
    using Both = std::pair<Follower::States, Follower::States>;
    std::set<Both> seen;
    OrderComparison outcome{OrderComparison::Same};
    for (std::deque<std::pair<Both, std::string>> open{{{{0}, {0}}, ""}}; !open.empty(); open.pop_front()) {
        const auto& [states, order] = open.front();
        const auto byTokens = expected.after(states.first);
        const auto byEngine = actual.after(states.second);
        if (!byTokens || !byEngine || seen.size() > 20 * mostStates) {
            outcome.verdict = OrderComparison::SameSoFar;
            break;
        }
        const auto tasksIn = [](const auto& next) {
            return join(next, " | ", [](const auto& each) { return each.first; });
        };
        if (tasksIn(*byTokens) != tasksIn(*byEngine)) {
            return {OrderComparison::Different, cat("after ", order, "\n  tokens: ", tasksIn(*byTokens),
                                                    "\n  matrix: ", tasksIn(*byEngine))};
        }
        outcome.choices += byTokens->size() > 1 ? 1 : 0;
        for (const auto& [task, next] : *byTokens) {
            if (const Both both(next, byEngine->at(task)); seen.insert(both).second) {
                open.emplace_back(both, cat(order, task, " > "));
            }
        }
    }
    return outcome;
}

} // namespace plenum::test
