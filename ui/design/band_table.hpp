#pragma once

#include "core/formulas/clauses.hpp"

#include <QWidget>

class QGridLayout;
class QLineEdit;
class QScrollBar;

namespace plenum::ui {

class TextLabel;

/// A `band(…)` as a table of tests and results, with an empty line for the next. A long one scrolls
/// through a few lines of boxes, since two thousand boxes would take seconds to make.
class BandTable : public QWidget {
    Q_OBJECT

public:
    BandTable();

    void display(const BandClauses& bands);
    BandClauses bands() const;

Q_SIGNALS:
    void edited();

protected:
    /// Tab scrolls on from the last line in view, and back from the first.
    bool focusNextPrevChild(bool next) override;

private:
    void addLine();
    void takeLine(qsizetype line);
    void showLines();

    /// With the blank rows that the typing has left.
    BandClauses typed_;
    TextLabel* heading_;
    QGridLayout* grid_;
    QScrollBar* scroll_;
    QList<std::pair<QLineEdit*, QLineEdit*>> lines_;
};

} // namespace plenum::ui
