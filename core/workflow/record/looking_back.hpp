#pragma once

#include "core/expr/evaluator.hpp"
#include "core/workflow/record/chart.hpp"
#include "core/workflow/record/step_record.hpp"

/// What formulas, intervals and deadlines take from the record.
namespace plenum {

/// An entry that is being judged.
struct Entering {
    const Choice& choice;
    DateTime time;
    bool isExtra = false;
    /// With none, all that the chart would answer is hidden.
    const Chart* chart = nullptr;
    /// What is entered in its fields, if that is known.
    const Values* values = nullptr;
};

/// The step whose place a doing would take, or null.
const Performance* correctedBy(const StepRecord& record, const Entering* entering);

/// What a variable of a formula is, for that doing or with none for the case as it stands. What the role may
/// not read is hidden.
Value recall(const StepRecord& record, Reference reference, const Entering* entering = nullptr);
/// The same for all that a formula names.
Valuation recall(const StepRecord& record, Expr formula, const Entering* entering = nullptr);
/// All that the action's formulas see, but for its own fields. It has the step's time and the case's start.
std::vector<std::pair<Name, Value>> basisOf(const StepRecord& record, const Entering& entering);

/// With the latest step among its prerequisites. For one that has no step, the time at which that became
/// ready counts. A next cycle is ready with the latest step of the one before.
DateTime becameReady(const StepRecord& record, ActionId action, bool isNext = false);

/// When a head's next cycle is due; or else an action's own `Due`, which for a head holds in the first cycle
/// only. Nothing if there is no such time, or the role may not know it.
std::optional<DateTime> deadlineOf(const StepRecord& record, ActionId action, bool isNext);

/// All of an entry that follows from the record before it.
Performance entryOf(const StepRecord& record, const Entering& entering, Round round);

/// What the record says to a caution that has no formula.
struct Verdict {
    bool fails = false;
    /// The time from which it would hold, if there is one.
    Value earliest = {};
};
Verdict verdictOn(const StepRecord& record, const Caution& caution, const Entering& entering);

/// The stale steps for which a doing of the action needs a reason.
std::vector<const Performance*> doubtsAbout(const StepRecord& record, const Choice& choice);

/// The done stop of an action that lies before that time, or null.
const Performance* stopBefore(const StepRecord& record, ActionId action, DateTime time);

} // namespace plenum
