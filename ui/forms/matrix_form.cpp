#include "ui/forms/matrix_form.hpp"

#include "ui/forms/local_time.hpp"
#include "ui/forms/program_form.hpp"
#include "ui/forms/typed_time.hpp"
#include "ui/forms/votes.hpp"
#include "ui/widgets/text.hpp"

#include <ranges>

namespace plenum::ui {

using Status = CaseView::Status;

MatrixForm::MatrixForm(const Workflow& workflow, const Seat& seat, const QList<QDateTime>& times,
                       QStringList people)
    : workflow_(workflow), matrix_(*workflow.matrix), seat_(seat), times_(times), people_(std::move(people)),
      view_(workflow, seat) {
    std::ranges::transform(matrix_.roles, std::back_inserter(roleNames_), qt);
}

QString MatrixForm::titleOf(const Matrix& matrix, const Choice& choice, RoleId reader, bool again) {
    const QString action = qt(matrix[choice.action].name);
    if (choice.by == reader) {
        return (again ? tr("You do %1 again") : tr("You do %1")).arg(action);
    }
    return (again ? tr("%1 does %2 again") : tr("%1 does %2")).arg(qt(matrix[choice.by]), action);
}

const Arm* MatrixForm::handWrittenArm(Label label) const {
    return workflow_.standIns.contains(seat_.role()) ? seat_.choice(label) : nullptr;
}

Form::Input MatrixForm::inputFor(const Field& field) {
    Form::Input input{qt(field.variable.text()), qt(field.name), field.kind, field.optional, qt(field.unit)};
    std::ranges::transform(field.options, std::back_inserter(input.options), qt);
    input.hint = rangeText(field);
    return input;
}

QList<Form::Input> MatrixForm::inputsOf(const Choice& choice) const {
    if (const Arm* arm = handWrittenArm(choice.label)) {
        return ProgramForm(seat_, roleNames_, {}).inputsOf(*arm);
    }
    QList<Form::Input> inputs;
    if (choice.by != seat_.role()) {
        return inputs;
    }
    std::ranges::transform(matrix_[choice.action].fields, std::back_inserter(inputs), inputFor);
    return inputs;
}

Values MatrixForm::read(Label label, const QStringList& texts, QList<Remark>& remarks) const {
    if (const Arm* arm = handWrittenArm(label)) {
        return ProgramForm(seat_, roleNames_, {}).read(*arm, texts, remarks);
    }
    const Choice* choice = workflow_.vocabulary->find(label);
    if (!choice || choice->by != seat_.role()) {
        return {};
    }
    std::vector<std::string> typed;
    QStringList troubles;
    for (const Field& field : matrix_[choice->action].fields) {
        const TypedEntry entry(field.kind, texts.value(std::ssize(typed)));
        typed.push_back(entry.text());
        troubles.push_back(entry.trouble());
    }
    CaseView::Entries entries = view_.read(choice->action, typed, Notation::Form);
    for (const auto& [field, problem] : entries.complaints) {
        const qsizetype input = field ? static_cast<qsizetype>(*field) : -1;
        const QString trouble = troubles.value(input);
        remarks.push_back({input, trouble.isEmpty() ? inLocalTime(qt(problem.text())) : trouble,
                           field && texts.value(input).trimmed().isEmpty()});
    }
    return std::move(entries.values);
}

QString MatrixForm::consequenceOf(ActionId action) const {
    QStringList sentences;
    if (const auto* standing = view_.standing(action)) {
        sentences.push_back(tr("Replaces what was done at %1.").arg(timeOf(standing->round)));
        QStringList undone;
        std::ranges::transform(view_.undoneBy(action), std::back_inserter(undone),
                               [this](ActionId id) { return qt(matrix_[id].name); });
        if (!undone.isEmpty()) {
            sentences.push_back(tr("Undoes %1.").arg(listOf(undone)));
        }
    }
    if (matrix_[action].once) {
        sentences.push_back(tr("This cannot be redone or undone."));
    }
    return sentences.join(u' ');
}

Form::Card MatrixForm::cardFor(const Choice& choice, const std::vector<Rejection>& rejections,
                               Answers& answers) const {
    const Action& action = matrix_[choice.action];
    const bool again = view_.statusOf(choice.action) == Status::Done;
    Form::Card card{choice.label, titleOf(matrix_, choice, seat_.role(), again)};
    answers.showOn(card);
    card.inputs = inputsOf(choice);
    if (choice.by == seat_.role()) {
        card.guidance = qt(action.description);
    } else if (card.waitsOnMe && !action.fields.empty() && action.readers.contains(seat_.role())) {
        card.guidance = tr("What was entered is sent once all agree.");
    }
    card.consequence = consequenceOf(choice.action);
    bool calledFor = !workflow_.standIns.includes(seat_.ballot().whoAnswered(choice.label, Answer::Accepted));
    QStringList objections;
    for (const Rejection& rejection : rejections) {
        const QString by = rejection.by == seat_.role() ? tr("You") : roleNames_[rejection.by.number - 1];
        if (rejection.choice == &choice && !rejection.reason.empty()) {
            objections.push_back(objectionText(by, rejection.reason));
        } else if (again && std::ranges::binary_search(rejection.ancestors, choice.action)) {
            calledFor = true;
            const QString what = tr("%1 rejected %2").arg(by, qt(matrix_[rejection.choice->action].name));
            objections.push_back(rejection.reason.empty() ? what : objectionText(what, rejection.reason));
        }
    }
    objections.removeDuplicates();
    card.objections = objections.join(u'\n');
    if (!card.answerable) {
        card.section = again && !calledFor         ? Form::Card::Redo
                       : card.objections.isEmpty() ? Form::Card::Others
                                                   : Form::Card::Now;
    } else if (again && !calledFor && card.answer == Answer::Undecided) {
        card.section = Form::Card::Redo;
    }
    return card;
}

Form MatrixForm::form() const {
    constexpr int lastRank = 6;
    Form form{seat_.round(), {}, {}, record()};
    const std::vector<Rejection> standing = view_.rejections();
    Answers answers(seat_, roleNames_, workflow_.standIns);
    std::vector<std::pair<int, Form::Card>> ranked;
    ranked.reserve(view_.choices().size());
    for (const Choice* choice : view_.choices()) {
        Form::Card card = cardFor(*choice, standing, answers);
        const bool again = view_.statusOf(choice->action) == Status::Done;
        const bool answered = card.answer != Answer::Undecided || !card.objections.isEmpty();
        const bool isCalledFor = again && choice->by == seat_.role() && !card.objections.isEmpty();
        const int rank = card.waitsOnMe     ? 0
                         : !card.answerable ? lastRank
                         : isCalledFor      ? 1
                         : again            ? 5
                                            : (choice->by == seat_.role() ? 1 : 3) + (answered ? 0 : 1);
        if (card.answerable || card.section != Form::Card::Redo) {
            ranked.emplace_back(rank, std::move(card));
        }
    }
    form.cards.reserve(std::ssize(ranked));
    for (int rank = 0; rank <= lastRank; ++rank) {
        for (auto& [own, card] : ranked) {
            if (own == rank) {
                form.cards.push_back(std::move(card));
            }
        }
    }
    form.notice = notice(form);
    return form;
}

Chip MatrixForm::notice(const Form& form) const {
    if (view_.isComplete()) {
        return {tr("✓ The case is complete."), Tone::Good};
    }
    std::vector<Label> forward;
    RoleSet performers;
    for (const Choice* choice : view_.choices()) {
        if (view_.statusOf(choice->action) != Status::Done) {
            forward.push_back(choice->label);
            performers.insert(choice->by);
        }
    }
    if (Chip blocked = blockedNotice(seat_, forward, roleNames_); !blocked.text.isEmpty()) {
        const auto isCalledFor = [this](const Form::Card& card) {
            return card.section == Form::Card::Now &&
                   view_.statusOf(workflow_.vocabulary->find(card.label)->action) == Status::Done;
        };
        if (std::ranges::any_of(form.cards, isCalledFor)) {
            blocked.text += u' ' + tr("Correcting an earlier step may answer it.");
        }
        return blocked;
    }
    if (std::ranges::count(form.cards, Form::Card::Now, &Form::Card::section) > 0 || performers.empty()) {
        return {};
    }
    return {tr("Nothing needs you. Waiting for %1.").arg(listOf(namesOf(performers, roleNames_))),
            Tone::Muted};
}

QString MatrixForm::timeOf(Round round) const {
    const QDateTime time = times_.value(round.number);
    return people_.isEmpty() ? clockText(time) : dayAndClockText(time);
}

QList<Form::Line> MatrixForm::linesOf(const std::vector<const CaseView::Performance*>& performances) const {
    const CaseView::Performance& last = *performances.back();
    const Action& action = matrix_[last.choice->action];
    if (!last.values) {
        return {{{}, {}, false, last.current ? tr("Done. Your role does not see it.") : tr("Undone.")}};
    }
    QList<Form::Line> lines;
    for (std::size_t i = 0; i < action.fields.size(); ++i) {
        const Field& field = action.fields[i];
        const QString caption =
            field.name == action.name && action.fields.size() == 1 ? QString() : qt(field.name);
        for (const CaseView::Performance* performance : performances | std::views::reverse) {
            const Value value = performance->values ? (*performance->values)[i] : Value();
            const bool sameAsNow = performance != &last && last.current && value == (*last.values)[i];
            const QString text = valueText(field, value);
            if (value.isGiven() && !sameAsNow) {
                lines.push_back({caption, text, !performance->current,
                                 performance->current   ? QString()
                                 : performance == &last ? tr("undone")
                                                        : tr("replaced")});
            } else if (performance->current) {
                lines.push_back({caption, {}, false, tr("left empty")});
            }
        }
    }
    if (lines.isEmpty()) {
        lines.push_back({{}, {}, false, last.current ? tr("Done.") : tr("Undone.")});
    }
    return lines;
}

QList<Form::Entry> MatrixForm::record() const {
    std::vector<std::vector<const CaseView::Performance*>> byAction(matrix_.actions.size());
    for (const CaseView::Performance& performance : view_.history()) {
        byAction[performance.choice->action.index].push_back(&performance);
    }
    QList<Form::Entry> entries;
    for (const ActionId id : matrix_.order) {
        const auto& performances = byAction[id.index];
        Form::Entry entry{qt(matrix_[id].name)};
        if (!performances.empty()) {
            const CaseView::Performance& last = *performances.back();
            entry.byline = people_.value(last.round.number, roleNames_[last.choice->by.number - 1]) + " · " +
                           timeOf(last.round);
            entry.lines = linesOf(performances);
        }
        if (view_.statusOf(id) == Status::Skipped) {
            entry.byline = tr("not needed");
        }
        if (!entry.byline.isEmpty()) {
            entries.push_back(entry);
        }
    }
    return entries;
}

} // namespace plenum::ui
