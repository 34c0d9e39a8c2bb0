#pragma once

#include "core/base/problem.hpp"
#include "core/expr/expr.hpp"
#include "core/expr/sort.hpp"

namespace plenum {

/// The variables in scope with their sorts, and the sorts of expressions over them.
class Scope {
public:
    /// With no sort, hides the name.
    void bind(Name name, std::optional<Sort> sort);
    /// Good until the next `bind`.
    const Sort* find(Name name) const;

    /// `rewind` undoes every `bind` since the `mark`.
    std::size_t mark() const { return trail_.size(); }
    void rewind(std::size_t mark);
    /// Whether a name that passes `test` has been bound since the `mark`.
    bool rebinds(std::size_t mark, const std::function<bool(Name)>& test) const;

    /// The problem has no place: the caller knows it.
    Result<Sort> sortOf(Expr expr);
    /// Refuses a guard or constraint that is not a Bool, or that is random. Null passes.
    Refusal checkCondition(Expr condition);

private:
    /// A part that is ill sorted has none.
    using Sorts = FlatMap<Expr, std::optional<Sort>>;

    /// Returns the sort that the name had.
    std::optional<Sort> replace(Name name, std::optional<Sort> sort);
    /// Of one node, whose operands are in `known` and well sorted.
    Result<Sort> sortOfNode(Expr node, const Sorts& known) const;

    FlatMap<Name, std::optional<Sort>> sorts_;
    std::vector<std::pair<Name, std::optional<Sort>>> trail_;

    /// Named expressions recur in every guard of a table, so their sorts are kept for as long as
    /// the variables that they read stay as they are.
    Sorts kept_;
    FlatSet<Name> read_;
};

} // namespace plenum
