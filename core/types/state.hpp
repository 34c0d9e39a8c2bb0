#pragma once

#include "core/expr/evaluator.hpp"
#include "core/expr/sort.hpp"
#include "core/expr/substitution.hpp"

namespace plenum {

/// The state of a loop or a definition: parameters in order, also found by name. Copies share them until one
/// is added to, since each of a table's roles has all of its state twice.
class Parameters {
    const std::vector<Parameter>& list() const;

public:
    /// False, and no change, if the name is taken.
    bool add(Parameter parameter);
    const Parameter* find(Name name) const;

    auto begin() const { return list().begin(); }
    auto end() const { return list().end(); }
    std::size_t size() const { return list().size(); }
    bool empty() const { return list().empty(); }
    const Parameter& operator[](std::size_t index) const { return list()[index]; }
    bool operator==(const Parameters& other) const {
        return content_ == other.content_ || list() == other.list();
    }

private:
    struct Content {
        std::vector<Parameter> list;
        FlatMap<Name, std::size_t> places;
    };

    /// Null while there are none.
    std::shared_ptr<Content> content_;
};

/// Parameters that go back to `false` or `none` together. Sets include one another, so a chain of
/// n actions needs n small sets instead of n²/2 assignments.
struct ResetSet {
    Name name;
    std::vector<Name> members = {};
    std::vector<const ResetSet*> subsets = {};
};

struct Assignment {
    Name name;
    Expr value = nullptr;

    bool operator==(const Assignment&) const = default;
};

/// How state changes when a loop is entered or a definition is called. Values are computed first;
/// then `reset` applies, then the assignments. Any other parameter keeps the value of its name.
struct Update {
    std::vector<Assignment> assignments = {};
    const ResetSet* reset = nullptr;

    bool empty() const { return assignments.empty() && !reset; }
    bool operator==(const Update&) const = default;
};

/// The parameters that `set` resets, with their new values. It passes over a member that is not a
/// parameter, so one set serves every role, whichever values that role holds.
std::vector<std::pair<Name, Value>> resetValues(const ResetSet* set, const Parameters& parameters);

/// The parameters that a change neither assigns nor resets.
std::vector<Name> keptBy(const Update& update, const Parameters& parameters);

/// The same change with the reset spelled out as assignments.
Update withoutReset(const Update& update, const Parameters& parameters, Arena& arena);

/// The values that a change assigns in a running program.
std::vector<std::pair<Name, Value>> assignedBy(const Update& update, Evaluator evaluate);

/// Applies a change to symbolic state.
void apply(const Update& update, const Parameters& parameters, Substitution& state);

} // namespace plenum
