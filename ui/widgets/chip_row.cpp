#include "ui/widgets/chip_row.hpp"

#include "ui/widgets/wrapped_text.hpp"

#include <QPainter>
#include <QtMath>

namespace plenum::ui {
namespace {

QPointF paddingOf(const Chip& chip) {
    return {chip.tone == Tone::Plain ? 1.0 : 8.0, 2.5};
}

qreal textRoom(const Chip& chip, qreal room) {
    return std::max(room - (2 * paddingOf(chip).x()), 16.0);
}

} // namespace

QFont chipFont(QFont font) {
    font.setPointSizeF(font.pointSizeF() - 1);
    return font;
}

QRectF chipBox(const Chip& chip, const QFont& font, qreal room) {
    const QPointF padding = paddingOf(chip);
    return {{}, wrapText(chip.text, font, textRoom(chip, room)) + (2 * QSizeF(padding.x(), padding.y()))};
}

void paintChip(QPainter& painter, const Chip& chip, const QFont& font, qreal room, QPointF corner) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(chip.tone == Tone::Plain ? QBrush() : colours().tint(chip.tone));
    painter.drawRoundedRect(chipBox(chip, font, room).translated(corner), 10, 10);
    painter.setPen(colours().ink(chip.tone));
    wrapText(chip.text, font, textRoom(chip, room), &painter, corner + paddingOf(chip));
}

ChipRow::ChipRow() {
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    setFont(chipFont(font()));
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
        QRectF box = chipBox(chip, font(), width).translated(at);
        if (box.right() > width && at.x() > 0) {
            box.moveTopLeft({0, bottom + gap});
        }
        if (painter) {
            paintChip(*painter, chip, font(), width, box.topLeft());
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
