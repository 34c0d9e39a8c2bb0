#include "ui/cases/case_form.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/theme/text.hpp"

#include <ranges>

namespace plenum::ui {

CaseForm::CaseForm(Sight sight, Person person)
    : sight_(std::move(sight)), person_(std::move(person)), events_(sight_.history()), times_(times()),
      matrixForm_(sight_.edition().workflow, sight_.seat(), times_, people()) {}

QList<QDateTime> CaseForm::times() const {
    QList<QDateTime> all;
    for (Round round; round < sight_.seat().round(); round = round.next()) {
        all.push_back(localTimeOf(sight_.agreementOf(round)->stamp.at));
    }
    return all;
}

QStringList CaseForm::people() const {
    QStringList all;
    for (Round round; round < sight_.seat().round(); round = round.next()) {
        all.push_back(CaseWords::signer(sight_.agreementOf(round)->stamp, sight_.edition().matrix()));
    }
    return all;
}

Form CaseForm::form() const {
    Form form = matrixForm_.form();
    if (sight_.summary().state == CaseState::Stopped) {
        const CaseEvent& stop = *sight_.stop();
        form.cards.clear();
        form.notice = {tr("✕ %1 stopped this case: “%2”").arg(qt(stop.stamp.person), qt(stop.reason)),
                       Tone::Bad};
    } else if (const auto bar = sight_.summary().barTo(person_, sight_.role());
               bar && !form.cards.isEmpty()) {
        form.cards.clear();
        form.notice = {"! " + qt(bar->text()), Tone::Caution};
    }
    std::ranges::for_each(form.cards, [this](Form::Card& card) { showOwnAnswer(card); });
    return form;
}

void CaseForm::showOwnAnswer(Form::Card& card) const {
    if (card.answer == Answer::Undecided) {
        return;
    }
    if (const Values* inputs = sight_.seat().inputsOf(card.label)) {
        std::ranges::transform(*inputs, std::back_inserter(card.entered),
                               [](const Value& value) { return valueText(value); });
    }
    for (const CaseEvent& event : events_ | std::views::reverse) {
        if (event.kind <= CaseEvent::Rejected && event.stamp.role == sight_.role() &&
            event.choice->label == card.label) {
            if (event.stamp.personId != person_.id) {
                card.status = (card.answer == Answer::Accepted ? tr("%1 accepted for your role.")
                                                               : tr("%1 rejected for your role."))
                                  .arg(qt(event.stamp.person));
            }
            return;
        }
    }
}

QList<Form::Entry> CaseForm::history() const {
    const Matrix& matrix = sight_.edition().matrix();
    QList<Form::Entry> entries;
    for (const CaseEvent& event : events_) {
        Form::Entry entry{CaseWords::happening(event, matrix)};
        const QString signer =
            event.kind == CaseEvent::Agreed ? QString() : CaseWords::signer(event.stamp, matrix);
        const QString time = dayAndClockText(localTimeOf(event.stamp.at));
        entry.lines.push_back({signer.isEmpty() ? time : signer + " · " + time, {}});
        if (!event.reason.empty()) {
            entry.lines.push_back({{}, tr("“%1”").arg(qt(event.reason))});
        }
        entries.push_back(entry);
    }
    return entries;
}

} // namespace plenum::ui
