#pragma once

#include "ui/widgets/chip_row.hpp"

#include <QTableView>

#include <functional>

namespace plenum::ui {

/// A table to read and to pick from, with all its text wrapped. It asks for rows a page at a time, since each
/// is as high as its text.
class CellTable : public QTableView {
    Q_OBJECT

public:
    struct Heading {
        QString title;
        /// Of the width.
        int share = 1;
    };

    /// Each part that it has is on a line of its own.
    struct Entry {
        QString strong = {};
        QString text = {};
        Tone tone = Tone::Plain;
        QList<Chip> chips = {};
    };

    struct Row {
        QList<Entry> cells;
        Tone tint = Tone::Plain;
        /// The next row belongs with it, so no line parts them.
        bool goesOn = false;
    };

    CellTable(const QString& name, const QString& title, const QList<Heading>& headings);

    /// `rowAt` must serve until the next call. The rows above the pointer keep their height.
    void display(std::size_t rows, std::function<Row(std::size_t)> rowAt);
    bool isPointedAt() const { return pointer_.has_value(); }
    /// Takes no more height than its rows need.
    void fitToRows();

Q_SIGNALS:
    /// By a click, or by Enter.
    void chosen(std::size_t row, int column);
    void pointerLeft();

protected:
    bool viewportEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;

    void fitRowsFrom(int first);

    Model* model_;
    std::optional<QPoint> pointer_;
    bool fitsToRows_ = false;
};

} // namespace plenum::ui
