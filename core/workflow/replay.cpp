#include "core/workflow/replay.hpp"

#include "core/base/text.hpp"
#include "core/workflow/local_case.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// As `inQuotes`. Words that it would shorten or tidy stay English.
Phrase quoted(const Phrase& words) {
    const Phrase whole = phrase("“%1”", words);
    const std::string tidy = inQuotes(words.english());
    return tidy == whole.english() ? whole : verbatim(tidy);
}

constexpr std::array answersByVerb{Answer::Accepted, Answer::Rejected, Answer::Undecided};

Result<std::vector<std::string>> textsOf(const Matrix& matrix, const Choice& choice,
                                         const ScenarioStep& step) {
    const Action& action = matrix[choice.action];
    std::vector<std::string> texts(EntryLayout(matrix, choice).fields);
    std::vector<bool> given(texts.size());
    for (const auto& [name, text] : step.values) {
        const auto field =
            std::ranges::find(action.fields, matrix.version.keyOf(name),
                              [&](const Field& each) { return matrix.version.keyOf(each.name); });
        const auto index = static_cast<std::size_t>(field - action.fields.begin());
        if (index >= texts.size() || given[index]) {
            return Problem{"unknown-field", phrase("%1 is not a field of %2, or is given twice.",
                                                   inQuotes(name), inQuotes(action.name))};
        }
        if (field->isCalculated()) {
            return Problem{"calculated-field",
                           phrase("%1 is calculated, and cannot be entered.", inQuotes(name)),
                           phrase("Leave it out.")};
        }
        texts[index] = text;
        given[index] = true;
    }
    return texts;
}

Result<Values> inputsOf(const CaseView& view, const Choice& choice, const ScenarioStep& step, DateTime now) {
    const auto texts = textsOf(view.matrix(), choice, step);
    if (const auto refusal = texts ? checkTime(step.at.value_or(now), now) : texts.problem()) {
        return *refusal;
    }
    CaseView::Entries entries =
        view.read(choice, {*texts, step.reason, step.at.value_or(now)}, Notation::Script);
    const auto inWords = [](const std::vector<Complaint>& all) {
        std::vector<Phrase> sentences;
        for (const Complaint& each : all) {
            const Phrase words = each.problem.text();
            const std::string& text = words.english();
            const bool isEnded = text.ends_with('.') || text.ends_with('!') || text.ends_with('?');
            sentences.push_back(isEnded ? words : phrase("%1.", words));
        }
        return joined(std::move(sentences));
    };
    if (!entries.complaints.empty()) {
        return Problem{entries.complaints[0].problem.code, inWords(entries.complaints)};
    }
    if (entries.needsReason && trimmed(step.reason).empty()) {
        return Problem{"needs-reason",
                       entries.cautions.empty() ? phrase("An omission needs a reason.")
                                                : inWords(entries.cautions),
                       phrase("Give a reason.")};
    }
    return std::move(entries.inputs);
}

/// What a step may carry besides its choice depends on who gives it, and on the version.
Refusal checkExtras(const Matrix& matrix, const Choice& choice, const ScenarioStep& step, bool entersIt) {
    if (!step.values.empty() && (!entersIt || choice.kind != Choice::Do)) {
        return Problem{"not-performer",
                       choice.kind == Choice::Do
                           ? phrase("Only the performer gives values, and only when accepting.")
                           : phrase("An omission, a signature and a retraction have no values.")};
    }
    const bool hasReason = !step.reason.empty() && step.verb != ScenarioStep::Reject;
    if (!matrix.version.isSecond() && (hasReason || step.at)) {
        return Problem{"malformed",
                       hasReason ? phrase("Only a rejection has a reason.")
                                 : phrase("A step of this workflow takes no time."),
                       phrase("Leave it out.")};
    }
    if ((hasReason && !entersIt) || (step.at && !(entersIt && choice.isEntry()))) {
        return Problem{
            "not-performer",
            phrase("Only the role that does or omits a step gives its time, or a reason for accepting it.")};
    }
    return std::nullopt;
}

Choice::Kind kindOf(const ScenarioStep& step) {
    for (const Choice::Kind kind : {Choice::Omit, Choice::Sign, Choice::Retract}) {
        if (step.kind == nameOf(kind)) {
            return kind;
        }
    }
    return Choice::Do;
}

} // namespace

