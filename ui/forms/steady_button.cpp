#include "ui/forms/steady_button.hpp"

#include "ui/widgets/controls.hpp"

#include <QApplication>
#include <QKeyEvent>

namespace plenum::ui {
namespace {

QRect onScreen(const QWidget* widget) {
    return {widget->mapToGlobal(QPoint()), widget->size()};
}

QList<SteadyButton*> nearPointer(const QWidget* window) {
    constexpr int reach = 120;
    QList<SteadyButton*> buttons = window ? window->findChildren<SteadyButton*>() : QList<SteadyButton*>();
    buttons.removeIf([pointer = QCursor::pos()](const SteadyButton* button) {
        return !button->isVisible() ||
               !onScreen(button).adjusted(-reach, -reach, reach, reach).contains(pointer);
    });
    return buttons;
}

} // namespace

SteadyButton::SteadyButton(const QString& text) : QPushButton(text) {
    // A click leaves no focus here, where a stray key would press it again in a later round.
    setFocusPolicy(Qt::TabFocus);
}

void SteadyButton::setMeaning(const QString& meaning) {
    if (std::exchange(meaning_, meaning) != meaning && (isDown() || hasFocus())) {
        setDown(false);
        hold();
    }
}

void SteadyButton::hold() {
    constexpr int reactionTime = 500;
    heldUntil_.setRemainingTime(std::max(reactionTime, QApplication::doubleClickInterval()));
}

void SteadyButton::mousePressEvent(QMouseEvent* event) {
    if (!isHeld()) {
        QPushButton::mousePressEvent(event);
    }
}

void SteadyButton::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    setDown(false);
}

void SteadyButton::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if ((isEnter || event->key() == Qt::Key_Space) && (isHeld() || event->isAutoRepeat())) {
        return;
    }
    if (isEnter) {
        click();
    } else {
        QPushButton::keyPressEvent(event);
    }
}

SteadyChange::SteadyChange() : window_(QApplication::topLevelAt(QCursor::pos())) {
    for (const SteadyButton* button : nearPointer(window_)) {
        before_.emplace_back(onScreen(button), button->meaning());
    }
}

SteadyChange::~SteadyChange() {
    settleLayouts();
    const QPoint pointer = QCursor::pos();
    for (SteadyButton* button : nearPointer(window_)) {
        const QRect now = onScreen(button);
        const bool wasUnderPointer = std::ranges::any_of(before_, [&](const auto& old) {
            return old.second == button->meaning() && old.first.contains(pointer);
        });
        const bool tookAnotherPlace = std::ranges::any_of(before_, [&](const auto& old) {
            return old.second != button->meaning() && old.first.intersects(now);
        });
        if (!wasUnderPointer && (tookAnotherPlace || now.contains(pointer))) {
            button->setDown(false);
            button->hold();
        }
    }
}

} // namespace plenum::ui
