#pragma once

#include "ui/design/cell_control.hpp"

class QCheckBox;
class QLineEdit;
class QVBoxLayout;

namespace plenum::ui {

class FormulaEdit;

/// A cell of text that is typed as it stands.
class TextCell : public CellControl {
public:
    TextCell(Editor& editor, Column column, const QString& heading, const QString& example);

private:
    void refresh() override;

    QLineEdit* box_;
};

/// The formula of a `Condition`, and a tick for its `always`.
class ConditionCell : public CellControl {
    Q_OBJECT

public:
    explicit ConditionCell(Editor& editor);

private:
    void refresh() override;
    void writeCondition(bool typing);

    FormulaEdit* formula_;
    QCheckBox* always_;
};

class TickCell : public CellControl {
public:
    TickCell(Editor& editor, Column column, const QString& caption);

private:
    void refresh() override;

    QCheckBox* box_;
};

/// A tick for each role.
class RolesCell : public CellControl {
    Q_OBJECT

public:
    /// `meaning` is what a tick says, with `%1` for the role.
    RolesCell(Editor& editor, Column column, QString meaning);

private:
    void refresh() override;
    void writeTicked();

    QString meaning_;
    QVBoxLayout* list_;
    QList<QCheckBox*> boxes_;
};

/// The formulas of a limit, a caution or an alert, each with its message.
class RulesCell : public CellControl {
    Q_OBJECT

public:
    RulesCell(Editor& editor, Column column, QString heading, QString example);

private:
    void refresh() override;
    void addRule();
    void writeRules();

    QString heading_;
    QString example_;
    QVBoxLayout* list_;
    QList<std::pair<FormulaEdit*, QLineEdit*>> rules_;
    QWidget* add_;
};

} // namespace plenum::ui
