#include "ui/widgets/pages.hpp"

#include "ui/widgets/wrapped_text.hpp"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QCoreApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace plenum::ui {
namespace {

constexpr int dotsPerInch = 96;

struct Pages {
    Q_DECLARE_TR_FUNCTIONS(Pages)
};

} // namespace

QString escaped(const QString& text) {
    return text.toHtmlEscaped().replace(u'\n', "<br>");
}

void paintPages(QPainter& painter, QPagedPaintDevice& device, const QString& html, const QFont& font,
                const QString& head) {
    const qreal dot = static_cast<qreal>(device.logicalDpiX()) / dotsPerInch;
    QSizeF page = QSizeF(device.width(), device.height()) / dot;
    const auto headOf = [&](int number, int count) {
        return Pages::tr("%1 · Page %2 of %3").arg(head, QString::number(number), QString::number(count));
    };
    const qreal top = head.isEmpty() ? 0 : wrapText(headOf(999, 999), font, page.width()).height() + 10;
    page.rheight() -= top;
    QTextDocument text;
    text.setDefaultFont(font);
    text.setHtml(html);
    text.setPageSize(page);
    const qreal scale = std::min(1.0, page.width() / text.size().width());
    text.setPageSize(page / scale);
    for (int number = 0; number < text.pageCount(); ++number) {
        if (number > 0) {
            device.newPage();
        }
        painter.save();
        painter.scale(dot, dot);
        if (!head.isEmpty()) {
            painter.setPen(Qt::black);
            wrapText(headOf(number + 1, text.pageCount()), font, page.width(), &painter, {});
        }
        QAbstractTextDocumentLayout::PaintContext context;
        context.palette.setColor(QPalette::Text, Qt::black);
        context.clip = {{0, number * text.pageSize().height()}, text.pageSize()};
        painter.setTransform(
            QTransform::fromTranslate(0, top).scale(scale, scale).translate(0, -context.clip.top()), true);
        painter.setClipRect(context.clip);
        text.documentLayout()->draw(&painter, context);
        painter.restore();
    }
}

std::string makePdf(const QString& title, QPageLayout::Orientation orientation,
                    const std::function<void(QPainter&, QPagedPaintDevice&)>& paint) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(title);
    pdf.setResolution(dotsPerInch);
    pdf.setPageLayout({QPageSize(QPageSize::A4), orientation, {15, 15, 15, 15}, QPageLayout::Millimeter});
    QPainter painter(&pdf);
    paint(painter, pdf);
    painter.end();
    return buffer.data().toStdString();
}

} // namespace plenum::ui
