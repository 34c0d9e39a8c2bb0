#include "ui/design/printout.hpp"

#include "core/document/document.hpp"
#include "core/formats/table.hpp"
#include "ui/diagram/matrix_graphs.hpp"
#include "ui/theme/text.hpp"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QCoreApplication>
#include <QDate>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace plenum::ui {
namespace {

struct Printout {
    Q_DECLARE_TR_FUNCTIONS(Printout)
};

QString escaped(const std::string& text) {
    return qt(text).toHtmlEscaped().replace(u'\n', "<br>");
}

QString pagesOf(const Draft& draft, const QString& title) {
    const Layout layout = plenum::layOut(draft);
    QString html =
        "<h2>" + title.toHtmlEscaped() + "</h2><p>" + escaped(draft.about) +
        "</p><table border=1 cellspacing=0 cellpadding=4 width=100% style='border-collapse:collapse'>";
    for (std::size_t row = layout.headerRow; row < layout.rows.size(); ++row) {
        const QString tag = row == layout.headerRow ? "th" : "td";
        html += row == layout.headerRow ? "<thead><tr>" : "<tr>";
        for (const std::string& cell : layout.rows[row]) {
            html += "<" + tag + ">" + escaped(cell) + "</" + tag + ">";
        }
        html += row == layout.headerRow ? "</tr></thead>" : "</tr>";
    }
    const Document checked = examineDraft(draft, {});
    html += "</table><p>" + Printout::tr("W performs and reads, R reads, N neither.") + u' ' +
            (!checked.isSound()        ? Printout::tr("This table has errors.")
             : checked.canAlwaysFinish ? Printout::tr("A case can always finish.")
                                       : Printout::tr("A case might get stuck.")) +
            "</p>";
    for (const Problem& problem : checked.problems) {
        html += "<p>" + placeText(problem).toHtmlEscaped() + u' ' + escaped(problem.message) + "</p>";
    }
    const QString line(30, u'_');
    return html + "<p><br>" +
           Printout::tr("Printed %1. &nbsp; Approved by %2 &nbsp; Date %2")
               .arg(QLocale::c().toString(QDate::currentDate(), u"dd-MMM-yyyy"), line) +
           "</p>";
}

} // namespace

Result<std::string> printForSignOff(const Draft& draft, const QString& title, const QFont& font) {
    const auto flow = layOut(flowGraph(draft), font);
    if (!flow) {
        return flow.problem();
    }
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(title);
    pdf.setResolution(96);
    pdf.setPageLayout(
        {QPageSize(QPageSize::A4), QPageLayout::Landscape, {15, 15, 15, 15}, QPageLayout::Millimeter});
    const QSizeF page(pdf.width(), pdf.height());
    QTextDocument text;
    text.setDefaultFont(nodeFonts(font).second);
    text.setHtml(pagesOf(draft, title));
    // A table with many roles is shrunk to the page rather than cut at its edge.
    text.setPageSize(page);
    const qreal scale = std::min(1.0, page.width() / text.size().width());
    text.setPageSize(page / scale);
    QPainter painter(&pdf);
    for (int number = 0; number < text.pageCount(); ++number, pdf.newPage()) {
        QAbstractTextDocumentLayout::PaintContext context;
        context.palette.setColor(QPalette::Text, Qt::black);
        context.clip = {{0, number * text.pageSize().height()}, text.pageSize()};
        painter.setTransform(QTransform::fromScale(scale, scale).translate(0, -context.clip.top()));
        painter.setClipRect(context.clip);
        text.documentLayout()->draw(&painter, context);
    }
    const qreal fit = std::min({1.0, page.width() / flow->size.width(), page.height() / flow->size.height()});
    painter.setClipping(false);
    painter.setTransform(QTransform::fromScale(fit, fit));
    flow->paint(painter, lightColours(), {{}, flow->size});
    painter.end();
    return buffer.data().toStdString();
}

} // namespace plenum::ui
