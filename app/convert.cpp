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
        const auto bytes = writeDraft(*document.draft, endingOf(path));
        if (!bytes) {
            return refuse(path, bytes.problem(),
                          bytes.problem().code == "unknown-format" ? Exit::BadCall : Exit::BadInput);
        }
        const auto refusal = writeFile(path, *bytes);
        return refusal ? refuse(path, *refusal, Exit::BadCall) : Exit::Fine;
    });
}

} // namespace plenum::app
