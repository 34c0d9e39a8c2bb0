#include "ui/forms/choice_card.hpp"

#include "ui/forms/field_input.hpp"
#include "ui/forms/steady_button.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QApplication>
#include <QPainter>
#include <QPainterPath>

namespace plenum::ui {

ChoiceCard::ChoiceCard(const Form::Card& card, FormDrafts& drafts, EntryCheck check)
    : card_(card), drafts_(drafts), check_(std::move(check)), title_(new TextLabel({}, TextLabel::Strong)),
      guidance_(new TextLabel({}, TextLabel::Body, Tone::Muted)),
      complaint_(new TextLabel({}, TextLabel::Body, Tone::Bad)),
      votes_(named(new ChipRow, "votes", tr("Answers so far"))),
      objections_(new TextLabel({}, TextLabel::Body, Tone::Bad)),
      consequence_(new TextLabel({}, TextLabel::Body, Tone::Caution)), status_(new TextLabel),
      statusBelow_(new TextLabel), accept_(addButton("accept", tr("Accept"), &ChoiceCard::accept)),
      reject_(addButton("reject", tr("Reject…"), &ChoiceCard::askForReason)),
      cancel_(addButton("cancel", tr("Cancel"), &ChoiceCard::cancelRejection)),
      confirm_(addButton("confirmReject", tr("Reject"), &ChoiceCard::reject)),
      withdraw_(addButton("withdraw", tr("Withdraw"), &ChoiceCard::withdraw)) {
    setObjectName("choice:" + qt(card.label.text()));
    setFocusPolicy(Qt::ClickFocus);
    status_->setObjectName("status");
    objections_->setObjectName("objections");
    consequence_->setObjectName("consequence");
    setLook(accept_, "primary");
    QVBoxLayout* layout = column(this, 6, 11);
    layout->addWidget(title_);
    layout->addWidget(guidance_);
    std::ranges::for_each(card.inputs, [this](const Form::Input& input) { addInput(input); });
    for (QWidget* part : std::initializer_list<QWidget*>{complaint_, votes_, objections_, consequence_}) {
        layout->addWidget(part);
    }
    // Accept and Withdraw never share a place, so a second click cannot undo the first.
    QHBoxLayout* bottom = row(nullptr, 8);
    for (SteadyButton* left : {accept_, reject_, confirm_, cancel_}) {
        bottom->addWidget(left);
    }
    bottom->addWidget(status_, 1);
    bottom->addWidget(withdraw_);
    layout->addLayout(bottom);
    layout->addWidget(statusBelow_);
    status_->setMinimumHeight(2 * (fontMetrics().height() + 1));
}

SteadyButton* ChoiceCard::addButton(const QString& name, const QString& text, void (ChoiceCard::*action)()) {
    auto* added = new SteadyButton(text);
    added->setObjectName(name);
    connect(added, &QPushButton::clicked, this, action);
    buttons_.push_back(added);
    return added;
}

void ChoiceCard::addInput(const Form::Input& input) {
    auto* field = new FieldInput(input);
    const qsizetype next = inputs_.size() + 1;
    inputs_.push_back(field);
    layout()->addWidget(field);
    connect(field, &FieldInput::edited, this, [this, field, key = input.key] {
        drafts_[key] = field->text();
        review();
        Q_EMIT drafted();
    });
    connect(field, &FieldInput::enterPressed, this, [this, next] {
        if (next < inputs_.size()) {
            inputs_[next]->setFocus(Qt::TabFocusReason);
        } else if (accept_->isVisible()) {
            accept();
        }
    });
}

QString ChoiceCard::reasonKey() const {
    return reasonKeyOf(card_.label);
}

QStringList ChoiceCard::texts() const {
    QStringList typed;
    std::ranges::transform(inputs_, std::back_inserter(typed), &FieldInput::text);
    return typed;
}

bool ChoiceCard::isBeingEdited() const {
    const QWidget* focus = QApplication::focusWidget();
    return focus && isAncestorOf(focus) && focus != this && !qobject_cast<const SteadyButton*>(focus);
}

void ChoiceCard::display(const Form::Card& card, Round round) {
    card_ = card;
    round_ = round;
    rejecting_ = rejecting_ && card.answer == Answer::Undecided;
    setAccessibleName(card.title);
    title_->setText(card.title);
    guidance_->display(card.guidance);
    votes_->setChips(card.votes);
    votes_->setHidden(card.votes.isEmpty());
    objections_->display(card.objections);
    consequence_->display(card.consequence);
    status_->setTone(card.waitsOnMe ? Tone::Plain : Tone::Muted);
    for (qsizetype i = 0; i < inputs_.size(); ++i) {
        inputs_[i]->setText(card.entered.value(i, drafts_.value(card.inputs[i].key, card.inputs[i].initial)));
        inputs_[i]->setLocked(card.answer == Answer::Accepted);
        inputs_[i]->setHidden(card.answer == Answer::Rejected);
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

QWidget* ChoiceCard::review() {
    const bool open = card_.answer == Answer::Undecided && !inputs_.isEmpty();
    const QList<Remark> remarks = open ? check_(card_.label, texts()) : QList<Remark>();
    const auto textFor = [&](qsizetype input) {
        QStringList lines;
        for (const Remark& remark : remarks) {
            if (remark.input == input && (triedToAccept_ || !remark.premature)) {
                lines.push_back(remark.text);
            }
        }
        return lines.join(u'\n');
    };
    complaint_->display(keptInOrder(textFor(-1)));
    for (qsizetype i = 0; i < inputs_.size(); ++i) {
        inputs_[i]->setComplaint(textFor(i));
    }
    accept_->setEnabled(std::ranges::all_of(remarks, &Remark::premature));
    if (remarks.isEmpty()) {
        return nullptr;
    }
    return remarks[0].input < 0 ? static_cast<QWidget*>(this) : inputs_[remarks[0].input];
}

void ChoiceCard::showButtons() {
    const bool undecided = card_.answerable && card_.answer == Answer::Undecided;
    accept_->setVisible(undecided && !rejecting_);
    reject_->setVisible(undecided && !rejecting_);
    confirm_->setVisible(rejecting_);
    cancel_->setVisible(rejecting_);
    withdraw_->setVisible(card_.answer != Answer::Undecided);
    constexpr int roomBesideButtons = 310;
    const bool below = undecided && width() < roomBesideButtons;
    status_->setText(rejecting_ || below ? QString() : card_.status);
    statusBelow_->display(below && !rejecting_ ? card_.status : QString());
    if (reason_) {
        reason_->setVisible(rejecting_);
    }
}

void ChoiceCard::accept() {
    triedToAccept_ = true;
    if (QWidget* wrong = review()) {
        wrong->setFocus();
        return;
    }
    triedToAccept_ = false;
    reply(Answer::Accepted);
}

void ChoiceCard::askForReason() {
    const SteadyChange change;
    if (!reason_) {
        reason_ = new FieldInput({reasonKey(), tr("Reason"), Field::Text, true});
        auto* parts = static_cast<QVBoxLayout*>(layout());
        parts->insertWidget(parts->indexOf(consequence_) + 1, reason_);
        setTabOrder(reject_, reason_->focusProxy());
        connect(reason_, &FieldInput::edited, this, [this] {
            drafts_[reasonKey()] = reason_->text();
            Q_EMIT drafted();
        });
        connect(reason_, &FieldInput::enterPressed, this, &ChoiceCard::reject);
    }
    reason_->setText(drafts_.value(reasonKey()));
    reason_->show();
    reason_->setFocus();
    rejecting_ = true;
    showButtons();
}

void ChoiceCard::reject() {
    reply(Answer::Rejected);
}

void ChoiceCard::cancelRejection() {
    const SteadyChange change;
    setFocus();
    rejecting_ = false;
    showButtons();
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
    Q_EMIT replied({round_, card_.label, answer, answer == Answer::Accepted ? texts() : QStringList(),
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
    outline.addRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.strokePath(outline, card_.waitsOnMe ? colours().ink(Tone::Accent) : colours().border);
    if (card_.waitsOnMe) {
        painter.setClipRect(0, 0, 4, height());
        painter.fillPath(outline, colours().ink(Tone::Accent));
    }
}

} // namespace plenum::ui
