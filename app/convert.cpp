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
        report(path, leftOutOf(*document.draft, format));
        return writeOutput(path, writeDraft(*document.draft, format));
    });
}

} // namespace plenum::app
