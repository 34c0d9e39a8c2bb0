#pragma once

#include "core/formulas/fields/field.hpp"
#include "ui/forms/form.hpp"

#include <QWidget>

class QLineEdit;
class QPushButton;

namespace plenum::ui {

class TextLabel;

/// Stands under a line for a date or a time. It says how a short form was taken, and where there are two
/// readings, has a button for each that writes it into the line.
class TimeReadings : public QWidget {
    Q_OBJECT

public:
    /// It `asks` which is meant, unless the line has a place of its own for what is wrong with it.
    TimeReadings(Field::Kind kind, QLineEdit* line, bool asks, Clock clock = systemTime);

    QWidget* lastControl() const;

private:
    void follow();
    Field::Kind kind_;
    QLineEdit* line_;
    bool asks_;
    Clock clock_;
    TextLabel* taken_;
    std::array<QPushButton*, 2> choices_{};
};

} // namespace plenum::ui
