#pragma once

#include "ui/theme/theme.hpp"

#include <QWidget>

namespace plenum::ui {

struct Chip {
    QString text;
    /// A plain chip is bare text, such as an arrow between two others.
    Tone tone = Tone::Muted;

    bool operator==(const Chip&) const = default;
};

/// For what draws a chip itself. `room` is the width that the chip may take.
QFont chipFont(QFont font);
QRectF chipBox(const Chip& chip, const QFont& font, qreal room);
void paintChip(QPainter& painter, const Chip& chip, const QFont& font, qreal room, QPointF corner);

/// Short statuses side by side, going on to more lines as needed.
class ChipRow : public QWidget {
    Q_OBJECT

public:
    ChipRow();

    void setChips(const QList<Chip>& chips);
    const QList<Chip>& chips() const { return chips_; }

    QSize sizeHint() const override { return {width(), heightForWidth(width())}; }
    int heightForWidth(int width) const override { return arrange(width, nullptr); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// Returns the height taken.
    int arrange(int width, QPainter* painter) const;

    QList<Chip> chips_;
};

} // namespace plenum::ui
