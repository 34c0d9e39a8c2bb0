#include "ui/shell/tour.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/text_label.hpp"

namespace plenum::ui {

Tour::Tour()
    : steps_{tr("Each column is one role’s form. Type something under Patient, and press Accept."),
             tr("Nothing has happened yet: the others must agree. Press Accept under Doctor and under "
                "Nurse."),
             tr("Now the step is done, and its value has gone to those who may read it. Try Reject on the "
                "next, with a reason."),
             tr("Design edits this workflow as a table, and Cases runs it for real patients. F1 opens the "
                "manual.")},
      count_(new TextLabel({}, TextLabel::Strong, Tone::Accent)), text_(new TextLabel),
      next_(button("tourNext", tr("Next"))) {
    named(this, "tour", tr("A walk through the first rehearsal"));
    QPushButton* dismiss = button("tourDismiss", tr("Dismiss"));
    QHBoxLayout* layout = row(this, 10, 5);
    layout->addSpacing(9);
    layout->addWidget(count_);
    layout->addWidget(text_, 1);
    layout->addWidget(next_);
    layout->addWidget(dismiss);
    layout->addSpacing(9);
    hide();
    connect(next_, &QPushButton::clicked, this, [this] { showStep(step_ + 1); });
    connect(dismiss, &QPushButton::clicked, this, [this] { showStep(steps_.size()); });
}

void Tour::follow(Round round, bool accepted, bool rejected) {
    const qsizetype reached = round.number == 0 ? (accepted ? 1 : 0) : round.number == 1 && !rejected ? 2 : 3;
    if (!isHidden() && reached > step_) {
        showStep(reached);
    }
}

void Tour::showStep(qsizetype step) {
    step_ = step;
    setVisible(step < steps_.size());
    if (isHidden()) {
        Q_EMIT dismissed();
        return;
    }
    count_->setText(tr("%1 of %2").arg(step + 1).arg(steps_.size()));
    text_->setText(steps_[step]);
    next_->setVisible(step + 1 < steps_.size());
}

} // namespace plenum::ui
