#pragma once

#include "core/session/local_session.hpp"
#include "core/workflow/workflow.hpp"

namespace plenum {

/// A step as a decision of the role that sits at `seat`, for `round` or else the current one.
Result<Decision> decisionFor(const Workflow& workflow, const Seat& seat, const ScenarioStep& step,
                             std::optional<Round> round);

/// Turns a step into a decision of the role's endpoint, for the current round.
Refusal applyStep(const Workflow& workflow, LocalSession& session, const ScenarioStep& step);

/// Plays a scenario from the start. If it no longer goes as it was saved, says at which step, as a warning.
Refusal replay(const Workflow& workflow, const Scenario& scenario);

} // namespace plenum
