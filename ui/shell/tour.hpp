#pragma once

#include <QFrame>

class QPushButton;

namespace plenum::ui {

class TextLabel;

/// A few sentences above the first rehearsal, one at a time. It covers nothing and waits for nothing.
class Tour : public QFrame {
    Q_OBJECT

public:
    Tour();

    void begin() { showStep(0); }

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
