#include "ui/forms/choice_card.hpp"

#include "ui/forms/command_row.hpp"
#include "ui/forms/entry_list.hpp"
#include "ui/forms/field_input.hpp"
#include "ui/forms/record_list.hpp"
#include "ui/forms/steady_button.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QApplication>
#include <QPainter>
#include <QPainterPath>
#include <QScrollArea>

namespace plenum::ui {

ChoiceCard::ChoiceCard(const Form::Card& card, FormDrafts& drafts, EntryCheck check, const Clock& clock)
    : card_(card), drafts_(drafts), check_(std::move(check)), title_(new TextLabel({}, TextLabel::Strong)),
      guidance_(new TextLabel({}, TextLabel::Body, Tone::Muted)),
      votes_(named(new ChipRow, "votes", tr("Answers so far"))),
      objections_(new TextLabel({}, TextLabel::Body, Tone::Bad)),
      consequence_(new TextLabel({}, TextLabel::Body, Tone::Caution)), status_(new TextLabel),
      statusBelow_(new TextLabel), accept_(addButton("accept", tr("Accept"), &ChoiceCard::accept)),
      reject_(addButton("reject", tr("Reject…"), &ChoiceCard::askForReason)),
      cancel_(addButton("cancel", tr("Cancel"), &ChoiceCard::cancel)),
      confirmReject_(addButton("confirmReject", tr("Reject"), &ChoiceCard::reject)),
      withdraw_(addButton("withdraw", tr("Withdraw"), &ChoiceCard::withdraw)), bottom_(row(nullptr, 8)),
      openerRow_(row(nullptr, 10)) {
    setObjectName("choice:" + qt(card.label.text()));
    setFocusPolicy(Qt::ClickFocus);
    status_->setObjectName("status");
    objections_->setObjectName("objections");
    consequence_->setObjectName("consequence");
    setLook(accept_, "primary");
    if (!card.inputs.isEmpty()) {
        entries_ = new EntryList(card.inputs, drafts, clock);
        connect(entries_, &EntryList::edited, this, [this] {
            if (mode_ == Mode::Asking) {
                setMode(Mode::Usual);
            }
            review();
            Q_EMIT drafted();
        });
        connect(entries_, &EntryList::finished, this, [this] {
            if (accept_->isVisible() && !revealsWarning()) {
                accept();
            }
        });
    }
    layOut();
}

void ChoiceCard::layOut() {
    QVBoxLayout* layout = column(this, 6, 11);
    for (QWidget* part :
         std::initializer_list<QWidget*>{title_, guidance_, entries_, votes_, objections_, consequence_}) {
        if (part) {
            layout->addWidget(part);
        }
    }
    // Accept and Withdraw never share a place, so a second click cannot undo the first.
    for (SteadyButton* left : {accept_, reject_, confirmReject_, cancel_}) {
        bottom_->addWidget(left);
    }
    bottom_->addWidget(status_, 1);
    bottom_->addStretch();
    bottom_->addWidget(withdraw_);
    layout->addLayout(bottom_);
    layout->addWidget(statusBelow_);
    layout->addLayout(openerRow_);
    openerRow_->addStretch(1);
    status_->setMinimumHeight(2 * (fontMetrics().height() + 1));
}

SteadyButton* ChoiceCard::addButton(const QString& name, const QString& text, void (ChoiceCard::*action)()) {
    auto* added = new SteadyButton(text);
    added->setObjectName(name);
    connect(added, &QPushButton::clicked, this, action);
    buttons_.push_back(added);
    return added;
}

QString ChoiceCard::reasonKey() const {
    return reasonKeyOf(card_.label);
}

void ChoiceCard::focusFirstInput() {
    QWidget* first = entries_ && !entries_->isHidden() ? entries_->inputAt(0) : nullptr;
    (first ? first : this)->setFocus();
}

bool ChoiceCard::isBeingEdited() const {
    const QWidget* focus = QApplication::focusWidget();
    return focus && isAncestorOf(focus) && focus != this && !qobject_cast<const SteadyButton*>(focus);
}

void ChoiceCard::display(const Form::Card& card, Round round) {
    // What was asked about must be what is then accepted.
    if (card.answer != Answer::Undecided || (mode_ == Mode::Asking && round != round_)) {
        mode_ = Mode::Usual;
    }
    if (card.review != card_.review) {
        // What someone is typing stays in view.
        isDoneAgain_ = isBeingEdited();
    }
    card_ = card;
    round_ = round;
    auto* parts = static_cast<QVBoxLayout*>(layout());
    if (!review_ && !card.review.isEmpty()) {
        parts->insertWidget(parts->indexOf(consequence_) + 1, review_ = new CommandRow(CommandRow::Buttons));
        connect(review_, &CommandRow::commanded, this, &ChoiceCard::answerReview);
    }
    if (!due_ && !card.due.text.isEmpty()) {
        parts->insertWidget(1, due_ = named(new ChipRow, "due", tr("When it is due")));
    }
    if (due_) {
        due_->setChips({card.due});
        due_->setHidden(card.due.text.isEmpty());
    }
    if (!shown_ && !card.shown.isEmpty()) {
        parts->insertWidget(parts->indexOf(guidance_) + 1, shown_ = new RecordList(RecordList::OnCard));
        connect(shown_, &RecordList::commanded, this, &ChoiceCard::commanded);
    }
    if (shown_) {
        shown_->display(card.shown);
    }
    setAccessibleName(card.title);
    title_->setText(card.title);
    guidance_->display(card.guidance);
    votes_->setChips(card.votes);
    votes_->setHidden(card.votes.isEmpty());
    objections_->display(card.objections);
    status_->setTone(card.waitsOnMe ? Tone::Plain : Tone::Muted);
    if (entries_) {
        entries_->fill(card.entered, card.answer == Answer::Accepted);
    }
    for (SteadyButton* each : std::as_const(buttons_)) {
        each->setMeaning(
            QString("%1 %2 %3").arg(each->objectName(), objectName(), QString::number(round.number)));
        each->setAccessibleName(each->text() + ": " + card.title);
    }
    review();
    showButtons();
    update();
}

void ChoiceCard::setPlace(const Place& place) {
    if (place.isSetAside) {
        mode_ = Mode::Usual;
    }
    if (std::exchange(place_, place).openers != place.openers) {
        for (QPushButton* old : std::exchange(openers_, {})) {
            old->hide();
            old->deleteLater();
        }
        for (const auto& [label, text] : place.openers) {
            QPushButton* made =
                openers_.emplace_back(named(new QPushButton(text), "turn", text + ' ' + card_.title));
            setLook(made, "link");
            placeAt(openerRow_, static_cast<int>(openers_.size()) - 1, made);
            connect(made, &QPushButton::clicked, this, [this, wanted = label] { Q_EMIT turned(wanted); });
        }
    }
    showButtons();
    update();
}

QWidget* ChoiceCard::review() {
    if (!entries_) {
        return nullptr;
    }
    QList<Remark> remarks =
        card_.answer == Answer::Rejected ? QList<Remark>() : check_(card_.label, entries_->texts());
    remarks.removeIf([this](const Remark& remark) {
        return card_.answer == Answer::Accepted && remark.kind == Remark::Refusal;
    });
    entries_->annotate(remarks, triedToAccept_);
    accept_->setEnabled(std::ranges::all_of(
        remarks, [](const Remark& remark) { return remark.kind != Remark::Refusal || remark.premature; }));
    const Remark* refusal = firstRefusal(remarks);
    QWidget* input = refusal ? entries_->inputAt(refusal->input) : nullptr;
    return refusal && !input ? this : input;
}

void ChoiceCard::showButtons() {
    const bool undecided = card_.answerable && card_.answer == Answer::Undecided && !place_.isSetAside;
    const bool isUsual = mode_ == Mode::Usual;
    const bool isAgain = isDoneAgain_ && !card_.review.isEmpty();
    if (entries_) {
        entries_->setHidden(card_.answer == Answer::Rejected || isReviewing());
    }
    if (review_) {
        review_->display(card_.review);
        review_->setVisible(undecided && isUsual && isReviewing());
    }
    accept_->setVisible(undecided && isUsual && !isReviewing());
    reject_->setVisible(undecided && isUsual && !place_.isTurnedTo && !isAgain);
    confirmReject_->setVisible(mode_ == Mode::Rejecting);
    cancel_->setVisible(!isUsual || (undecided && (place_.isTurnedTo || isAgain)));
    withdraw_->setVisible(card_.answer != Answer::Undecided);
    constexpr int linesBesideButtons = 19;
    const bool below = card_.answerable && width() < linesBesideButtons * fontMetrics().height();
    constexpr int linesForQuestion = 15;
    bottom_->setDirection(mode_ == Mode::Asking && width() < linesForQuestion * fontMetrics().height()
                              ? QBoxLayout::TopToBottom
                              : QBoxLayout::LeftToRight);
    status_->setText(isUsual ? card_.status : QString());
    status_->setHidden(below);
    statusBelow_->display(below && isUsual ? card_.status : QString());
    consequence_->display(mode_ == Mode::Asking ? card_.question
                          : isAgain             ? (card_.again + u' ' + card_.consequence).trimmed()
                                                : card_.consequence);
    consequence_->setTone(mode_ == Mode::Asking ? Tone::Bad : Tone::Caution);
    if (reason_) {
        reason_->setVisible(mode_ == Mode::Rejecting);
    }
    if (confirmAccept_) {
        confirmAccept_->setVisible(mode_ == Mode::Asking);
    }
}

void ChoiceCard::setMode(Mode mode) {
    const SteadyChange change;
    mode_ = mode;
    showButtons();
}

bool ChoiceCard::isReviewing() const {
    return !card_.review.isEmpty() && card_.answer == Answer::Undecided && !isDoneAgain_;
}

void ChoiceCard::answerReview(const RecordCommand& command) {
    setFocus();
    if (command.kind != RecordCommand::DoAgain) {
        Q_EMIT commanded(command);
        return;
    }
    isDoneAgain_ = true;
    setMode(Mode::Usual);
    turnToFront();
}

bool ChoiceCard::revealsWarning() {
    QList<TextLabel*> warnings = findChildren<TextLabel*>("caution");
    warnings << objections_ << consequence_;
    settleLayouts();
    const auto hidden = std::ranges::find_if(warnings, [](const TextLabel* warning) {
        return warning->isVisible() &&
               !QRegion(warning->rect()).subtracted(warning->visibleRegion()).isEmpty();
    });
    if (hidden == warnings.end()) {
        return false;
    }
    reveal(*hidden);
    return true;
}

void ChoiceCard::turnToFront() {
    settleLayouts();
    // Where the card is taller than the view, its top and what is typed into matter most.
    reveal(cancel_->isVisible() ? cancel_ : accept_);
    reveal(title_);
    focusFirstInput();
    if (isBeingEdited()) {
        reveal(QApplication::focusWidget());
    }
}

void ChoiceCard::reveal(QWidget* part) {
    for (QWidget* outer = parentWidget(); outer; outer = outer->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(outer)) {
            const SteadyChange change;
            area->ensureWidgetVisible(part);
        }
    }
}

