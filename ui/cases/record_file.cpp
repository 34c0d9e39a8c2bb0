#include "ui/cases/record_file.hpp"

#include "core/base/text.hpp"
#include "core/records/event_log.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/pages.hpp"
#include "ui/widgets/text.hpp"

#include <QDate>
#include <QFont>
#include <QPainter>
#include <QPrinter>

namespace plenum::ui {
namespace {

class RecordPages {
    Q_DECLARE_TR_FUNCTIONS(RecordPages)

public:
    explicit RecordPages(const CaseRecord& record) : record_(record), matrix_(record.matrix()) {}

    QString html() const {
        const CaseSummary& summary = record_.summary;
        const std::array states{tr("The case is open."), tr("The case is complete."),
                                tr("The case was stopped."), QString()};
        QString text =
            "<h2>" + escaped(CaseWords::workflowName(summary)) + "</h2><p>" +
            escaped(tr("Case %1, as %2 may read it. %3 Printed %4, in this computer’s time zone (%5).")
                        .arg(qt(summary.id), qt(matrix_[record_.role]),
                             states.at(static_cast<std::size_t>(summary.state)),
                             dayAndClockText(QDateTime::currentDateTime()),
                             QDateTime::currentDateTime().timeZoneAbbreviation())) +
            "</p><h3>" + escaped(tr("Record")) + "</h3>" +
            tableHead({tr("Step"), tr("Entered"), tr("By"), tr("Time")});
        for (const CaseRecord::Step& step : record_.steps) {
            text += rowOf({nameOf(step), valuesOf(step), signerOf(step.stamp), timeOf(step.stamp)});
        }
        if (record_.awaited) {
            text += rowOf({"<b>" + escaped(qt(matrix_[*record_.awaited].name)) + "</b>",
                           "<b>" + escaped(tr("Agreed. What was entered has yet to arrive here.")) + "</b>",
                           {},
                           {}});
        }
        for (const ActionId id : record_.skipped) {
            text += rowOf({escaped(qt(matrix_[id].name)), escaped(tr("Not needed")), {}, {}});
        }
        text +=
            "</table><h3>" + escaped(tr("History")) + "</h3>" + tableHead({tr("What"), tr("By"), tr("Time")});
        for (const CaseEvent& event : record_.history) {
            const QString reason =
                event.reason.empty() ? QString() : u'\n' + tr("“%1”").arg(isolated(qt(event.reason)));
            text += rowOf({escaped(CaseWords::happening(event, matrix_) + reason),
                           event.kind == CaseEvent::Agreed ? QString() : signerOf(event.stamp),
                           timeOf(event.stamp)});
        }
        return text + "</table>";
    }

private:
    static QString tableHead(const QStringList& titles) {
        QString text = "<table border=1 cellspacing=0 cellpadding=4 width=100% "
                       "style='border-collapse:collapse'><thead><tr>";
        for (const QString& title : titles) {
            text += "<th align=left>" + escaped(title) + "</th>";
        }
        return text + "</tr></thead>";
    }

    static QString rowOf(const QStringList& cells) {
        return "<tr><td dir=ltr>" + cells.join("</td><td dir=ltr>") + "</td></tr>";
    }
    static QString timeOf(const Stamp& stamp) {
        return "<nobr>" + dayAndClockText(localTimeOf(stamp.at)) + "</nobr>";
    }
    QString signerOf(const Stamp& stamp) const { return escaped(CaseWords::signer(stamp, matrix_)); }

    QString nameOf(const CaseRecord::Step& step) const {
        const QString name = escaped(qt(matrix_[step.action].name));
        if (step.standing == CaseRecord::Step::Current) {
            return "<b>" + name + "</b>";
        }
        return name + "<br><i>" +
               escaped(step.standing == CaseRecord::Step::Replaced ? tr("replaced") : tr("undone")) + "</i>";
    }

    QString valuesOf(const CaseRecord::Step& step) const {
        if (!step.values) {
            return "<i>" + escaped(tr("This role does not see it.")) + "</i>";
        }
        QStringList lines;
        for (const Field& field : matrix_[step.action].fields) {
            const Value& value = step.values->at(static_cast<std::size_t>(lines.size()));
            lines.push_back(isolated(qt(field.name)) + ": " +
                            (value.isGiven() ? isolated(valueText(field, value)) : tr("left empty")));
        }
        const QString text = escaped(lines.join(u'\n'));
        return step.standing == CaseRecord::Step::Current ? text : "<s>" + text + "</s>";
    }

    const CaseRecord& record_;
    const Matrix& matrix_;
};

[[nodiscard]] bool paintRecord(QPainter& painter, QPagedPaintDevice& device, const CaseRecord& record) {
    // Inter swaps in signs that a PDF cannot name, so a "-" or "<" would go missing from copied text.
    QFont font("DejaVu Sans");
    font.setPixelSize(11);
    return paintPages(painter, device, RecordPages(record).html(), font, CaseWords::identity(record.summary));
}

std::string recordPdf(const CaseRecord& record) {
    // In memory, no page fails.
    return makePdf(
        qt(record.summary.id), QPageLayout::Portrait,
        [&](QPainter& painter, QPagedPaintDevice& pdf) { std::ignore = paintRecord(painter, pdf, record); });
}

using Writer = std::pair<std::string_view, std::string (*)(const CaseRecord&)>;
constexpr std::array writers{Writer{"json", recordJson}, Writer{"csv", recordCsv}, Writer{"pdf", recordPdf},
                             Writer{"fhir", recordFhir}};

} // namespace

Result<std::string> exportRecord(Store& store, const Actor& actor, const std::string& id, RoleId role,
                                 const std::string& format) {
    if (format == "xes") {
        Problems none;
        return eventLog(store, actor, id, none);
    }
    const auto* writer = std::ranges::find(writers, format, &Writer::first);
    if (writer == writers.end()) {
        return Problem{"unknown-format", cat("Plenum does not export a record as ", inQuotes(format), "."),
                       cat("It writes ", join(writers, ", ", [](const Writer& each) { return each.first; }),
                           " and xes.")};
    }
    const auto roleView = store.cases().release(actor, id, role, format);
    return roleView ? Result(writer->second(CaseRecord(*roleView))) : roleView.problem();
}

Refusal printRecord(QPagedPaintDevice& printer, const CaseRecord& record) {
    QPainter painter;
    if (!painter.begin(&printer)) {
        return complaint(RecordPages::tr("The printer cannot be reached. Export the record as PDF instead."));
    }
    const bool isPainted = paintRecord(painter, printer, record);
    const bool isEnded = painter.end();
    const auto* real = dynamic_cast<const QPrinter*>(&printer);
    if (!isPainted || !isEnded ||
        (real && (real->printerState() == QPrinter::Error || real->printerState() == QPrinter::Aborted))) {
        return complaint(RecordPages::tr(
            "The printer failed, so pages may be missing. Print again, or export the record as PDF."));
    }
    return std::nullopt;
}

} // namespace plenum::ui
