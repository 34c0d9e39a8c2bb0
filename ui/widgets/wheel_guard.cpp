#include "ui/widgets/wheel_guard.hpp"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QTabBar>

namespace plenum::ui {
namespace {

class WheelGuard final : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel ||
            !(qobject_cast<QComboBox*>(watched) || qobject_cast<QAbstractSpinBox*>(watched) ||
              qobject_cast<QTabBar*>(watched))) {
            return false;
        }
        event->ignore(); // so that it goes on to the parent
        return true;
    }
};

} // namespace

void guardAgainstWheel(QObject* owner) {
    QApplication::instance()->installEventFilter(new WheelGuard(owner));
}

} // namespace plenum::ui
