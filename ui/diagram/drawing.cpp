#include "ui/diagram/graph.hpp"
#include "ui/widgets/wrapped_text.hpp"

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace plenum::ui {

std::pair<QFont, QFont> nodeFonts(const QFont& font) {
    // In pixels, so that a drawing is the same on a screen, in an image and on paper.
    std::pair fonts(font, font);
    fonts.first.setPixelSize(13);
    fonts.first.setWeight(QFont::DemiBold);
    fonts.second.setPixelSize(11);
    return fonts;
}

QString shownLabel(const Graph::Edge& edge) {
    constexpr qsizetype longest = 40;
    return edge.label.size() > longest ? edge.label.left(longest - 1) + "…" : edge.label;
}

int Drawing::nodeAt(QPointF point) const {
    const auto found = std::ranges::find_if(boxes, [&](const QRectF& box) { return box.contains(point); });
    return found == boxes.end() ? -1 : static_cast<int>(found - boxes.begin());
}

int Drawing::edgeAt(QPointF point, qreal reach) const {
    QPainterPathStroker stroker;
    stroker.setWidth(2 * reach);
    const auto found = std::ranges::find_if(arrows, [&](const Arrow& arrow) {
        return arrow.line.controlPointRect().adjusted(-reach, -reach, reach, reach).contains(point) &&
               stroker.createStroke(arrow.line).contains(point);
    });
    return found == arrows.end() ? -1 : static_cast<int>(found - arrows.begin());
}

void Drawing::paint(QPainter& painter, const Colours& colours, const QRectF& area, int node, int edge) const {
    const auto [titleFont, detailFont] = nodeFonts(font);
    const bool legible =
        painter.worldTransform().m11() > 0.25 || painter.device()->devType() != QInternal::Widget;
    painter.setRenderHint(QPainter::Antialiasing, legible);
    painter.setFont(detailFont);
    painter.setPen(QPen(colours.ink(Tone::Accent), legible ? 1.2 : 0, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    for (const QRectF& frame : frames) {
        painter.drawRoundedRect(frame, 11, 11);
    }
    for (int i = 0; i < arrows.size(); ++i) {
        const Arrow& arrow = arrows[i];
        if (!arrow.line.controlPointRect().adjusted(-60, -20, 60, 20).intersects(area)) {
            continue;
        }
        const QColor ink = colours.ink(i == edge ? Tone::Accent : Tone::Muted);
        painter.strokePath(arrow.line, QPen(ink,
                                            i == edge ? 3
                                            : legible ? 1.3
                                                      : 0,
                                            graph.edges[i].dashed ? Qt::DashLine : Qt::SolidLine));
        const QPointF base = arrow.line.currentPosition();
        const QPointF wing = QPointF(base.y() - arrow.tip.y(), arrow.tip.x() - base.x()) * 0.4;
        painter.setPen(Qt::NoPen);
        painter.setBrush(ink);
        painter.drawPolygon(QPolygonF({arrow.tip, base + wing, base - wing}));
        if (const QString label = shownLabel(graph.edges[i]); legible && !label.isEmpty()) {
            painter.setPen(ink);
            painter.drawText(QRectF(arrow.label, QSizeF()), Qt::AlignCenter | Qt::TextDontClip, label);
        }
    }
    for (int i = 0; i < boxes.size(); ++i) {
        if (!boxes[i].intersects(area)) {
            continue;
        }
        const Graph::Node& shown = graph.nodes[i];
        const Tone tone = i == node ? Tone::Accent : shown.tone;
        painter.setPen(QPen(tone == Tone::Plain ? colours.outline : colours.ink(tone), i == node ? 2
                                                                                       : legible ? 1
                                                                                                 : 0));
        painter.setBrush(colours.tint(tone));
        painter.drawRoundedRect(boxes[i], 7, 7);
        if (legible) {
            const QRectF inside = boxes[i].marginsRemoved(
                {nodePadding.width(), nodePadding.height(), nodePadding.width(), nodePadding.height()});
            painter.setPen(colours.ink(Tone::Plain));
            const qreal height =
                wrapText(shown.title, titleFont, inside.width(), &painter, inside.topLeft()).height();
            painter.setPen(colours.ink(Tone::Muted));
            wrapText(shown.detail, detailFont, inside.width(), &painter,
                     inside.topLeft() + QPointF(0, height));
        }
    }
}

Result<std::string> render(const Drawing& drawing, std::string_view ending) {
    const QRectF whole({}, drawing.size);
    const auto paintOn = [&](QPaintDevice& device, qreal scale) {
        QPainter painter(&device);
        painter.scale(scale, scale);
        painter.fillRect(whole, Qt::white);
        drawing.paint(painter, lightColours(), whole);
    };
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    const qreal longest = std::max(whole.width(), whole.height());
    if (ending == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(drawing.size.toSize());
        svg.setViewBox(whole);
        paintOn(svg, 1);
    } else if (ending == "png") {
        constexpr qreal mostPixels = 8000;
        const qreal scale = std::min(2.0, mostPixels / longest);
        QImage image((drawing.size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
        paintOn(image, scale);
        image.save(&buffer, "PNG");
    } else if (ending == "pdf") {
        constexpr qreal mostPoints = 14'400;
        const qreal scale = std::min(1.0, mostPoints / longest);
        QPdfWriter pdf(&buffer);
        pdf.setResolution(72);
        pdf.setPageSize(QPageSize(drawing.size * scale, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintOn(pdf, scale);
    } else {
        return Problem{"unknown-format", phrase("A diagram is written as SVG, PNG or PDF."),
                       phrase("End the name in .svg, .png or .pdf.")};
    }
    return buffer.data().toStdString();
}

} // namespace plenum::ui