Result<Decision> decisionFor(const CaseView& view, const ScenarioStep& step, DateTime now,
                             std::optional<Round> round) {
    const Matrix& matrix = view.matrix();
    const Seat& seat = view.seat();
    const auto by = matrix.findRole(step.by);
    if (!by) {
        return by.problem();
    }
    const auto action = matrix.findAction(step.action);
    if (!action) {
        return Problem{"unknown-id", phrase("No action has the Id %1.", inQuotes(step.action))};
    }
    const Choice* choice = view.workflow().vocabulary->find(*action, *by, kindOf(step), step.isNext);
    const Arm* arm = choice ? seat.choice(choice->label) : nullptr;
    const Phrase what = quoted(choiceText(matrix, {*action, *by, {}, kindOf(step), step.isNext}));
    if (choice && !seat.isOffering() && !seat.isFinished()) {
        if (step.verb == ScenarioStep::Withdraw) {
            return Decision{round.value_or(seat.round()), choice->label, Answer::Undecided};
        }
        return Problem{"not-on-offer",
                       phrase("Nothing is on offer until the last step's entries have arrived."),
                       phrase("A kept answer stands meanwhile, and can be withdrawn.")};
    }
    if (!arm) {
        return Problem{"not-on-offer", seat.isFinished() ? phrase("The case is complete.")
                                                         : phrase("%1 is not on offer now.", what)};
    }
    if (arm->automatic) {
        return Problem{"no-say", phrase("%1 has no say in %2.", matrix[seat.role()], what)};
    }
    const bool entersIt =
        step.verb == ScenarioStep::Accept && seat.role() == *by && choice->kind != Choice::Sign;
    if (const auto refusal = checkExtras(matrix, *choice, step, entersIt)) {
        return *refusal;
    }
    auto inputs = entersIt ? inputsOf(view, *choice, step, now) : Values();
    if (!inputs) {
        return inputs.problem();
    }
    return Decision{round.value_or(seat.round()), choice->label, answersByVerb.at(step.verb),
                    std::move(*inputs), step.verb == ScenarioStep::Reject ? step.reason : ""};
}

ScenarioStep stepFor(const Workflow& workflow, RoleId role, const Decision& decision) {
    const Matrix& matrix = *workflow.matrix;
    const Choice& choice = *workflow.vocabulary->find(decision.label);
    const Action& action = matrix[choice.action];
    ScenarioStep step{.role = matrix[role],
                      .verb = static_cast<ScenarioStep::Verb>(
                          std::ranges::find(answersByVerb, decision.answer) - answersByVerb.begin()),
                      .action = action.id,
                      .by = matrix[choice.by],
                      .reason = decision.reason,
                      .kind = cat(nameOf(choice.kind)),
                      .isNext = choice.isNext};
    const EntryLayout layout(matrix, choice);
    const Values& inputs = decision.inputs;
    for (std::size_t index = 0; index < std::min(layout.fields, inputs.size()); ++index) {
        if (inputs[index].isGiven() && !action.fields[index].isCalculated()) {
            step.values.emplace_back(action.fields[index].name, plainText(inputs[index]));
        }
    }
    if (matrix.version.isSecond() && !inputs.empty()) {
        step.reason = plainText(inputs[layout.reason]);
        step.at = choice.isEntry() ? std::optional(inputs[layout.time].get<DateTime>()) : std::nullopt;
    }
    return step;
}

Refusal replay(const Workflow& workflow, const Scenario& scenario) {
    DateTime clock = scenario.start.value_or(Date(std::chrono::year(2026) / 1 / 1));
    LocalCase played(workflow, 0, clock);
    const Seat& seat = played.session().seat({1});
    std::size_t number = 0;
    const auto broken = [&](const Phrase& why) {
        return Problem{"broken-scenario",
                       phrase("The scenario %1 breaks at step %2: %3", inQuotes(scenario.name), number, why),
                       phrase("Undo the edit that broke it, or rehearse it again and save it anew."),
                       {},
                       Severity::Warning};
    };
    for (const ScenarioStep& step : scenario.steps) {
        ++number;
        const Round before = seat.round();
        clock = std::max(clock, step.at.value_or(clock));
        if (const auto refusal = played.apply(step, clock)) {
            return broken(refusal->message);
        }
        if ((seat.round() != before) != step.agreed) {
            const std::string action = inQuotes(
                (*workflow.matrix)[workflow.matrix->findAction(step.action).value_or(ActionId())].name);
            return broken(step.agreed ? phrase("%1 is no longer agreed here.", action)
                                      : phrase("%1 is now agreed sooner.", action));
        }
    }
    if (seat.isFinished() != scenario.complete) {
        return broken(scenario.complete ? phrase("The case is no longer complete after it.")
                                        : phrase("The case is now complete after it."));
    }
    return std::nullopt;
}

} // namespace plenum
