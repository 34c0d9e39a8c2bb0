#pragma once

#include "core/editing/field_text.hpp"

#include <QFrame>

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace plenum::ui {

class TextLabel;

/// Builds one field from boxes, with no syntax to learn.
class FieldEditor : public QFrame {
    Q_OBJECT

public:
    FieldEditor();

    /// Leaves alone the box that is being typed in.
    void display(const Declaration& field);
    Declaration field() const;

Q_SIGNALS:
    /// `typing` is set for each keystroke in a box, as opposed to a finished change.
    void edited(bool typing);
    void removed();

private:
    QLineEdit* box(const char* name, const QString& caption, const QString& allowed);
    void showHowItIsRead(const Declaration& field);

    QLineEdit* name_;
    QComboBox* type_;
    QLineEdit* low_;
    QLineEdit* high_;
    QLineEdit* unit_;
    QLineEdit* options_;
    QCheckBox* optional_;
    TextLabel* understood_;
};

/// Sets a box's text, unless it is being typed in and already says the same.
void showText(QLineEdit* box, const std::string& text);

} // namespace plenum::ui
