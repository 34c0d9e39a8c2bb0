#pragma once

#include "core/expr/arena.hpp"

namespace plenum {

/// Variables with the expressions that they stand for. Any other variable stands for itself, so
/// a process that keeps its type's names costs nothing to translate.
class Substitution {
public:
    explicit Substitution(Arena& arena) : arena_(&arena) {}

    void set(Name name, Expr value);
    Expr valueOf(Name name) const;
    /// Null stays null.
    Expr operator()(Expr expr) const;

    /// The variables that do not stand for themselves.
    const NameMap<Expr>& entries() const { return entries_; }
    Arena& arena() const { return *arena_; }

private:
    Arena* arena_;
    NameMap<Expr> entries_;
    /// Results so far, shared with copies until either is changed.
    mutable std::shared_ptr<std::unordered_map<Expr, Expr>> results_;
};

} // namespace plenum
