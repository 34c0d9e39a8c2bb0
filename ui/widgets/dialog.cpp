#include "ui/widgets/dialog.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QLineEdit>
#include <QScreen>

namespace plenum::ui {

Dialog::Dialog(QWidget* parent, const QString& name, const QString& title, const QString& verb)
    : QDialog(parent), warning_(new TextLabel({}, TextLabel::Body, Tone::Caution)),
      complaint_(new TextLabel({}, TextLabel::Body, Tone::Bad)), confirm_(button("confirm", verb)) {
    named(this, name, title);
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    auto* area = named(new QScrollArea, "contents", title);
    area->setFocusPolicy(Qt::NoFocus);
    content_ = scrollingContent(area);
    QVBoxLayout* contents = column(content_, 0);
    body_ = column(nullptr, 10);
    contents->addLayout(body_);
    contents->addStretch();
    QPushButton* cancel = button("cancel", tr("Cancel"));
    setLook(confirm_, "primary");
    confirm_->setDefault(true);
    buttons_ = row(nullptr, 8);
    buttons_->addStretch();
    buttons_->addWidget(confirm_);
    buttons_->addWidget(cancel);
    complaint_->setObjectName("complaint");
    complaint_->hide();
    warning_->setObjectName("consequence");
    warning_->hide();
    QVBoxLayout* layout = column(this, 10, 16);
    layout->addWidget(new TextLabel(title, TextLabel::Title));
    layout->addWidget(area, 1);
    layout->addWidget(warning_);
    layout->addWidget(complaint_);
    layout->addLayout(buttons_);
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
}

void Dialog::ask(std::function<Refusal()> attempt) {
    begin([this, attempt = std::move(attempt)] { closeUnless(attempt()); });
}

void Dialog::waitForOutcome() {
    isWaiting_ = true;
    setCursor(Qt::BusyCursor);
}

void Dialog::closeUnless(const Refusal& refusal) {
    isWaiting_ = false;
    unsetCursor();
    refusal ? complain(refusal) : accept();
}

const QLineEdit* Dialog::addReasonOnDemand() {
    auto* holder = new QWidget;
    reason_ = addCaptioned(*column(holder, 0), "reason", tr("Reason"), new QLineEdit);
    body_->addWidget(holder);
    holder->hide();
    return reason_;
}

void Dialog::complain(const Refusal& refusal) {
    if (reason_ && refusal && refusal->code == "needs-reason") {
        reason_->parentWidget()->show();
        reason_->setFocus();
    }
    tell(refusal ? Result<QString>(*refusal) : QString());
}

void Dialog::tell(const Result<QString>& outcome) {
    complaint_->setTone(outcome ? Tone::Muted : Tone::Bad);
    complaint_->display(outcome ? *outcome : qt(outcome.problem().text()));
    fit();
}

void Dialog::warn(const QString& text) {
    warning_->display(text);
    fit();
}

QPushButton* Dialog::addButton(const QString& name, const QString& text) {
    QPushButton* added = button(name, text);
    added->setAutoDefault(false);
    buttons_->insertWidget(0, added);
    return added;
}

void Dialog::setVerb(const QString& verb) {
    confirm_->setText(verb);
    confirm_->setAccessibleName(verb);
}

void Dialog::begin(std::function<void()> press) {
    connect(confirm_, &QPushButton::clicked, this, [this, press = std::move(press)] {
        if (!isWaiting_) {
            press();
        }
    });
    for (QWidget* next = content_->nextInFocusChain(); next != content_; next = next->nextInFocusChain()) {
        if (content_->isAncestorOf(next) && (next->focusPolicy() & Qt::TabFocus) != 0 && next->isEnabled() &&
            next->isVisibleTo(this)) {
            next->setFocus();
            break;
        }
    }
    fit();
    open();
}

void Dialog::fit() {
    const int wide = 58 * fontMetrics().horizontalAdvance(u'0');
    const int inner = wide - (2 * layout()->contentsMargins().left());
    settleLayouts();
    const QLayout* contents = content_->layout();
    const auto heightOf = [inner](const TextLabel* label) {
        return label->isHidden() ? 0 : label->heightForWidth(inner) + 10;
    };
    const int high =
        (contents->hasHeightForWidth() ? contents->heightForWidth(inner) : contents->sizeHint().height()) +
        heightOf(warning_) + heightOf(complaint_) + (7 * fontMetrics().height()) + 8;
    resize(wide, std::min(high, screen()->availableSize().height() * 9 / 10));
    if (const int beyond = frameGeometry().bottom() - screen()->availableGeometry().bottom();
        isVisible() && beyond > 0) {
        move(x(), y() - beyond);
    }
}

void addCaptionedWidget(QVBoxLayout& layout, const QString& name, const QString& caption, QWidget* control) {
    QVBoxLayout* pair = column(nullptr, 3);
    pair->addWidget(new TextLabel(caption, TextLabel::Body, Tone::Muted));
    pair->addWidget(named(control, name, caption));
    layout.addLayout(pair);
}

} // namespace plenum::ui
