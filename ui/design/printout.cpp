#include "ui/design/printout.hpp"

#include "core/document/document.hpp"
#include "core/formats/tables/layout.hpp"
#include "core/formats/tables/table.hpp"
#include "ui/diagram/matrix_graphs.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/pages.hpp"
#include "ui/widgets/text.hpp"

#include <QCoreApplication>
#include <QDate>
#include <QPagedPaintDevice>
#include <QPainter>

namespace plenum::ui {
namespace {

struct Printout {
    Q_DECLARE_TR_FUNCTIONS(Printout)
};

QString pagesOf(const Draft& draft, const QString& title) {
    const Layout layout = plenum::layOut(draft);
    QString html =
        "<h2>" + title.toHtmlEscaped() + "</h2><p>" + escaped(qt(draft.about)) +
        "</p><table border=1 cellspacing=0 cellpadding=4 width=100% style='border-collapse:collapse'>";
    for (std::size_t row = layout.headerRow; row < layout.rows.size(); ++row) {
        const QString tag = row == layout.headerRow ? "th" : "td";
        html += row == layout.headerRow ? "<thead><tr>" : "<tr>";
        for (const std::string& cell : layout.rows[row]) {
            html += "<" + tag + ">" + escaped(qt(cell)) + "</" + tag + ">";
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
        html += "<p>" + placeText(problem).toHtmlEscaped() + u' ' + escaped(qt(problem.message)) + "</p>";
    }
    const QString line(30, u'_');
    return html + "<p><br>" +
           Printout::tr("Printed %1. &nbsp; Approved by %2 &nbsp; Date %2").arg(valueText({today()}), line) +
           "</p>";
}

} // namespace

Result<std::string> printForSignOff(const Draft& draft, const QString& title, const QFont& font) {
    const auto flow = layOut(flowGraph(draft), font);
    if (!flow) {
        return flow.problem();
    }
    return makePdf(title, QPageLayout::Landscape, [&](QPainter& painter, QPagedPaintDevice& pdf) {
        paintPages(painter, pdf, pagesOf(draft, title), nodeFonts(font).second);
        pdf.newPage();
        const qreal fit =
            std::min({1.0, pdf.width() / flow->size.width(), pdf.height() / flow->size.height()});
        painter.scale(fit, fit);
        flow->paint(painter, lightColours(), {{}, flow->size});
    });
}

} // namespace plenum::ui
