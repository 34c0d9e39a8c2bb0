#include "ui/rehearse/matrix_stage.hpp"

#include "core/matrix/proofs/sample.hpp"
#include "ui/forms/lapses.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/progress.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {

using Status = CaseView::Status;

MatrixStage::MatrixStage(const Workflow& workflow, const QDateTime& start)
    : workflow_(workflow), matrix_(*workflow.matrix), session_(*workflow.protocol, workflow.programs, 0),
      standing_(workflow) {
    while (workflow.standIns.contains(witness_) && witness_.number < matrix_.roleCount()) {
        ++witness_.number;
    }
    noteAgreements(start);
}

QList<Pane> MatrixStage::panes() const {
    QList<Pane> all;
    for (const RoleId role : rolesUpTo(matrix_.roleCount())) {
        const bool asked = std::ranges::any_of(workflow_.vocabulary->choices(), [&](const Choice& choice) {
            return choice.by != role && matrix_[choice.action].agree.contains(role);
        });
        all.push_back(
            {role.number, qt(matrix_[role]), role.number - 1, workflow_.standIns.contains(role), asked});
    }
    return all;
}

const MatrixForm& MatrixStage::formOf(RoleId role) const {
    return forms_.try_emplace(role, workflow_, session_.seat(role), times_).first->second;
}

Form MatrixStage::form(int pane) const {
    Form form = formOf({pane}).form();
    for (const StandingAnswers::Lapse& lapse : standing_.lapsesOf(seat(pane))) {
        const Chip chip = lapseNotice(matrix_, lapse);
        form.notice =
            form.notice.text.isEmpty() ? chip : Chip{form.notice.text + u'\n' + chip.text, Tone::Caution};
    }
    if (const Refusal& fault = session_.fault()) {
        form.notice = {tr("✕ The case has stopped. %1").arg(qt(fault->text())), Tone::Bad};
    }
    return form;
}

QList<Form::Input> MatrixStage::inputs(int pane, Label label) const {
    const Choice* choice = workflow_.vocabulary->find(label);
    return choice ? formOf({pane}).inputsOf(*choice) : QList<Form::Input>();
}

QList<Remark> MatrixStage::check(int pane, Label label, const QStringList& texts) const {
    QList<Remark> remarks;
    formOf({pane}).read(label, texts, remarks);
    return remarks;
}

QString MatrixStage::titleOf(Label label) const {
    const Choice* choice = workflow_.vocabulary->find(label);
    return choice ? MatrixForm::titleOf(matrix_, *choice, {}, false) : tr("the case is complete");
}

Refusal MatrixStage::apply(const Move& move) {
    const Reply& reply = move.reply;
    const RoleId role{move.pane};
    const auto decision = decisionOf(
        reply, [&](auto& remarks) { return formOf(role).read(reply.label, reply.texts, remarks); });
    const auto seen = standing_.lapsesOf(session_.seat(role));
    // A scenario lists each renewal as a step, so that it replays round by round.
    const auto given = [this](const StandingAnswers::Kept& answer) {
        noteStep(answer.role, answer.decision);
    };
    if (auto refusal =
            decision ? standing_.decide(session_, role, *decision, Span::Kept, given) : decision.problem()) {
        return refusal;
    }
    for (const StandingAnswers::Lapse& lapse : seen) {
        standing_.dismiss(role, lapse.answer.serial);
    }
    forms_.clear();
    timeline_.push_back({move.time, moveText(qt(matrix_[role]), reply.answer, titleOf(reply.label))});
    noteAgreements(move.time);
    return std::nullopt;
}

void MatrixStage::noteStep(RoleId role, const Decision& decision) {
    const Choice* choice = workflow_.vocabulary->find(decision.label);
    if (!choice || !workflow_.standIns.empty()) {
        return;
    }
    const Action& action = matrix_[choice->action];
    const auto verb = decision.answer == Answer::Accepted   ? ScenarioStep::Accept
                      : decision.answer == Answer::Rejected ? ScenarioStep::Reject
                                                            : ScenarioStep::Withdraw;
    ScenarioStep step{matrix_[role],
                      verb,
                      action.id,
                      matrix_[choice->by],
                      {},
                      decision.reason,
                      session_.seat(role).round() != decision.round};
    for (std::size_t i = 0; i < decision.inputs.size(); ++i) {
        if (decision.inputs[i].isGiven()) {
            step.values.emplace_back(action.fields[i].name, plainText(decision.inputs[i]));
        }
    }
    steps_.push_back(std::move(step));
}

std::optional<Scenario> MatrixStage::scenario() const {
    if (steps_.empty()) {
        return std::nullopt;
    }
    return Scenario{{}, steps_, session_.seat(witness_).isFinished()};
}

