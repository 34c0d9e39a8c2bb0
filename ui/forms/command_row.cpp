#include "ui/forms/command_row.hpp"

#include "ui/forms/steady_button.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"

#include <QMenu>

#include <array>

namespace plenum::ui {
namespace {

QString objectNameOf(const RecordCommand& command) {
    constexpr std::array names{"correctStep",  "strikeStep",  "addExtra",    "signExtra",
                               "standsAsDone", "keepAsExtra", "doneAgain",   "countEntry",
                               "denyEntry",    "signHere",    "acknowledge", "withdrawPending"};
    static_assert(names.size() == RecordCommand::Withdraw + 1);
    return names.at(command.kind);
}

} // namespace

CommandRow::CommandRow(Style style, QString menuTitle)
    : style_(style), menuTitle_(std::move(menuTitle)), layout_(row(this, style == Buttons ? 8 : 4)) {
    setObjectName("commands");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    layout_->addStretch(1);
    hide();
}

QPushButton* CommandRow::buttonFor(const RecordCommand& command) {
    auto* made =
        named(new SteadyButton(command.text), objectNameOf(command), command.text + ": " + command.subject);
    made->setMeaning(made->accessibleName());
    setLook(made, "link", style_ == Links);
    setLook(made, "primary", command.kind == RecordCommand::Restate);
    connect(made, &QPushButton::clicked, this, [this, command] { Q_EMIT commanded(command); });
    return made;
}

QPushButton* CommandRow::makeMenu() {
    const bool hasOneSubject =
        std::ranges::count(commands_, commands_[0].subject, &RecordCommand::subject) == commands_.size();
    auto* made = named(new QPushButton(menuTitle_ + " ▾"), "amendMenu",
                       hasOneSubject ? menuTitle_ + ": " + commands_[0].subject : menuTitle_);
    setLook(made, "link");
    auto* menu = named(new QMenu(made), "amendments", made->accessibleName());
    for (const RecordCommand& command : std::as_const(commands_)) {
        constexpr qsizetype longest = 60;
        QAction* action = menu->addAction(shortened(command.text, longest));
        action->setObjectName(objectNameOf(command));
        connect(action, &QAction::triggered, this, [this, command] { Q_EMIT commanded(command); });
    }
    made->setMenu(menu);
    return made;
}

void CommandRow::display(const QList<RecordCommand>& commands) {
    if (commands != commands_) {
        commands_ = commands;
        for (QPushButton* old : std::exchange(buttons_, {})) {
            // Its click may be what has brought the change about.
            layout_->removeWidget(old);
            old->hide();
            old->deleteLater();
        }
        if (style_ != Menu) {
            std::ranges::transform(commands, std::back_inserter(buttons_),
                                   [this](const RecordCommand& command) { return buttonFor(command); });
        } else if (!commands.isEmpty()) {
            buttons_.push_back(makeMenu());
        }
        for (int place = 0; place < buttons_.size(); ++place) {
            layout_->insertWidget(place, buttons_[place], 0, Qt::AlignLeading);
            buttons_[place]->show();
        }
        fitDirection();
    }
    // A widget with no parent would be shown as a window.
    if (commands.isEmpty() || parentWidget()) {
        setHidden(commands.isEmpty());
    }
}

void CommandRow::fitDirection() {
    int wanted = 0;
    for (const QPushButton* each : std::as_const(buttons_)) {
        wanted += each->sizeHint().width() + layout_->spacing();
    }
    layout_->setDirection(wanted - layout_->spacing() <= width() ? QBoxLayout::LeftToRight
                                                                 : QBoxLayout::TopToBottom);
}

void CommandRow::resizeEvent(QResizeEvent* /*event*/) {
    fitDirection();
}

} // namespace plenum::ui
