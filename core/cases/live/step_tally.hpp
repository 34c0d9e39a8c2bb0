#pragma once

#include "core/cases/live/live_case.hpp"

namespace plenum {

/// What a report needs of a case, so that it need not open it. It has no value, and nothing of the patient.
/// Of what it has, only the readers of an action may know `isOverridden`, and only those who may know its
/// deadline `isLate`.
struct StepTally {
    struct Step {
        ActionId action;
        DateTime time;
        /// From when its action became ready. Nothing for an extra entry, which the plan never offered.
        std::optional<Duration> wait;
        bool isOmission;
        bool isOverridden;
        bool isLate;
    };

    /// The digest of its workflow.
    std::string workflow;
    DateTime started;
    /// Those of the record, in order of time.
    std::vector<Step> steps = {};
};

StepTally tallyOf(const LiveCase& live);

std::string tallyText(const StepTally& tally);
/// Of a text that `tallyText` made.
StepTally readTally(std::string_view text);

} // namespace plenum
