#include "app/application.hpp"
#include "app/report.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/formats/file.hpp"
#include "ui/cases/record_file.hpp"

#include <QCoreApplication>

#include <iostream>

namespace plenum::app {
namespace {

/// The role that `--role` names, or the person's only one.
Result<RoleId> roleToExport(const Arguments& arguments, Store& store, const Actor& actor) {
    const auto sight = store.cases().look(actor, arguments.caseId);
    if (!sight) {
        return sight.problem();
    }
    const Matrix& matrix = sight->edition().matrix();
    if (!arguments.role.empty()) {
        return matrix.findRole(arguments.role);
    }
    const auto person = store.people().behind(actor);
    const std::vector<RoleId> own = person ? sight->summary().rolesOf(*person) : std::vector<RoleId>();
    if (own.size() == 1) {
        return own[0];
    }
    return Problem{
        "wrong-call", "An export holds what one role may read.",
        cat("Give --role, as one of: ", join(own, ", ", [&](RoleId role) { return matrix[role]; }), ".")};
}

} // namespace

Exit exportCase(const Arguments& arguments) {
    const std::string& path = arguments.secondFile;
    const std::string format = !arguments.format.empty() ? arguments.format
                               : path.empty()            ? "json"
                                                         : ui::recordFormatOf(path);
    const auto application = makeApplication(format == "pdf" ? Needs::Fonts : Needs::Database);
    return withActor(arguments, Store::Use::Read, [&](Store& store, const Actor& actor) {
        const auto role = roleToExport(arguments, store, actor);
        const auto bytes =
            role ? ui::exportRecord(store.cases(), actor, arguments.caseId, *role, format) : role.problem();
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
