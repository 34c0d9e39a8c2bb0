#pragma once

#include "core/proofs/trial_case.hpp"
#include "core/proofs/witnesses.hpp"

namespace plenum {

/// Puts the questions about one table to the solver. `Impossible` is proved. The values that come with
/// `Found` have been checked against the facts by working them out.
///
/// What hangs on a long chain is first asked of the chain's last rows alone. If no values at all before those
/// will do, none that can be reached will; and if those of one real case do, some do. Only otherwise is the
/// whole chain described.
class Inquiry {
public:
    struct Finding {
        Solution::Outcome outcome;
        Valuation values = {};
        /// Rows that were left undescribed may rule the values out.
        bool isInDoubt = false;
    };

    /// A solver remembers its answers, so tables that are much alike do well to share one.
    Inquiry(const Matrix& matrix, Solver& solver)
        : findings_(matrix), solver_(solver), trial_(findings_, solver) {}
    Inquiry(const Inquiry&) = delete;
    Inquiry& operator=(const Inquiry&) = delete;

    const Matrix& matrix() const { return findings_.matrix; }
    Findings& findings() { return findings_; }
    Solver& solver() { return solver_; }

    /// Can `goal` hold in the premises?
    Finding findCase(Premises& premises, Expr goal = nullptr);
    /// Is there a case in which no entries meet the demand?
    Finding findDeadEnd(Premises& premises, const Demand& demand);
    /// A question that needs no premises. Intervals are tried first.
    Solution ask(Arena& arena, const Question& question, bool wantsDecimals = false);

    /// "Weight = 0.5 kg and no Height", for what `formula` names other than the entries of `entering`.
    Phrase valuesIn(Expr formula, const Valuation& values, std::optional<ActionId> entering = {}) const;
    /// The claim, and ": with" those values if there are any.
    Phrase withValues(const Phrase& claim, Expr formula, const Valuation& values,
                      std::optional<ActionId> entering = {}) const;

private:
    void describeNearest(Premises& premises) const;
    /// False if it has been described already, or if too many long chains have been.
    bool describeWhole(Premises& premises);
    std::optional<Valuation> bearOut(const Premises& premises, const Question& question,
                                     const Solution& rough);
    Finding findAsDescribed(const Premises& premises, Expr goal);
    std::optional<Valuation> findInTrial(const Premises& premises, Expr goal);
    Finding findDeadEndOfPart(Premises& premises, const Demand& demand);
    Finding askOfAllEntries(const Premises& premises, const Demand& demand, Expr unmet);

    Findings findings_;
    Solver& solver_;
    TrialCase trial_;
    std::size_t factsOfChains_ = 0;
    Random random_{1};
};

/// `doubt` goes on from "The solver could not tell whether".
Problem unanswered(const Phrase& doubt, Cell cell);

} // namespace plenum
