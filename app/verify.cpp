#include "app/report.hpp"
#include "core/formats/file.hpp"
#include "core/workflow/stand_in.hpp"

#include <iostream>

namespace plenum::app {

Exit verify(const Arguments& arguments) {
    return withDocument(arguments.file, [&](const Document& document) {
        return withWorkflow(document, false, [&](const Workflow& workflow) {
            const auto role = roleNamed(arguments.role, document);
            if (!role) {
                return refuse(document.path, role.problem(), Exit::BadCall);
            }
            const std::string& path = arguments.secondFile;
            const auto source = readSource(path);
            if (!source) {
                return refuse(path, source.problem(),
                              source.problem().code == unreadableFile ? Exit::BadCall : Exit::BadInput);
            }
            const Verification verification = verifyRole(workflow, *role, *source);
            report(path, verification.problems, *source);
            if (!verification.workflow) {
                return Exit::BadInput;
            }
            std::cout << path << ": The process keeps to the "
                      << (verification.style == Style::Compact ? "compact" : "explicit") << " local type of "
                      << (*workflow.matrix)[*role] << ".\n";
            return Exit::Fine;
        });
    });
}

} // namespace plenum::app
