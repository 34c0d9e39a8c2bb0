#include "app/report.hpp"
#include "core/formats/file.hpp"
#include "core/formats/format.hpp"

namespace plenum::app {

Exit convert(const Arguments& arguments) {
    return withDocument(arguments.file, [&](const Document& document) {
        if (!document.draft) {
            return refuse(document.path, {"not-a-matrix", "A program cannot be converted to a table."},
                          Exit::BadCall);
        }
        const std::string& path = arguments.secondFile;
        if (!document.draft->scenarios.empty() && endingOf(path) != "json") {
            report(path, {{"scenarios-left-out",
                           "A table has no place for the scenarios.",
                           "Keep the JSON file too.",
                           {},
                           Severity::Warning}});
        }
        return writeOutput(path, writeDraft(*document.draft, endingOf(path)));
    });
}

} // namespace plenum::app