void MatrixStage::noteAgreements(const QDateTime& time) {
    const auto& agreed = session_.seat(witness_).record().agreed;
    for (auto round = static_cast<std::size_t>(times_.size()); round < agreed.size(); ++round) {
        times_.push_back(time);
        timeline_.push_back({time, tr("✓ Agreed: %1").arg(titleOf(agreed[round]))});
    }
}

std::vector<Label> MatrixStage::othersSteps(int pane) const {
    const Seat& own = seat(pane);
    std::vector<Label> labels;
    for (const Arm* arm : own.choices()) {
        const Choice* choice = workflow_.vocabulary->find(arm->label);
        if (!choice || arm->automatic || choice->by == own.role() ||
            own.ballot().entry(arm->label, choice->by).answer != Answer::Accepted) {
            continue;
        }
        // A program accepts all that it may, which is no wish to do a step again.
        if (!workflow_.standIns.contains(choice->by) ||
            publicView().statusOf(choice->action) != Status::Done) {
            labels.push_back(arm->label);
        }
    }
    return labels;
}

const Choice* MatrixStage::choiceToPlay(Random& random) const {
    const Ballot& ballot = session_.seat(witness_).ballot();
    std::map<int, std::vector<const Choice*>> byPreference;
    for (const Choice* choice : publicView().choices()) {
        const bool rejected = !ballot.whoAnswered(choice->label, Answer::Rejected).empty();
        const bool begun = !workflow_.standIns.includes(ballot.whoAnswered(choice->label, Answer::Accepted));
        if (begun || publicView().statusOf(choice->action) != Status::Done) {
            byPreference[rejected ? 2 : begun ? 0 : 1].push_back(choice);
        }
    }
    return byPreference.empty() ? nullptr : random.pick(byPreference.begin()->second);
}

Stage::Suggestion MatrixStage::performance(const Choice& choice, const FormDrafts& drafts,
                                           Random& random) const {
    const MatrixForm& form = formOf(choice.by);
    const Action& action = matrix_[choice.action];
    const auto sample =
        sampleEntries(matrix_, choice.action, form.view().knownValues(action.limit), today(), random);
    if (!sample) {
        return {{},
                tr("Play found no values for %1 within its limit. Enter some, or redo an earlier step.")
                    .arg(qt(action.name))};
    }
    Reply reply{session_.seat(choice.by).round(), choice.label};
    for (const Form::Input& input : form.inputsOf(choice)) {
        const auto index = static_cast<std::size_t>(reply.texts.size());
        const QString typed = drafts.value(input.key);
        reply.texts.push_back(typed.isEmpty() && index < sample->size() ? valueText((*sample)[index])
                                                                        : typed);
    }
    if (const auto remarks = check(choice.by.number, choice.label, reply.texts); !remarks.isEmpty()) {
        return {{},
                tr("Play stopped at what %1 has typed for %2.").arg(qt(matrix_[choice.by]), qt(action.name))};
    }
    return {Move{choice.by.number, reply}};
}

Stage::Suggestion MatrixStage::suggest(const std::map<int, FormDrafts>& drafts, Random& random) const {
    const Choice* choice = session_.fault() ? nullptr : choiceToPlay(random);
    if (!choice) {
        return {};
    }
    RoleSet missing = workflow_.protocol->sayOn(choice->label);
    for (const RoleId role :
         session_.seat(witness_).ballot().whoAnswered(choice->label, Answer::Accepted).members()) {
        missing.erase(role);
    }
    const RoleId next = missing.contains(choice->by) ? choice->by : missing.members()[0];
    const Arm* arm = session_.seat(next).choice(choice->label);
    if (!arm || arm->automatic) {
        return {{}, tr("Play is waiting for the program that plays %1.").arg(qt(matrix_[next]))};
    }
    if (next != choice->by) {
        return {Move{next.number, {session_.seat(next).round(), choice->label}}};
    }
    const auto typed = drafts.find(next.number);
    return performance(*choice, typed == drafts.end() ? FormDrafts() : typed->second, random);
}

QList<Chip> MatrixStage::progress() const {
    return progressOf(publicView());
}

std::vector<const Type*> MatrixStage::placesIn(const Protocol& protocol, RoleId role) const {
    const auto nextSum = [](const Type* type) {
        while (!type->branches() && !type->as<Type::End>()) {
            type = type->successors()[0];
        }
        return type;
    };
    const Type* place = nextSum(role ? protocol.localOf(role) : protocol.global);
    for (const Label label : session_.seat(witness_).record().agreed) {
        if (const Branch* branch = place->branches() ? findBranch(*place->branches(), label) : nullptr) {
            place = nextSum(branch->next);
        }
    }
    return {place};
}

NameSet MatrixStage::openLabels() const {
    NameSet labels;
    std::ranges::transform(session_.seat(witness_).choices(), std::inserter(labels, labels.end()),
                           &Arm::label);
    return labels;
}

} // namespace plenum::ui
