#include "core/proofs/sample.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/rehearse/matrix_stage.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {
namespace {

enum Preference : std::uint8_t { Begun, Owed, EndsLoop, NextCycle, Rejected, Unasked, Never };

/// Play shows that a loop repeats, and then tries to end it.
constexpr std::int64_t cyclesToShow = 2;

/// The first moment, from `now` on, at which a choice is neither too soon nor a cycle ahead of its time.
DateTime timeToPlay(const CaseView& view, const Choice& choice, DateTime now) {
    if (const CaseView::Due* due = choice.isNext ? view.dueFor(choice) : nullptr) {
        now = std::max(now, due->at);
    }
    const Action& action = view.matrix()[choice.action];
    for (const Caution& caution : action.cautions) {
        Value earliest;
        if (caution.kind == Caution::NotBefore) {
            earliest = Evaluator(view.basisFor(choice, now))(action.notBefore);
        } else if (!caution.holds) {
            earliest = verdictOn(view.record(), caution, {choice, now}).earliest;
        }
        now = earliest.is<DateTime>() ? std::max(now, earliest.get<DateTime>()) : now;
    }
    return now;
}

/// What would end the loops that an action is in. The values of other actions that this needs are added to
/// `known`.
Expr wishFor(const CaseView& view, const Choice& choice, Valuation& known) {
    const Matrix& matrix = view.matrix();
    for (const ActionId head : matrix[choice.action].loops) {
        const Expr until = matrix[head].repeat.value().until;
        if (!until || view.cyclesOf(head).present + (choice.isNext ? 1 : 0) < cyclesToShow) {
            continue;
        }
        for (const Name variable : variablesOf(until)) {
            const auto [kind, action, index] = matrix.referent(variable);
            const Performance* step =
                kind == Reference::Value && action != choice.action ? view.presentStep(action) : nullptr;
            if (step && step->values && !step->isOmission() &&
                !(choice.isNext && matrix[action].isIn(choice.action))) {
                known.set(variable, step->values.value()[index]);
            }
        }
        return until;
    }
    return nullptr;
}

} // namespace

int MatrixStage::preferenceFor(const Choice& choice) const {
    const Ballot& ballot = session_.seat(witness_).ballot();
    const CaseView& view = publicView();
    const bool isBegun = !workflow_.standIns.includes(ballot.whoAnswered(choice.label, Answer::Accepted));
    const bool isOwed = view.isOwed(choice) && choice.kind != Choice::Omit;
    if (isBegun || isOwed) {
        return !ballot.whoAnswered(choice.label, Answer::Rejected).empty() ? Rejected
               : isBegun                                                   ? Begun
               : choice.isNext                                             ? NextCycle
                                                                           : Owed;
    }
    if (choice.kind != Choice::Do || view.presentStep(choice.action) || view.proposal(choice.action)) {
        return Never;
    }
    const bool endsLoop = std::ranges::any_of(matrix_.order, [&](ActionId head) {
        const auto& repeat = matrix_[head].repeat;
        return repeat && std::ranges::count(repeat->untilDone, choice.action) > 0 &&
               view.cyclesOf(head).present >= cyclesToShow;
    });
    return endsLoop ? EndsLoop : matrix_[choice.action].optional ? Unasked : Never;
}

const Choice* MatrixStage::choiceToPlay(Random& random) const {
    std::map<int, std::vector<const Choice*>> byPreference;
    for (const Choice* choice : publicView().choices()) {
        byPreference[preferenceFor(*choice)].push_back(choice);
    }
    byPreference.erase(Never);
    if (byPreference.empty()) {
        return nullptr;
    }
    // With a clock, what can be done soonest goes first.
    std::map<DateTime, std::vector<const Choice*>> byTime;
    const DateTime now = clock_();
    for (const Choice* choice : byPreference.begin()->second) {
        byTime[hasClock() && choice->kind == Choice::Do ? timeToPlay(formOf(choice->by).view(), *choice, now)
                                                        : now]
            .push_back(choice);
    }
    return random.pick(byTime.begin()->second);
}

Stage::Suggestion MatrixStage::performance(const Choice& choice, const FormDrafts& drafts,
                                           Random& random) const {
    const MatrixForm& form = formOf(choice.by);
    const Action& action = matrix_[choice.action];
    const DateTime at = hasClock() ? timeToPlay(form.view(), choice, clock_()) : clock_();
    Valuation known = form.view().basisFor(choice, at);
    const Expr wish = wishFor(form.view(), choice, known);
    const auto sample = sampleEntries(matrix_, choice.action, known, at, random, wish);
    const Choice* played =
        sample ? &choice : workflow_.vocabulary->find(choice.action, choice.by, Choice::Omit, choice.isNext);
    if (!played) {
        return {{},
                tr("Play found no values for %1 within its limit. Enter some, or redo an earlier step.")
                    .arg(isolated(action.name))};
    }
    Reply reply{session_.seat(choice.by).round(), played->label};
    const QList<Form::Input> inputs = form.inputsOf(*played);
    for (const Form::Input& input : inputs) {
        const auto index = static_cast<std::size_t>(reply.texts.size());
        const bool isSampled = sample && index < sample->size() && drafts.value(input.key).isEmpty();
        reply.texts.push_back(isSampled ? valueText((*sample)[index]) : draftOf(drafts, input));
    }
    const auto refusal = [&] {
        QList<Remark> remarks;
        form.read(played->label, reply.texts, at, remarks);
        return firstRefusal(remarks) ? std::optional(firstRefusal(remarks)->input) : std::nullopt;
    };
    if (const auto input = refusal(); input && (inputs.value(*input).purpose == Form::Input::Override ||
                                                inputs.value(*input).purpose == Form::Input::Reason)) {
        reply.texts[*input] = tr("Sample reason");
    }
    if (refusal()) {
        return {{},
                tr("Play stopped at what %1 has typed for %2.")
                    .arg(isolated(matrix_[choice.by]), isolated(action.name))};
    }
    return {Move{choice.by.number, reply}, {}, at};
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
        return {{}, tr("Play is waiting for the program that plays %1.").arg(isolated(matrix_[next]))};
    }
    if (next != choice->by || choice->kind == Choice::Sign) {
        return {Move{next.number, {session_.seat(next).round(), choice->label}}};
    }
    const auto typed = drafts.find(next.number);
    return performance(*choice, typed == drafts.end() ? FormDrafts() : typed->second, random);
}

} // namespace plenum::ui
