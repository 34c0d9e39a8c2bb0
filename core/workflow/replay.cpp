#include "core/workflow/replay.hpp"

#include "core/base/text.hpp"
#include "core/workflow/case_view.hpp"

#include <algorithm>

namespace plenum {
namespace {

Result<Values> readValues(const CaseView& view, ActionId id, const ScenarioStep& step) {
    const Action& action = view.matrix()[id];
    const MatrixVersion version = view.matrix().version;
    std::vector<std::string> texts(action.fields.size());
    std::vector<bool> given(texts.size());
    for (const auto& [name, text] : step.values) {
        const auto field = std::ranges::find(action.fields, version.keyOf(name),
                                             [&](const Field& each) { return version.keyOf(each.name); });
        const auto index = static_cast<std::size_t>(field - action.fields.begin());
        if (field == action.fields.end() || given[index]) {
            return Problem{"unknown-field", cat(inQuotes(name), " is not a field of ", inQuotes(action.name),
                                                ", or is given twice.")};
        }
        texts[index] = text;
        given[index] = true;
    }
    CaseView::Entries entries = view.read(id, texts, Notation::Script);
    if (entries.complaints.empty()) {
        return std::move(entries.values);
    }
    return Problem{entries.complaints[0].problem.code,
                   join(entries.complaints, " ", [](const Complaint& c) { return c.problem.text(); })};
}

} // namespace

Result<Decision> decisionFor(const Workflow& workflow, const Seat& seat, const ScenarioStep& step,
                             std::optional<Round> round) {
    constexpr std::array answers{Answer::Accepted, Answer::Rejected, Answer::Undecided};
    const Matrix& matrix = *workflow.matrix;
    const auto by = matrix.findRole(step.by);
    if (!by) {
        return by.problem();
    }
    const auto action = matrix.findAction(step.action);
    if (!action) {
        return Problem{"unknown-id", cat("No action has the Id ", inQuotes(step.action), ".")};
    }
    const Choice* choice = workflow.vocabulary->find(*action, *by);
    const Arm* arm = choice ? seat.choice(choice->label) : nullptr;
    const std::string what = cat(matrix[*by], " doing ", inQuotes(matrix[*action].name));
    if (choice && !seat.isOffering() && !seat.isFinished()) {
        if (step.verb == ScenarioStep::Withdraw) {
            return Decision{round.value_or(seat.round()), choice->label, Answer::Undecided};
        }
        return Problem{"not-on-offer", "Nothing is on offer until the last step's entries have arrived.",
                       "A kept answer stands meanwhile, and can be withdrawn."};
    }
    if (!arm) {
        return Problem{"not-on-offer",
                       seat.isFinished() ? "The case is complete." : what + " is not on offer now."};
    }
    if (arm->automatic) {
        return Problem{"no-say", cat(matrix[seat.role()], " has no say in ", what, ".")};
    }
    Decision decision{round.value_or(seat.round()), choice->label, answers.at(step.verb), {}, step.reason};
    if (step.verb == ScenarioStep::Accept && seat.role() == *by) {
        auto values = readValues(CaseView(workflow, seat), *action, step);
        if (!values) {
            return values.problem();
        }
        decision.inputs = std::move(*values);
    } else if (!step.values.empty()) {
        return Problem{"not-performer", "Only the performer gives values, and only when accepting."};
    }
    return decision;
}

Refusal applyStep(const Workflow& workflow, LocalSession& session, const ScenarioStep& step) {
    const auto role = workflow.matrix->findRole(step.role);
    const auto decision = role ? decisionFor(workflow, session.seat(*role), step, {}) : role.problem();
    return decision ? session.decide(*role, *decision) : decision.problem();
}

Refusal replay(const Workflow& workflow, const Scenario& scenario) {
    LocalSession session(*workflow.protocol, workflow.programs, 0);
    const Seat& seat = session.seat({1});
    std::size_t number = 0;
    const auto broken = [&](const std::string& why) {
        return Problem{"broken-scenario",
                       cat("The scenario ", inQuotes(scenario.name), " breaks at step ", number, ": ", why),
                       "Undo the edit that broke it, or rehearse it again and save it anew.",
                       {},
                       Severity::Warning};
    };
    for (const ScenarioStep& step : scenario.steps) {
        ++number;
        const Round before = seat.round();
        if (const auto refusal = applyStep(workflow, session, step)) {
            return broken(refusal->message);
        }
        if ((seat.round() != before) != step.agreed) {
            const std::string action = inQuotes(
                (*workflow.matrix)[workflow.matrix->findAction(step.action).value_or(ActionId())].name);
            return broken(action + (step.agreed ? " is no longer agreed here." : " is now agreed sooner."));
        }
    }
    if (seat.isFinished() != scenario.complete) {
        return broken(scenario.complete ? "The case is no longer complete after it."
                                        : "The case is now complete after it.");
    }
    return std::nullopt;
}

} // namespace plenum
