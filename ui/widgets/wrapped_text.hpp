#pragma once

#include <QFont>
#include <QPointF>
#include <QSizeF>

class QPainter;

namespace plenum::ui {

/// Lays plain text out in `width`, breaking inside a word if it must, and returns the size that it
/// takes. With a painter, it also draws it at `origin`.
QSizeF wrapText(const QString& text, const QFont& font, qreal width, QPainter* painter = nullptr,
                QPointF origin = {});

} // namespace plenum::ui
