#include "ui/theme/chip_row.hpp"

#include "ui/theme/wrapped_text.hpp"

#include <QPainter>
#include <QtMath>

namespace plenum::ui {

ChipRow::ChipRow() {
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() - 1);
    setFont(small);
}

void ChipRow::setChips(const QList<Chip>& chips) {
    if (chips == chips_) {
        return;
    }
    chips_ = chips;
    QStringList texts;
    std::ranges::transform(chips, std::back_inserter(texts), &Chip::text);
    setAccessibleDescription(texts.join(", "));
    updateGeometry();
    update();
}

int ChipRow::arrange(int width, QPainter* painter) const {
    constexpr qreal gap = 4;
    QPointF at;
    qreal bottom = 0;
    for (const Chip& chip : chips_) {
        const QPointF padding(chip.tone == Tone::Plain ? 1 : 8, 2.5);
        const qreal room = std::max(width - (2 * padding.x()), 16.0);
        QRectF box(at, wrapText(chip.text, font(), room) + (2 * QSizeF(padding.x(), padding.y())));
        if (box.right() > width && at.x() > 0) {
            box.moveTopLeft({0, bottom + gap});
        }
        if (painter) {
            painter->setPen(Qt::NoPen);
            painter->setBrush(colours().tint(chip.tone));
            painter->drawRoundedRect(box, 10, 10);
            painter->setPen(colours().ink(chip.tone));
            wrapText(chip.text, font(), room, painter, box.topLeft() + padding);
        }
        at = box.topRight() + QPointF(gap, 0);
        bottom = std::max(bottom, box.bottom());
    }
    return qCeil(bottom);
}

void ChipRow::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(0, std::max(0, height() - heightForWidth(width())) / 2.0);
    arrange(width(), &painter);
}

} // namespace plenum::ui
