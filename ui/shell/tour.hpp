#pragma once

#include "core/session/message.hpp"

#include <QFrame>

class QPushButton;

namespace plenum::ui {

class TextLabel;

/// A few sentences above the first rehearsal, one at a time. It covers nothing.
class Tour : public QFrame {
    Q_OBJECT

public:
    Tour();

    void begin() { showStep(0); }
    /// Goes on to what the rehearsal has come to. It never goes back.
    void follow(Round round, bool accepted, bool rejected);

Q_SIGNALS:
    void dismissed();

private:
    void showStep(qsizetype step);

    QStringList steps_;
    qsizetype step_ = 0;
    TextLabel* count_;
    TextLabel* text_;
    QPushButton* next_;
};

} // namespace plenum::ui
