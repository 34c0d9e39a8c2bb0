#include "ui/cases/case_form.hpp"

#include "core/cases/staffing.hpp"
#include "core/net/halt.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/cases/cosign_dialog.hpp"
#include "ui/forms/attention.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/matrix_entries.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"

#include <ranges>

namespace plenum::ui {

CaseForm::CaseForm(RoleView roleView, Person person, std::vector<Person> people, StationNames nameOf,
                   Clock clock)
    : roleView_(std::move(roleView)), person_(std::move(person)), people_(std::move(people)),
      nameOf_(std::move(nameOf)), events_(roleView_.history()), clock_(std::move(clock)),
      matrixForm_(roleView_.view(), circumstances()) {}

Circumstances CaseForm::circumstances() const {
    return {.authorOf = [this](Round round) { return authorOf(roleView_.agreementOf(round)); },
            .clock = clock_,
            .isReal = true,
            .born = roleView_.summary().patient.born,
            .strikerOf = [this](const Performance& step) { return authorOf(roleView_.strikeOf(step)); },
            .makerOf =
                [this](EntryId entry) {
                    const CaseEvent* event = roleView_.entryOf(entry);
                    return event ? authorOf(event).name : QString();
                },
            .lapses = roleView_.lapses(),
            .patient = CaseWords::identity(roleView_.summary()),
            .conductor = nameOf_(roleView_.charter().conductor),
            .isAmendable = !roleView_.summary().isWrongPatient};
}

Circumstances::Author CaseForm::authorOf(const CaseEvent* event) const {
    if (!event) {
        // It awaits the conductor, and so has had no round.
        return {tr("someone at this station"), clock_(), true};
    }
    return {CaseWords::signers(event->signers.empty() ? std::vector{event->stamp} : event->signers,
                               roleView_.edition().matrix()),
            event->stamp.at, Answerer::of(event->stamp).is(person_)};
}

void CaseForm::warnOfStaffing(Form::Card& card, const std::vector<RoleId>& leftEmpty) const {
    const Workflow& workflow = roleView_.edition().workflow;
    const Matrix& matrix = *workflow.matrix;
    const Choice& choice = *workflow.vocabulary->find(card.label);
    if (!card.answerable || card.answer != Answer::Undecided) {
        return;
    }
    const auto warn = [&](const std::vector<RoleId>& roles, const QString& text) {
        for (const RoleId role : roles) {
            card.consequence = (card.consequence + u'\n' + text.arg(isolated(matrix[role]))).trimmed();
        }
    };
    warn(leftEmpty, tr("! If you answer here, nobody at this station is left to be %1 in this case."));
    if (proposes(matrix, choice) && choice.by == roleView_.role()) {
        warn(rolesWithNoOtherSigner(roleView_.summary(), matrix[choice.action], people_, person_),
             tr("! Nobody else at this station can sign this as %1."));
    }
}

void CaseForm::addSuspended(Form& form) const {
    for (const StandingAnswers::Kept& kept : roleView_.suspendedAnswers()) {
        const Choice& choice = *kept.choice;
        // An entry that needs nobody's agreement has a notice, and leaves its card to the next.
        if (matrixForm_.isEnteredAhead(choice.label)) {
            continue;
        }
        const Matrix& matrix = roleView_.edition().matrix();
        form.cards.removeIf([&](const Form::Card& card) { return card.label == choice.label; });
        Form::Card& card = form.cards.emplace_back(
            Form::Card{choice.label, MatrixForm::titleOf(matrix, choice, roleView_.role())});
        card.action = choice.action;
        card.answer = kept.decision.answer;
        card.status = kept.state == StandingAnswers::Kept::Queued
                          ? tr("Saved here. It waits behind what is pending.")
                      : card.answer == Answer::Accepted ? tr("Your acceptance stands.")
                                                        : tr("Your rejection stands.");
    }
}

void CaseForm::addConcerns(Form& form) const {
    for (const Concern& concern : roleView_.summary()[roleView_.role()].concerns) {
        const bool isShown = std::ranges::any_of(form.attention, [&](const Form::Entry& notice) {
            return std::ranges::count(notice.commands, concern.key, &RecordCommand::concern) > 0;
        });
        if (!concern.key.empty() && !isShown) {
            form.attention.push_front(Attention::concernNotice(CaseWords::concernText(concern), concern.key));
        }
    }
}

Form CaseForm::form() const {
    Form form = matrixForm_.form();
    addSuspended(form);
    addConcerns(form);
    if (roleView_.summary().state == CaseState::Stopped) {
        const CaseEvent& stop = *roleView_.stop();
        form.cards.clear();
        form.due.clear();
        for (Form::Entry& entry : form.record) {
            entry.series.times.resize(entry.series.rows.value(0).cells.size());
        }
        form.notice = {(stop.isWrongPatient ? tr("✕ Nothing here is about this patient. %1 closed the case "
                                                 "as of the wrong patient: “%2”")
                                            : tr("✕ %1 stopped this case: “%2”"))
                           .arg(isolated(stop.stamp.person), isolated(qt(reasonForStop(stop.reason)))),
                       Tone::Bad};
        if (matrixForm_.view().awaited()) {
            form.notice.text += u'\n' + transitNotice().text;
        }
    } else if (roleView_.awaitsCarryingOver()) {
        form.cards.clear();
        form.notice = {
            tr("! This case goes on once the station %1 runs the same release of Plenum as this one. "
               "Meanwhile, use “Record something else that was done” in the record.")
                .arg(isolated(nameOf_(roleView_.charter().conductor))),
            Tone::Caution};
    } else if (const auto bar = roleView_.summary().barTo(person_, roleView_.role());
               bar && !form.cards.isEmpty()) {
        form.cards.clear();
        form.notice = {"! " + qt(bar->text()), Tone::Caution};
    } else if (const Chip transit = transitNotice(); !transit.text.isEmpty()) {
        form.notice = transit;
    }
    const std::vector<RoleId> leftEmpty =
        rolesLeftEmpty(roleView_.summary(), roleView_.edition().workflow, people_, person_, roleView_.role());
    for (Form::Card& card : form.cards) {
        warnOfStaffing(card, leftEmpty);
        showOwnAnswer(card);
        showPending(card);
        offerSigningHere(card);
    }
    return form;
}

Chip CaseForm::transitNotice() const {
    const Matrix& matrix = roleView_.edition().matrix();
    const CaseView& view = matrixForm_.view();
    if (const Choice* awaited = view.awaited()) {
        return {tr("! %1 has been agreed. What was entered has yet to arrive from %2, so the record here is "
                   "behind.")
                    .arg(isolated(matrix[awaited->action].name),
                         nameOf_(roleView_.charter().stationOf(awaited->by))),
                Tone::Caution};
    }
    if (view.choices().empty() && !view.isComplete() && view.ahead().choices().empty()) {
        return {tr("Every step is done. Waiting for %1 to close the case.")
                    .arg(nameOf_(roleView_.charter().conductor)),
                Tone::Muted};
    }
    return {};
}

void CaseForm::showPending(Form::Card& card) const {
    if (!roleView_.seat().isPending(card.label) || matrixForm_.isEnteredAhead(card.label)) {
        return;
    }
    const QString conductor = nameOf_(roleView_.charter().conductor);
    if (roleView_.seat().answerTo(card.label) == Answer::Undecided) {
        card.answerable = card.waitsOnMe = false;
        card.section = Form::Card::Now;
        card.status =
            tr("Withdrawal pending. Until %1 confirms it, the step may still be agreed.").arg(conductor);
    } else {
        card.status =
            tr("Saved here, and not yet agreed. It counts once it has arrived at %1.").arg(conductor);
    }
}

void CaseForm::offerSigningHere(Form::Card& card) const {
    const Choice& choice = *roleView_.edition().workflow.vocabulary->find(card.label);
    // A colleague is shown this card, so it must have what they would put their name to.
    if (choice.kind == Choice::Sign && !card.answerable && !card.shown.isEmpty() &&
        matrixForm_.view().record().mayRead(choice.action) && roleView_.seat().choice(card.label) &&
        !signersAwaited(roleView_, choice).empty()) {
        card.shown.back().commands.push_back({.kind = RecordCommand::SignHere,
                                              .text = tr("A colleague signs here…"),
                                              .subject = card.title,
                                              .label = card.label,
                                              .asks = false});
    }
}

void CaseForm::showOwnAnswer(Form::Card& card) const {
    if (card.answer == Answer::Undecided) {
        return;
    }
    if (const Values* inputs = roleView_.seat().inputsOf(card.label)) {
        card.entered =
            MatrixEntries(matrixForm_.view(), *roleView_.edition().workflow.vocabulary->find(card.label))
                .textsOf(*inputs);
    }
    for (const CaseEvent& event : events_ | std::views::reverse) {
        if (event.kind <= CaseEvent::Rejected && event.stamp.role == roleView_.role() &&
            event.choice->label == card.label) {
            if (event.stamp.personId != person_.id) {
                card.status = (card.answer == Answer::Accepted ? tr("%1 accepted for your role.")
                                                               : tr("%1 rejected for your role."))
                                  .arg(isolated(event.stamp.person));
            }
            return;
        }
    }
}

QList<Form::Entry> CaseForm::history() const {
    const Matrix& matrix = roleView_.edition().matrix();
    QList<Form::Entry> entries;
    for (const CaseEvent& event : events_) {
        Form::Entry entry{CaseWords::happening(event, matrix)};
        const QString signer =
            event.kind == CaseEvent::Agreed ? QString() : CaseWords::signer(event.stamp, matrix);
        const QString time = dayAndClockText(localTimeOf(event.stamp.at));
        entry.lines.push_back({signer.isEmpty() ? time : signer + " · " + time, {}});
        if (!event.reason.empty()) {
            entry.lines.push_back({{}, tr("“%1”").arg(isolated(qt(reasonForStop(event.reason))))});
        }
        entries.push_back(entry);
    }
    return entries;
}

} // namespace plenum::ui
