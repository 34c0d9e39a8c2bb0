#include "app/report.hpp"
#include "core/base/text.hpp"
#include "core/formats/format.hpp"

namespace plenum::app {

Exit convert(const Arguments& arguments) {
    return withDocument(arguments.file, [&](const Document& document) {
        if (!document.draft) {
            return refuse(document.path, {"not-a-matrix", "A program cannot be converted to a table."},
                          Exit::BadCall);
        }
        const std::string& path = arguments.secondFile;
        const std::string format = formatOf(path);
        const bool isTable = format != "json" && format != "bpmn" && format != "fhir";
        for (const auto& [code, what, hasAny] :
             {std::tuple("scenarios-left-out", "scenarios", !document.draft->scenarios.empty()),
              std::tuple("notes-left-out", "notes of the import", !document.draft->importNotes.empty())}) {
            if (isTable && hasAny) {
                report(path, {{code,
                               cat("A table has no place for the ", what, "."),
                               "Keep the JSON file too.",
                               {},
                               Severity::Warning}});
            }
        }
        return writeOutput(path, writeDraft(*document.draft, format));
    });
}

} // namespace plenum::app
