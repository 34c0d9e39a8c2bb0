#pragma once

#include "core/proofs/loop_core.hpp"
#include "core/proofs/premises.hpp"
#include "core/proofs/witnesses.hpp"

namespace plenum {

/// Further cycles of a loop from the end of one, as a single demand on all that would be entered in them.
class Unrolling {
public:
    /// Each cycle has entries of its own; or all have the same, as they can to run a count up; or all but the
    /// first have, which can start again a count that has passed its number.
    enum Entries { Free, Steady, SteadyAfterFirst };

    Unrolling(const Findings& findings, const LoopCore& core, Premises& premises, Entries entries);

    /// That the loop's `until` holds at the end of one of the next `cycles`.
    Demand endsWithin(int cycles);

private:
    Expr valueOf(Reference reference);
    Expr present(Expr formula);
    Expr isSet(Expr flag) const;
    Expr toEnter(const Field& field, Reference purpose);
    Expr choice(Reference purpose);
    Expr latestOf(Expr last, Reference previous);
    void finishCycle();
    Expr isNeeded(const Action& action);
    Expr wait(ActionId id);
    Expr take(ActionId id);
    void stopFromOutside(ActionId head);
    Expr isFinished(ActionId head);
    Expr takeCycle();

    const Findings& findings_;
    const Matrix& matrix_;
    Arena& arena_;
    const LoopCore& core_;
    Premises& premises_;
    Entries entries_;
    /// Where it differs from the premises.
    std::map<Reference, Expr> state_;
    std::map<Reference, Expr> lastEntered_;
    std::vector<const Field*> entered_;
};

/// Whether someone can always do a stop while the loop of `head` goes on.
bool canAlwaysStop(const Findings& findings, ActionId stop, ActionId head);

} // namespace plenum
