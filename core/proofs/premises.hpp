#pragma once

#include "core/expr/evaluator.hpp"
#include "core/expr/solver.hpp"
#include "core/proofs/outline.hpp"

#include <deque>
#include <map>
#include <set>

namespace plenum {

/// What is known of a table so far. Its rows are proved in order, and each proof may add to it.
struct Findings {
    explicit Findings(const Matrix& table) : matrix(table), outline(table) {}

    const Matrix& matrix;
    Outline outline;
    /// By their place in the order. Their rules turn some values away, and so narrow all that comes after
    /// them.
    std::set<std::size_t> gates = {};
    /// They have been reported as never needed, or as impossible to do. Nothing more is asked about them, and
    /// their rules are no facts, so that one mistake is reported once.
    std::set<ActionId> setAside = {};

    bool isGate(ActionId id) const { return gates.contains(matrix.placeOf(id)); }
};

/// What is known of a case whenever one action is ready, as facts for the solver. Every reachable case keeps
/// to them. Only what formulas name is described, the nearest rows first, and only as far back as is asked
/// for.
///
/// A step was judged when it was entered. Of what it named, the values of its ancestors are still the same,
/// unless the step can outlast a change to them. Anything else may have been corrected since, and so gets a
/// variable of its own. No fact holds for a case that has been amended.
class Premises {
public:
    /// The action's own entries are about to be made; or the cycle of the loop that it heads is at its end.
    enum Instant { Entering, EndOfCycle };

    Premises(const Findings& findings, ActionId action, Instant instant = Entering);
    Premises(const Premises&) = delete;
    Premises& operator=(const Premises&) = delete;

    /// A formula of the matrix, over the variables of these premises. Null stays null.
    Expr operator()(Expr formula) { return translate(times_.front(), formula); }
    Expr operator()(Reference reference) { return valueOf(times_.front(), reference); }
    /// That an action is done or omitted.
    Expr hasStep(ActionId id) { return hasStep(times_.front(), id); }
    /// That an action is needed as long as it has no step, if only `stops` can cancel it.
    Expr isNeeded(ActionId id, const std::vector<ActionId>& stops) {
        return isNeeded(times_.front(), id, stops);
    }
    void assume(Expr fact) { facts_.push_back(arena_.all({fact})); }
    /// That its own action is needed.
    void assumeNeeded() { assume(isNeeded(action_, matrix_[action_].cancellers)); }
    /// That what is being entered keeps to its declarations.
    void assumeValidEntries();

    /// A new variable, which may hold what `field` may. Nothing is assumed of it.
    const Field& twinOf(const Field& field);
    /// The same for a yes or no.
    const Field& newFlag();
    const Field& fieldOf(Name variable) const { return fields_.at(variable); }

    /// Describes what has been named, and what that hangs on, until so many rows have been described in all.
    /// Of a row that has not been, only the ranges are known.
    void describe(std::size_t rows);
    /// Nothing that has been named is left to describe.
    bool isWhole() const { return pending_.empty() && nextGate_ == findings_.gates.rend(); }
    std::size_t size() const { return facts_.size(); }
    /// How far along the order the rows that are left to describe go.
    std::size_t horizon() const;
    /// The variables that stand for something of the matrix.
    const std::vector<std::pair<Name, Reference>>& references() const { return references_; }

    /// All that is known, with `goal`.
    Question questionFor(Expr goal) const;
    /// Its calculations multiply each other up too far to be solved exactly.
    bool isTooSteep() const;
    /// Works out anew what is calculated from other values, which the solver may only have bounded.
    void recalculate(Valuation& values) const;
    ActionId action() const { return action_; }
    Arena& arena() const { return arena_; }

private:
    /// The present, or the time when an earlier step was judged.
    struct PointInTime {
        /// The action that was about to be entered.
        ActionId action;
        PointInTime* later = nullptr;
        /// That there was such a time.
        Expr happened = nullptr;
        int depth = 0;
        std::map<Reference, Expr> values = {};
    };

    struct Definition {
        Name variable;
        Expr value;
    };

    bool isSettled(const PointInTime& time, ActionId id) const;
    Expr translate(PointInTime& time, Expr formula);
    Expr hasStep(PointInTime& time, ActionId id);
    Expr isNeeded(PointInTime& time, ActionId id, const std::vector<ActionId>& stops);
    Expr valueOf(PointInTime& time, Reference reference);
    Expr introduce(PointInTime& time, Reference reference);
    Expr declare(const PointInTime& time, Reference reference);
    Expr flagFor(PointInTime& time, Reference reference);
    void assume(const PointInTime& time, Expr fact);
    void assumeBounds(Expr variable, Reference reference);
    PointInTime& timeOf(PointInTime& later, ActionId id);
    void passGatesNotBefore();

    /// These are in premises_of_steps.cpp.
    void describe(PointInTime& time, Reference reference);
    void describeStep(PointInTime& time, ActionId id);
    void describeEndOfLoop(PointInTime& time, ActionId head);
    void describeResult(PointInTime& time, Reference reference);
    void describePrevious(PointInTime& time, Reference reference);
    void describeSum(PointInTime& time, Reference reference);

    const Findings& findings_;
    const Matrix& matrix_;
    Arena& arena_;
    ActionId action_;
    Instant instant_;
    std::deque<PointInTime> times_;
    std::map<std::pair<const PointInTime*, ActionId>, PointInTime*> judged_;
    /// What has been named and has yet to be described, by the place of its action.
    std::multimap<std::size_t, std::pair<PointInTime*, Reference>, std::greater<>> pending_;
    std::set<std::size_t>::const_reverse_iterator nextGate_;
    std::set<std::size_t> described_;
    NameMap<Field> fields_;
    std::vector<std::pair<Name, Reference>> references_;
    std::vector<Expr> facts_;
    /// In an order in which each comes after what it is calculated from.
    std::multimap<std::tuple<std::size_t, int, std::size_t>, Definition> definitions_;
};

} // namespace plenum
