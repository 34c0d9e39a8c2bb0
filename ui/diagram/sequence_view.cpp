#include "ui/diagram/sequence_view.hpp"

#include "ui/theme/theme.hpp"

#include <QPainter>
#include <QScrollBar>

namespace plenum::ui {

SequenceView::SequenceView() {
    setFrameShape(QFrame::NoFrame);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() - 1);
    setFont(small);
}

void SequenceView::display(const SequenceChart& chart) {
    chart_ = chart;
    fitScrollBars();
    viewport()->update();
}

void SequenceView::resizeEvent(QResizeEvent* /*event*/) {
    fitScrollBars();
}

int SequenceView::laneWidth() const {
    constexpr int narrowest = 84;
    constexpr int widest = 260;
    return std::clamp(viewport()->width() / std::max(1, static_cast<int>(chart_.lanes.size())), narrowest,
                      widest);
}

int SequenceView::rowHeight() const {
    return fontMetrics().height() + 10;
}

int SequenceView::laneX(int lane) const {
    return (laneWidth() * lane) + (laneWidth() / 2) - horizontalScrollBar()->value();
}

void SequenceView::fitScrollBars() {
    QScrollBar* down = verticalScrollBar();
    const bool atEnd = down->value() == down->maximum();
    down->setRange(
        0, std::max(0, (static_cast<int>(chart_.rows.size() + 1) * rowHeight()) + 6 - viewport()->height()));
    down->setPageStep(viewport()->height());
    down->setSingleStep(rowHeight());
    if (atEnd) {
        down->setValue(down->maximum());
    }
    horizontalScrollBar()->setRange(
        0, std::max(0, (static_cast<int>(chart_.lanes.size()) * laneWidth()) - viewport()->width()));
    horizontalScrollBar()->setPageStep(viewport()->width());
    horizontalScrollBar()->setSingleStep(laneWidth() / 2);
}

void SequenceView::drawRow(QPainter& painter, const SequenceChart::Row& row, int top) const {
    constexpr int tip = 7;
    const int from = laneX(row.from);
    int left = from;
    int right = from;
    for (const int lane : row.to) {
        left = std::min(left, laneX(lane));
        right = std::max(right, laneX(lane));
    }
    const QString text =
        fontMetrics().elidedText(row.text.simplified(), Qt::ElideRight, right - left + laneWidth() - 8);
    if (row.kind == SequenceChart::Row::Band) {
        const QRect band(left - (laneWidth() / 3), top + 5, right - left + (2 * laneWidth() / 3),
                         rowHeight() - 5);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colours().tint(Tone::Good));
        painter.drawRoundedRect(band, 6, 6);
        painter.setPen(colours().ink(Tone::Good));
        painter.drawText(band, Qt::AlignCenter | Qt::TextDontClip, text);
        return;
    }
    const bool isData = row.kind == SequenceChart::Row::Data;
    const QColor ink = colours().ink(isData ? Tone::Accent : Tone::Muted);
    const int y = top + rowHeight() - 4;
    QRect caption = fontMetrics().boundingRect(text).adjusted(-3, 0, 3, 0);
    caption.moveCenter({(left + right) / 2, top + (fontMetrics().height() / 2) + 3});
    painter.fillRect(caption, colours().surface);
    painter.setPen(QPen(ink, isData ? 1.6 : 1, isData ? Qt::SolidLine : Qt::DashLine));
    painter.drawText(caption, Qt::AlignCenter | Qt::TextDontClip, text);
    painter.drawLine(left, y, right, y);
    painter.setPen(Qt::NoPen);
    painter.setBrush(ink);
    painter.drawEllipse(QPointF(from, y), 2.5, 2.5);
    for (const int lane : row.to) {
        const int x = laneX(lane);
        const int back = x > from ? x - tip : x + tip;
        painter.drawPolygon(QPolygon({{x, y}, {back, y - 4}, {back, y + 4}}));
    }
}

void SequenceView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.setFont(font());
    painter.fillRect(viewport()->rect(), colours().surface);
    painter.setPen(colours().border);
    for (int lane = 0; lane < chart_.lanes.size(); ++lane) {
        painter.drawLine(laneX(lane), 0, laneX(lane), viewport()->height());
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const int scrolled = verticalScrollBar()->value();
    for (int row = scrolled / rowHeight();
         row < chart_.rows.size() && (row * rowHeight()) - scrolled < viewport()->height(); ++row) {
        drawRow(painter, chart_.rows[row], ((row + 1) * rowHeight()) - scrolled);
    }
    painter.fillRect(0, 0, viewport()->width(), rowHeight(), colours().surface);
    QFont strong = font();
    strong.setWeight(QFont::DemiBold);
    painter.setFont(strong);
    painter.setPen(colours().ink(Tone::Plain));
    for (int lane = 0; lane < chart_.lanes.size(); ++lane) {
        painter.drawText(
            QRect(laneX(lane) - (laneWidth() / 2), 0, laneWidth(), rowHeight()), Qt::AlignCenter,
            painter.fontMetrics().elidedText(chart_.lanes[lane], Qt::ElideMiddle, laneWidth() - 4));
    }
}

} // namespace plenum::ui
