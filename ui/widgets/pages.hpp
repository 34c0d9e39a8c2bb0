#pragma once

#include <QFont>
#include <QPageLayout>

#include <functional>

class QPagedPaintDevice;
class QPainter;

namespace plenum::ui {

/// Users' text as a part of a page's HTML.
QString escaped(const QString& text);

/// Paints HTML over as many pages as it takes. With a `head`, each page begins with that plain text and
/// its number. What is too wide is shrunk to the page rather than cut at its edge.
void paintPages(QPainter& painter, QPagedPaintDevice& device, const QString& html, const QFont& font,
                const QString& head = {});

/// The bytes of an A4 document.
std::string makePdf(const QString& title, QPageLayout::Orientation orientation,
                    const std::function<void(QPainter&, QPagedPaintDevice&)>& paint);

} // namespace plenum::ui
