#include "ui/forms/matrix_form.hpp"

#include "ui/forms/amendment_form.hpp"
#include "ui/forms/attention.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/matrix_entries.hpp"
#include "ui/forms/program_form.hpp"
#include "ui/forms/votes.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"

#include <set>

namespace plenum::ui {

MatrixForm::MatrixForm(CaseView view, Circumstances circumstances)
    : present_(std::move(view)), view_(present_.awaited() ? present_ : present_.ahead()),
      circumstances_(std::move(circumstances)), workflow_(view_.workflow()), matrix_(view_.matrix()),
      seat_(view_.seat()), words_(view_, circumstances_) {
    std::ranges::transform(matrix_.roles, std::back_inserter(roleNames_), qt);
}

QString MatrixForm::nameOf(const Matrix& matrix, const Choice& choice, std::int64_t cycle) {
    const QString name = isolated(matrix[choice.action].name);
    return cycle > 0 ? tr("%1, cycle %2").arg(name, QString::number(cycle)) : name;
}

std::int64_t MatrixForm::cycleOf(const Choice& choice) const {
    const Action& action = matrix_[choice.action];
    const std::int64_t cycle =
        action.loops.empty() ? 0 : view_.cyclesOf(action.loops[0]).present + (choice.isNext ? 1 : 0);
    // What is done only if needed may never have a second.
    return cycle == 1 && matrix_[action.loops[0]].optional ? 0 : cycle;
}

QString MatrixForm::titleOf(const Matrix& matrix, const Choice& choice, RoleId reader, bool isCorrection,
                            std::int64_t cycle) {
    QString title = nameOf(matrix, choice, cycle);
    if (choice.kind == Choice::Sign) {
        return tr("Co-sign: %1").arg(title);
    }
    title = choice.by == reader ? title : tr("%1, by %2").arg(title, isolated(matrix[choice.by]));
    if (choice.kind != Choice::Do) {
        return (choice.kind == Choice::Omit ? tr("Not done: %1") : tr("Retract: %1")).arg(title);
    }
    return choice.isNext ? tr("Next: %1").arg(title) : isCorrection ? tr("Correct: %1").arg(title) : title;
}

const Arm* MatrixForm::handWrittenArm(Label label) const {
    return workflow_.standIns.contains(seat_.role()) ? seat_.choice(label) : nullptr;
}

QList<Form::Input> MatrixForm::inputsOf(const Choice& choice) const {
    if (const Arm* arm = handWrittenArm(choice.label)) {
        return ProgramForm(seat_, roleNames_, {}).inputsOf(*arm);
    }
    return MatrixEntries(view_, choice).inputs(circumstances_.born);
}

CaseView::Entries MatrixForm::read(Label label, const QStringList& texts, DateTime now,
                                   QList<Remark>& remarks) const {
    CaseView::Entries entries;
    if (const Arm* arm = handWrittenArm(label)) {
        entries.inputs = ProgramForm(seat_, roleNames_, {}).read(*arm, texts, remarks);
    } else if (const Choice* choice = workflow_.vocabulary->find(label)) {
        entries = MatrixEntries(view_, *choice).read(texts, now, remarks);
    }
    return entries;
}

AmendmentSheet MatrixForm::sheetFor(const RecordCommand& command, const QStringList& texts) const {
    return AmendmentForm(present_, circumstances_, command).sheet(texts, circumstances_.clock());
}

Result<std::vector<Act>> MatrixForm::actsFor(const Reply& reply, DateTime now) const {
    if (reply.command) {
        auto [remarks, acts] = AmendmentForm(present_, circumstances_, *reply.command).read(reply.texts, now);
        if (const Remark* refusal = firstRefusal(remarks)) {
            return complaint(refusal->text);
        }
        return std::move(acts);
    }
    CaseView::Entries entries;
    const auto decision = decisionOf(reply, [&](QList<Remark>& remarks) {
        entries = read(reply.label, reply.texts, now, remarks);
        return entries.inputs;
    });
    if (!decision) {
        return decision.problem();
    }
    return std::vector{entries.extra ? Act(*entries.extra) : Act(*decision)};
}

bool MatrixForm::isCorrection(const Choice& choice) const {
    const CaseView::Status status = view_.statusOf(choice.action);
    return choice.isEntry() && !choice.isNext &&
           (status == CaseView::Status::Done || status == CaseView::Status::Omitted ||
            view_.proposal(choice.action));
}

void MatrixForm::showConsequence(Form::Card& card, const Choice& choice) const {
    const Performance* standing = view_.presentStep(choice.action);
    if (choice.kind == Choice::Retract) {
        card.consequence =
            standing ? tr("The step of %1 stays as it is.").arg(words_.timeOf(*standing)) : QString();
        return;
    }
    QStringList sentences;
    if (standing && !choice.isNext) {
        sentences.push_back(
            (standing->isOmission() ? tr("Replaces “not done” at %1.") : tr("Replaces what was done at %1."))
                .arg(words_.timeOf(*standing)));
    }
    if (const Performance* proposal = choice.isEntry() ? view_.proposal(choice.action) : nullptr) {
        sentences.push_back(tr("Replaces the proposal of %1.").arg(words_.timeOf(*proposal)));
    }
    QStringList undone;
    QStringList ofOthers;
    if (standing && !choice.isNext && !words_.isMine(*standing)) {
        ofOthers.push_back(
            tr("%1, by %2").arg(isolated(matrix_[choice.action].name), words_.authorOf(*standing)));
    }
    for (const Performance* step :
         choice.isNext ? std::vector<const Performance*>() : view_.undoneBy(choice.action)) {
        undone.push_back(isolated(matrix_[step->choice->action].name));
        if (!words_.isMine(*step)) {
            ofOthers.push_back(tr("%1, by %2").arg(undone.back(), words_.authorOf(*step)));
        }
    }
    undone.removeDuplicates();
    const bool isProposal = proposes(matrix_, choice);
    if (!undone.isEmpty()) {
        sentences.push_back(
            (isProposal ? tr("Once signed, it undoes %1.") : tr("Undoes %1.")).arg(listOf(undone)));
    }
    if (matrix_[choice.action].once && choice.kind != Choice::Omit) {
        sentences.push_back(isProposal ? tr("Once signed, this cannot be redone or undone.")
                                       : tr("This cannot be redone or undone."));
    }
    card.consequence = sentences.join(u' ');
    if (!ofOthers.isEmpty() && !isProposal && (choice.by == seat_.role() || choice.kind == Choice::Sign)) {
        card.question = tr("This undoes what others have recorded: %1.").arg(ofOthers.join("; "));
    }
}

void MatrixForm::showProposal(Form::Card& card, const Choice& choice) const {
    const Performance* proposal = view_.proposal(choice.action);
    if (!proposal) {
        return;
    }
    const RoleSet& signers = matrix_[choice.action].cosigners;
    const RoleSet refusers = seat_.ballot().whoAnswered(choice.label, Answer::Rejected);
    card.shown = words_.forSigning(*proposal);
    if (card.answerable && circumstances_.isReal && words_.isMine(*proposal)) {
        card.answerable = false;
        card.answer = Answer::Undecided;
        card.status = tr("You entered this, so someone else must sign it.");
    } else if (card.answerable && card.answer == Answer::Undecided) {
        card.waitsOnMe = refusers.empty();
        card.status = !circumstances_.isReal && signers.contains(choice.by) && choice.by == seat_.role()
                          ? tr("On a ward, a second person signs.")
                          : card.status;
    }
    if (!card.answerable) {
        card.title = tr("To be signed: %1").arg(nameOf(matrix_, choice, cycleOf(choice)));
        card.votes = signers.members().size() > 1 ? card.votes : QList<Chip>();
        card.waitsOnMe = false;
        card.status = refusers.empty()
                          ? card.status
                          : tr("Not signed: %1 rejected it.").arg(listOf(namesOf(refusers, roleNames_)));
        card.consequence.clear();
    }
}

void MatrixForm::showAllergies(Form::Card& card, const Choice& choice) const {
    const Chart* chart = present_.chart();
    const bool isOwn =
        choice.kind == Choice::Sign || (choice.kind == Choice::Do && choice.by == seat_.role());
    if (!chart || !isOwn ||
        std::ranges::count(matrix_[choice.action].queries, Query::Allergic, &Query::kind) == 0) {
        return;
    }
    if (!chart->allergies) {
        card.shown.push_front({.title = tr("! Allergies have not been asked about."), .tone = Tone::Caution});
    } else if (!chart->allergies->empty()) {
        card.shown.push_front({.title = tr("! Allergic to %1").arg(isolated(join(*chart->allergies, ", "))),
                               .tone = Tone::Bad});
    }
}

bool MatrixForm::showObjections(Form::Card& card, const Choice& choice,
                                const std::vector<Rejection>& rejections) const {
    bool isCalledFor = false;
    QStringList objections;
    for (const Rejection& rejection : rejections) {
        const bool isSignature = rejection.choice->kind == Choice::Sign;
        const QString by =
            rejection.by == seat_.role() && !isSignature ? tr("You") : roleNames_[rejection.by.number - 1];
        if (rejection.choice == &choice && !rejection.reason.empty()) {
            objections.push_back(objectionText(by, rejection.reason));
        } else if (choice.kind == Choice::Do && isCorrection(choice) &&
                   std::ranges::binary_search(rejection.ancestors, choice.action)) {
            isCalledFor = true;
            const QString what =
                tr("%1 rejected %2").arg(by, isolated(matrix_[rejection.choice->action].name));
            objections.push_back(rejection.reason.empty() ? what : objectionText(what, rejection.reason));
        }
    }
    objections.removeDuplicates();
    card.objections = objections.join(u'\n');
    return isCalledFor;
}

void MatrixForm::place(Form::Card& card, const Choice& choice, bool isCalledFor) const {
    const Action& action = matrix_[choice.action];
    const bool isProposed = view_.proposal(choice.action) != nullptr;
    const bool isPerformer = action.performers.contains(seat_.role());
    const bool isLive =
        isCalledFor || card.answer != Answer::Undecided ||
        !workflow_.standIns.includes(seat_.ballot().whoAnswered(choice.label, Answer::Accepted));
    if (choice.kind == Choice::Omit || choice.kind == Choice::Retract) {
        card.opener = choice.kind == Choice::Omit ? tr("Not done…") : tr("Retract…");
    } else if (choice.kind == Choice::Do && isProposed && choice.by == seat_.role()) {
        card.opener = tr("Change…");
    }
    if (choice.kind == Choice::Sign) {
        card.section = isPerformer || action.cosigners.contains(seat_.role()) ||
                               action.omitters.contains(seat_.role()) || !card.objections.isEmpty()
                           ? Form::Card::Now
                           : Form::Card::Others;
    } else if (isProposed && !card.opener.isEmpty()) {
        card.section = Form::Card::Now;
    } else if (isCorrection(choice) && !isLive && card.objections.isEmpty()) {
        card.section = Form::Card::Redo;
    } else if (!card.answerable) {
        card.section = card.objections.isEmpty() ? Form::Card::Others : Form::Card::Now;
    } else if (!isLive && card.objections.isEmpty() &&
               (action.optional || (choice.kind == Choice::Omit && !isPerformer))) {
        card.section = Form::Card::Optional;
    }
}

Chip MatrixForm::chipFor(const CaseView::Due& due, bool isNamed) const {
    Chip chip = dueChip(due.at, circumstances_.clock());
    if (isNamed) {
        chip.text += ": " + isolated(matrix_[due.action].name);
    }
    QStringList holding;
    std::ranges::transform(due.heldUpBy, std::back_inserter(holding),
                           [this](ActionId id) { return isolated(matrix_[id].name); });
    chip.text = holding.isEmpty() ? chip.text : tr("%1, held up by %2").arg(chip.text, listOf(holding));
    return chip;
}

bool MatrixForm::isEnteredAhead(Label label) const {
    return std::ranges::any_of(present_.outstanding().entries, [label](const Outstanding::Entry& entry) {
        return entry.choice->label == label;
    });
}

void MatrixForm::showAnswers(Form::Card& card, const Choice& choice, Answers& answers) const {
    if (seat_.choice(choice.label) && !isEnteredAhead(choice.label)) {
        answers.showOn(card);
        return;
    }
    // The seat has yet to come to this choice. Only the role's own entries can queue up for it.
    card.answerable = choice.isEntry() && choice.by == seat_.role();
    if (!card.answerable) {
        card.status = tr("This can be answered once what is pending has arrived.");
    }
}

Form::Card MatrixForm::cardFor(const Choice& choice, const std::vector<Rejection>& rejections,
                               Answers& answers) const {
    const Action& action = matrix_[choice.action];
    Form::Card card{choice.label,
                    titleOf(matrix_, choice, seat_.role(), isCorrection(choice), cycleOf(choice))};
    card.action = choice.action;
    showAnswers(card, choice, answers);
    card.inputs = inputsOf(choice);
    if (choice.kind == Choice::Do && choice.by == seat_.role()) {
        card.guidance = isolated(action.description);
    } else if (choice.kind == Choice::Do && card.waitsOnMe && !action.fields.empty()) {
        card.guidance = action.readers.contains(seat_.role()) ? tr("What was entered is sent once all agree.")
                                                              : tr("Your role does not see what is entered.");
    }
    showConsequence(card, choice);
    showReview(card, choice);
    if (choice.kind == Choice::Sign) {
        showProposal(card, choice);
    }
    showAllergies(card, choice);
    if (choice.kind == Choice::Sign || (proposes(matrix_, choice) && !choice.isNext)) {
        Form::Entry earlier{tr("Said of an earlier proposal")};
        for (const auto& [rejected, by, reason] : view_.earlierRefusalsToSign(choice.action)) {
            earlier.lines.push_back(
                {{}, {}, false, objectionText(roleNames_[by.number - 1], reason), Tone::Bad});
        }
        card.shown += earlier.lines.isEmpty() ? QList<Form::Entry>() : QList{earlier};
    }
    if (const CaseView::Due* due = choice.kind == Choice::Omit ? nullptr : view_.dueFor(choice)) {
        card.due = chipFor(*due, due->action != choice.action);
    }
    place(card, choice, showObjections(card, choice, rejections));
    if (!view_.outstanding().stops.empty() && choice.isEntry() && view_.isOwed(choice) &&
        card.answer == Answer::Undecided && view_.isCancelled(choice.action)) {
        // The stop awaits the conductor, and this station already calls nobody to what it will cancel.
        card.section = card.answerable ? Form::Card::Optional : Form::Card::Others;
        card.consequence = tr("! This has been stopped. Enter it only if it was done before that.");
        card.waitsOnMe = false;
    }
    if (choice.kind == Choice::Sign) {
        // A proposal is judged once, when it is made, so only its signer can heed what has happened since.
        for (const Complaint& bar : view_.barsTo(choice)) {
            const QString warning =
                tr("! This could not be entered now: %1").arg(inLocalTime(qt(bar.problem.message)));
            card.objections = (card.objections + u'\n' + warning).trimmed();
        }
    }
    return card;
}

int MatrixForm::rankOf(const Form::Card& card, const Choice& choice) const {
    const bool isOwn = choice.by == seat_.role();
    const bool isConcern = isOwn && !card.objections.isEmpty();
    if (card.waitsOnMe) {
        return 0;
    }
    if (!card.answerable) {
        return isConcern && choice.kind == Choice::Sign ? 1 : 6;
    }
    if (!card.opener.isEmpty()) {
        return 7;
    }
    if (isCorrection(choice)) {
        return isConcern ? 1 : 5;
    }
    return (isOwn ? 1 : 3) + (card.answer != Answer::Undecided || !card.objections.isEmpty() ? 0 : 1);
}

Form MatrixForm::form() const {
    constexpr qsizetype mostDue = 3;
    const StepWords recorded(present_, circumstances_);
    const Attention attention(present_, circumstances_);
    Form form{seat_.round(),          {}, {}, recorded.record(), {}, attention.stops(), attention.notices(),
              recorded.extraEntries()};
    const std::vector<Rejection> standing = view_.rejections();
    Answers answers(seat_, roleNames_, workflow_.standIns);
    QList<Form::Card> cards;
    std::vector<std::tuple<int, bool, DateTime, qsizetype>> order;
    std::set<const CaseView::Due*> onCards;
    for (const Choice* choice : view_.choices()) {
        Form::Card card = cardFor(*choice, standing, answers);
        // Of what is for others alone, only what the case waits for or someone objects to is worth a card.
        if (card.answerable ||
            (card.opener.isEmpty() && (card.section == Form::Card::Now || view_.isOwed(*choice)))) {
            const CaseView::Due* due = view_.dueFor(*choice);
            onCards.insert(card.section == Form::Card::Now ? due : nullptr);
            order.emplace_back(rankOf(card, *choice), !due, due ? due->at : DateTime(), cards.size());
            cards.push_back(std::move(card));
        }
    }
    std::ranges::sort(order);
    form.cards.reserve(cards.size());
    for (const auto& place : order) {
        form.cards.push_back(std::move(cards[std::get<qsizetype>(place)]));
    }
    for (const CaseView::Due& due : view_.due()) {
        if (!onCards.contains(&due) && form.due.size() < mostDue) {
            form.due.push_back(chipFor(due, true));
        }
    }
    form.notice = notice(form);
    return form;
}

Chip MatrixForm::notice(const Form& form) const {
    if (present_.isComplete() && view_.isComplete()) {
        return {tr("✓ The case is complete."), Tone::Good};
    }
    std::vector<Label> forward;
    RoleSet awaited;
    for (const Choice* choice : view_.choices()) {
        if (view_.isOwed(*choice) && choice->kind != Choice::Omit) {
            forward.push_back(choice->label);
            if (choice->kind == Choice::Sign) {
                awaited |= matrix_[choice->action].cosigners;
            } else {
                awaited.insert(choice->by);
            }
        }
    }
    if (Chip blocked = blockedNotice(seat_, forward, roleNames_); !blocked.text.isEmpty()) {
        const auto isCalledFor = [this](const Form::Card& card) {
            return card.section == Form::Card::Now && card.opener.isEmpty() &&
                   isCorrection(*workflow_.vocabulary->find(card.label));
        };
        if (std::ranges::any_of(form.cards, isCalledFor)) {
            blocked.text += u' ' + tr("Correcting an earlier step may answer it.");
        }
        return blocked;
    }
    if (std::ranges::count(form.cards, Form::Card::Now, &Form::Card::section) > 0 || awaited.empty()) {
        return {};
    }
    return {(form.attention.isEmpty() ? tr("Nothing needs you. Waiting for %1.") : tr("Waiting for %1."))
                .arg(listOf(namesOf(awaited, roleNames_))),
            Tone::Muted};
}

} // namespace plenum::ui
