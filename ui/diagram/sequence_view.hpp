#pragma once

#include "ui/diagram/sequence_chart.hpp"

#include <QAbstractScrollArea>

namespace plenum::ui {

/// Draws a sequence diagram, with the names of its lanes always in view. It follows new rows while
/// it is scrolled to the end.
class SequenceView : public QAbstractScrollArea {
    Q_OBJECT

public:
    SequenceView();

    void display(const SequenceChart& chart);
    const SequenceChart& chart() const { return chart_; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitScrollBars();
    int laneWidth() const;
    int rowHeight() const;
    int laneX(int lane) const;
    void drawRow(QPainter& painter, const SequenceChart::Row& row, int top) const;

    SequenceChart chart_;
};

} // namespace plenum::ui
