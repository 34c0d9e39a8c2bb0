#include "ui/cases/record_file.hpp"

#include "core/base/text.hpp"
#include "core/records/event_log.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/cases/record_pages.hpp"
#include "ui/widgets/text.hpp"

#include <QDate>
#include <QFont>

namespace plenum::ui {
namespace {

std::string recordPdf(const CaseRecord& record) {
    return pdfOf(paperOf(record));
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
        return Problem{"unknown-format", phrase("Plenum does not export a record as %1.", inQuotes(format)),
                       phrase("It writes %1 and xes.",
                              join(writers, ", ", [](const Writer& each) { return each.first; }))};
    }
    const auto roleView = store.cases().release(actor, id, role, format);
    return roleView ? Result(writer->second(CaseRecord(*roleView))) : roleView.problem();
}

Paper paperOf(const CaseRecord& record) {
    return {qt(record.summary.id), CaseWords::identity(record.summary), recordHtml(record)};
}

} // namespace plenum::ui
