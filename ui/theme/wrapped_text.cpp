#include "ui/theme/wrapped_text.hpp"

#include <QPainter>
#include <QTextLayout>

namespace plenum::ui {

QSizeF wrapText(const QString& text, const QFont& font, qreal width, QPainter* painter, QPointF origin) {
    QTextLayout layout(QString(text).replace(u'\n', QChar::LineSeparator), font);
    QTextOption option(Qt::AlignLeft | Qt::AlignAbsolute);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    layout.setTextOption(option);
    QSizeF size(0, 0);
    layout.beginLayout();
    for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
        line.setLineWidth(width);
        line.setPosition({0, size.height()});
        size = {std::max(size.width(), line.naturalTextWidth()), size.height() + line.height() + 1};
    }
    layout.endLayout();
    if (painter) {
        layout.draw(painter, origin);
    }
    return size;
}

} // namespace plenum::ui