void ChoiceCard::accept() {
    triedToAccept_ = true;
    if (QWidget* wrong = review()) {
        wrong->setFocus();
        return;
    }
    triedToAccept_ = false;
    if (card_.question.isEmpty()) {
        reply(Answer::Accepted);
        return;
    }
    if (!confirmAccept_) {
        // Cancel takes the place of Accept, so that a second click undoes nothing.
        confirmAccept_ = addButton("confirmAccept", tr("Undo and accept"), &ChoiceCard::confirm);
        confirmAccept_->setAccessibleName(confirmAccept_->text() + ": " + card_.title);
        bottom_->insertWidget(bottom_->indexOf(cancel_) + 1, confirmAccept_);
        setTabOrder(cancel_, confirmAccept_);
    }
    setFocus();
    setMode(Mode::Asking);
    settleLayouts();
    reveal(cancel_);
    revealsWarning();
}

void ChoiceCard::confirm() {
    setMode(Mode::Usual);
    reply(Answer::Accepted);
}

void ChoiceCard::askForReason() {
    const SteadyChange change;
    if (!reason_) {
        reason_ = new FieldInput({reasonKey(), tr("Reason"), Field::Text, true});
        auto* parts = static_cast<QVBoxLayout*>(layout());
        parts->insertWidget(parts->indexOf(consequence_) + 1, reason_);
        setTabOrder(reject_, reason_->control());
        connect(reason_, &FieldInput::edited, this, [this] {
            drafts_[reasonKey()] = reason_->text();
            Q_EMIT drafted();
        });
        connect(reason_, &FieldInput::enterPressed, this, &ChoiceCard::reject);
    }
    reason_->setText(drafts_.value(reasonKey()));
    reason_->show();
    reason_->setFocus();
    mode_ = Mode::Rejecting;
    showButtons();
}

