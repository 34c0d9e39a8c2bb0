#include "ui/rehearse/stage.hpp"

#include <QCoreApplication>

namespace plenum::ui {

QString moveText(const QString& role, Answer answer, const QString& choice) {
    switch (answer) {
    case Answer::Accepted:
        return QCoreApplication::translate("Stage", "%1 accepts: %2").arg(role, choice);
    case Answer::Rejected:
        return QCoreApplication::translate("Stage", "%1 rejects: %2").arg(role, choice);
    case Answer::Undecided:
        break;
    }
    return QCoreApplication::translate("Stage", "%1 withdraws the answer to: %2").arg(role, choice);
}

} // namespace plenum::ui
