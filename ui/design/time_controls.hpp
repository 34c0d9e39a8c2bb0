#pragma once

#include "core/formulas/clauses.hpp"
#include "ui/design/cell_control.hpp"

class QCheckBox;
class QComboBox;
class QVBoxLayout;

namespace plenum::ui {

class FormulaEdit;
class TextLabel;

/// A number with a unit of time picked from a list, or else a formula.
class SpanEdit : public QWidget {
    Q_OBJECT

public:
    SpanEdit(const QString& name, const QString& caption);

    /// As a cell has it: `30 min`.
    std::string text() const;
    void display(const std::string& text);
    FormulaEdit& box() const { return *amount_; }

Q_SIGNALS:
    void edited();

private:
    FormulaEdit* amount_;
    QComboBox* unit_;
};

/// A `Due` or a `Not before`.
class TimingCell : public CellControl {
    Q_OBJECT

public:
    TimingCell(Editor& editor, Column column, const QString& heading);

private:
    void refresh() override;
    void writeTiming(bool typing);

    SpanEdit* span_;
    QComboBox* anchor_;
    TextLabel* sentence_;
};

/// A `Repeat`. Clauses that it has no control for are kept as they are.
class RepeatCell : public CellControl {
    Q_OBJECT

public:
    explicit RepeatCell(Editor& editor);

private:
    void refresh() override;
    void writeClauses(bool typing);
    /// The name of the action that a clause's value means, or empty.
    QString actionNamed(const std::string& value) const;
    QString sentenceOf(const std::vector<RepeatClause>& clauses) const;

    QCheckBox* repeats_;
    QWidget* details_;
    QComboBox* through_;
    SpanEdit* every_;
    QComboBox* everyAfter_;
    FormulaEdit* times_;
    QComboBox* untilDone_;
    FormulaEdit* until_;
    SpanEdit* apart_;
    FormulaEdit* most_;
    SpanEdit* within_;
    TextLabel* sentence_;
    std::vector<RepeatClause> others_;
};

} // namespace plenum::ui
