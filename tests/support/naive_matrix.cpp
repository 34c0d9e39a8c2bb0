#include "tests/support/naive_matrix.hpp"

#include <algorithm>

namespace plenum::test {

bool NaiveMatrix::Formula::holds(const Entries& entries) const {
    const bool given = entries.contains(field);
    const bool both = given && entries.contains(other);
    switch (kind) {
    case Always:
        return true;
    case Given:
        return given;
    case Equal:
        return given && entries.at(field) == constant;
    case Unequal:
        return given && entries.at(field) != constant;
    case AtMostField:
        return both && entries.at(field) + constant <= 2 * entries.at(other);
    case Quotient:
        return both && entries.at(other) != 0 && entries.at(field) < entries.at(other);
    case Not:
        return !parts[0].holds(entries);
    case And:
        return parts[0].holds(entries) && parts[1].holds(entries);
    case Or:
        break;
    }
    return parts[0].holds(entries) || parts[1].holds(entries);
}

bool NaiveMatrix::dependsOn(std::size_t action, std::size_t earlier) const {
    return std::ranges::any_of(actions[action].predecessors, [&](std::size_t before) {
        return before == earlier || dependsOn(before, earlier);
    });
}

bool NaiveMatrix::isReady(const State& state, std::size_t action) const {
    const auto settled = [&](std::size_t before) { return isSettled(state, before); };
    return std::ranges::all_of(actions[action].predecessors, settled) &&
           std::ranges::all_of(actions[action].after, settled);
}

bool NaiveMatrix::isSkipped(const State& state, std::size_t action) const {
    return isReady(state, action) && !actions[action].condition.holds(state.entries);
}

bool NaiveMatrix::isSettled(const State& state, std::size_t action) const {
    return isReady(state, action) &&
           (state.done.contains(action) || !actions[action].condition.holds(state.entries));
}

bool NaiveMatrix::isComplete(const State& state) const {
    return std::ranges::all_of(rowOrder, [&](std::size_t action) { return isSettled(state, action); });
}

std::vector<std::size_t> NaiveMatrix::executable(const State& state) const {
    std::vector<std::size_t> found;
    for (std::size_t action = 0; action < actions.size() && !isComplete(state); ++action) {
        const bool locked = std::ranges::any_of(state.done, [&](std::size_t done) {
            return actions[done].once && (done == action || dependsOn(done, action));
        });
        if (isReady(state, action) && actions[action].condition.holds(state.entries) && !locked) {
            found.push_back(action);
        }
    }
    return found;
}

std::vector<NaiveMatrix::Entries> NaiveMatrix::entriesFor(std::size_t action) const {
    std::vector<Entries> ways(1);
    for (const std::size_t field : actions[action].fields) {
        std::vector<Entries> longer = fields[field].optional ? ways : std::vector<Entries>();
        for (Entries way : ways) {
            for (int value = 0; value < fields[field].size(); ++value) {
                way[field] = value;
                longer.push_back(way);
            }
        }
        ways = longer;
    }
    return ways;
}

std::optional<NaiveMatrix::State> NaiveMatrix::perform(const State& state, std::size_t action,
                                                       const Entries& entries) const {
    State next = state;
    std::erase_if(next.done, [&](std::size_t done) { return dependsOn(done, action); });
    std::erase_if(next.entries, [&](const auto& entry) {
        return fields[entry.first].action == action || !next.done.contains(fields[entry.first].action);
    });
    next.done.insert(action);
    next.entries.insert(entries.begin(), entries.end());
    return actions[action].limit.holds(next.entries) ? std::optional(next) : std::nullopt;
}

} // namespace plenum::test
