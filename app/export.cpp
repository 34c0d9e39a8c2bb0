#include "app/application.hpp"
#include "app/report.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/formats/file.hpp"
#include "core/formats/format.hpp"
#include "core/records/event_log.hpp"
#include "ui/cases/record_file.hpp"

#include <QCoreApplication>

#include <iostream>

namespace plenum::app {
namespace {

/// The role that `--role` names, or the person's only one.
Result<RoleId> roleToExport(const Arguments& arguments, Store& store, const Actor& actor) {
    const auto roleView = store.cases().look(actor, arguments.caseId);
    if (!roleView) {
        return roleView.problem();
    }
    const Matrix& matrix = roleView->edition().matrix();
    if (!arguments.role.empty()) {
        return matrix.findRole(arguments.role);
    }
    const auto person = store.people().behind(actor);
    const std::vector<RoleId> own = person ? roleView->summary().rolesOf(*person) : std::vector<RoleId>();
    if (own.size() == 1) {
        return own[0];
    }
    return Problem{
        "wrong-call", phrase("An export holds what one role may read."),
        phrase("Give --role, as one of: %1.", join(own, ", ", [&](RoleId role) { return matrix[role]; }))};
}

Result<std::string> exported(const Arguments& arguments, Store& store, const Actor& actor,
                             const std::string& format) {
    if (format == "xes") {
        Problems skipped;
        auto log = eventLog(store, actor, arguments.caseId, skipped);
        report(store.path(), skipped);
        return log;
    }
    if (arguments.caseId.empty()) {
        return Problem{"wrong-call", phrase("Only an event log can be of all cases."),
                       phrase("Give --case ID, or --format xes.")};
    }
    const auto role = roleToExport(arguments, store, actor);
    return role ? ui::exportRecord(store, actor, arguments.caseId, *role, format) : role.problem();
}

} // namespace

Exit exportCase(const Arguments& arguments) {
    const std::string& path = arguments.secondFile;
    const std::string format = !arguments.format.empty() ? arguments.format
                               : path.empty()            ? "json"
                                                         : formatOf(path);
    const auto application = makeApplication(format == "pdf" ? Needs::Fonts : Needs::Database);
    return withActor(arguments, Store::Use::Read, [&](Store& store, const Actor& actor) {
        const auto bytes = exported(arguments, store, actor, format);
        if (!bytes) {
            return refuseIn(store, bytes.problem());
        }
        if (path.empty()) {
            std::cout << *bytes;
            return Exit::Fine;
        }
        const auto refusal = writePrivateFile(path, *bytes);
        return refusal ? refuse(path, *refusal, Exit::BadCall) : Exit::Fine;
    });
}

} // namespace plenum::app
