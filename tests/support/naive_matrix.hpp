#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace plenum::test {

/// A random sound matrix, with its meaning worked out straight from the manual's definitions. It
/// shares no code with the product, so that each can check the other.
struct NaiveMatrix {
    /// Every field holds one of a few values, numbered from 0.
    struct Field {
        enum Kind { Integer, YesNo, Choice, Text };

        std::string name;
        Kind kind;
        bool optional;
        std::size_t action;

        int size() const { return kind == Integer ? 3 : 2; }
        std::string text(int value) const;
    };

    /// By field. One that is absent is missing.
    using Entries = std::map<std::size_t, int>;

    struct Formula {
        enum Kind { Always, Given, Equal, Unequal, AtMostField, Quotient, Not, And, Or };

        Kind kind = Always;
        std::size_t field = 0;
        std::size_t other = 0;
        int constant = 0;
        std::vector<Formula> parts = {};

        bool holds(const Entries& entries) const;
    };

    struct Action {
        std::string access;
        std::set<std::size_t> predecessors = {};
        std::set<std::size_t> after = {};
        std::vector<std::size_t> fields = {};
        /// The Fields cell is blank, so its one field is named as the action.
        bool plain = false;
        Formula condition = {};
        Formula limit = {};
        std::optional<std::set<std::size_t>> agree = {};
        bool once = false;
    };

    struct State {
        std::set<std::size_t> done;
        Entries entries;

        auto operator<=>(const State&) const = default;
    };

    enum Columns { Paper, AllButConditions, All };

    /// Only inside a property.
    static NaiveMatrix random(Columns columns, std::size_t mostActions);

    std::vector<std::string> roles;
    /// Action i has the Id i + 1, and all its prerequisites come before it here.
    std::vector<Action> actions;
    std::vector<Field> fields;
    std::vector<std::size_t> rowOrder;

    std::string csv() const;
    std::string text(const Formula& formula) const;

    bool dependsOn(std::size_t action, std::size_t earlier) const;
    bool isReady(const State& state, std::size_t action) const;
    bool isSkipped(const State& state, std::size_t action) const;
    bool isSettled(const State& state, std::size_t action) const;
    bool isComplete(const State& state) const;
    std::vector<std::size_t> executable(const State& state) const;
    /// Every way to fill an action's fields, whether or not it meets the limit.
    std::vector<Entries> entriesFor(std::size_t action) const;
    /// Nothing if the entries break the limit.
    std::optional<State> perform(const State& state, std::size_t action, const Entries& entries) const;
};

} // namespace plenum::test
