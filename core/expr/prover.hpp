#pragma once

#include "core/expr/arena.hpp"
#include "core/expr/solver.hpp"

namespace plenum {

/// The outcome of a proof, with the values that defeat it if there are any.
struct Proof {
    enum Outcome { Proved, Refuted, Unanswered };

    Outcome outcome = Proved;
    std::vector<std::pair<Name, Value>> counterexample = {};

    explicit operator bool() const { return outcome == Proved; }
    /// A sentence on why there is no proof: "It fails when b = false and n = 3."
    Phrase reason() const;
};

/// Proves goals from a stack of assumed facts. It first looks the goal up, then propagates truth
/// values, and only then asks the solver. What a table generates never reaches the solver.
class Prover {
public:
    enum Effort { WithSolver, WithoutSolver };

    explicit Prover(Arena& arena, Effort effort = WithSolver) : arena_(arena), effort_(effort) {}

    /// The solver needs every variable of a fact or goal declared.
    void declare(Name name, const Sort& sort) { question_.sorts.insert_or_assign(name, sort); }
    /// A new variable that reads like `base`, about which nothing is known.
    Expr unknown(Name base, const Sort& sort);

    /// Null adds nothing. `rewind` drops the facts assumed since the `mark`.
    void assume(Expr fact);
    std::size_t mark() const { return facts_.size(); }
    void rewind(std::size_t mark);

    /// Null, for either expression, is true.
    Proof prove(Expr goal);
    Proof implies(Expr premise, Expr conclusion);
    bool equivalent(Expr a, Expr b) { return implies(a, b) && implies(b, a); }
    /// Whether two expressions of one sort have the same value.
    bool same(Expr a, Expr b);

    Arena& arena() const { return arena_; }
    Effort effort() const { return effort_; }

private:
    bool isEvident(Expr goal) const;

    Arena& arena_;
    Effort effort_;
    /// Its sorts are kept from one proof to the next.
    Question question_;
    std::vector<Expr> facts_;
    /// How often each is among the facts.
    FlatMap<Expr, int> assumed_;
    Solver solver_;
};

} // namespace plenum