void ChoiceCard::reject() {
    reply(Answer::Rejected);
}

void ChoiceCard::cancel() {
    setFocus();
    if (mode_ == Mode::Usual && !std::exchange(isDoneAgain_, false)) {
        Q_EMIT turned({});
    } else {
        setMode(Mode::Usual);
    }
}

void ChoiceCard::withdraw() {
    reply(Answer::Undecided);
}

void ChoiceCard::reply(Answer answer) {
    // If the focus stayed on a control that is about to go, Qt would pass it to the next button, and
    // a repeated key would decide again.
    if (isAncestorOf(QApplication::focusWidget())) {
        setFocus();
    }
    Q_EMIT replied({round_, card_.label, answer,
                    answer == Answer::Accepted && entries_ ? entries_->texts() : QStringList(),
                    answer == Answer::Rejected ? drafts_.value(reasonKey()) : QString()});
}

void ChoiceCard::resizeEvent(QResizeEvent* /*event*/) {
    showButtons();
}

void ChoiceCard::paintEvent(QPaintEvent* /*event*/) {
    constexpr qreal radius = 8;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    QPainterPath outline;
    // Where it joins another face, its corners lie outside it.
    outline.addRoundedRect(QRectF(contentsRect())
                               .adjusted(0.5, place_.joinsAbove ? -2 * radius : 0.5, -0.5,
                                         place_.joinsBelow ? 2 * radius : -0.5),
                           radius, radius);
    if (place_.joinsAbove) {
        painter.fillRect(QRectF(11, 0, width() - 22, 1), colours().border);
    }
    painter.strokePath(outline, card_.waitsOnMe ? colours().ink(Tone::Accent) : colours().border);
    if (card_.waitsOnMe) {
        painter.setClipRect(0, 0, 4, height());
        painter.fillPath(outline, colours().ink(Tone::Accent));
    }
}

} // namespace plenum::ui
