#include "app/report.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/store/stored_script.hpp"

#include <algorithm>
#include <iostream>

namespace plenum::app {
namespace {

Result<Charter> charterOf(const Arguments& arguments, const Matrix& matrix, People& people) {
    Charter charter{arguments.caseId,
                    {arguments.patient, arguments.patientNumber, parseDate(arguments.born)}};
    charter.seed = arguments.seed;
    charter.sharedRoles = arguments.sharedRoles;
    if (!arguments.born.empty() && !charter.patient.born) {
        return Problem{"wrong-call", cat(inQuotes(arguments.born), " is not a date."),
                       "Write it as 1961-03-05."};
    }
    const auto everyone = people.all();
    for (const std::string& pair : arguments.proxies) {
        const std::size_t sign = pair.rfind('=');
        const auto role = everyone ? matrix.findRole(pair.substr(0, sign)) : everyone.problem();
        if (!role) {
            return role.problem();
        }
        const auto person = std::ranges::find(*everyone, folded(pair.substr(sign + 1)),
                                              [](const Person& each) { return folded(each.name); });
        if (sign == std::string::npos || person == everyone->end()) {
            return Problem{"wrong-call", cat(inQuotes(pair), " names nobody."),
                           "Write --on-behalf ROLE=PERSON."};
        }
        charter.proxies.push_back({*role, person->id});
    }
    return charter;
}

Exit startCase(const Arguments& arguments, Store& store, const Actor& actor) {
    return withDocument(arguments.file, [&](const Document& document) {
        if (!document.matrix) {
            return refuse(document.path, {"not-a-matrix", "Only a case of a matrix can be stored."},
                          Exit::BadCall);
        }
        const auto frozen = FrozenWorkflow::of(document);
        if (!frozen) {
            return refuse(document.path, frozen.problem());
        }
        const auto charter = charterOf(arguments, *document.matrix, store.people());
        const auto started = charter ? store.cases().start(actor, *charter, *frozen) : charter.problem();
        return started ? Exit::Fine : refuseIn(store, started.problem());
    });
}

void warnIfAnotherMatrix(const std::string& path, const Edition& edition) {
    const auto frozen = FrozenWorkflow::of(openDocument(path));
    if (!frozen || frozen->digest() != edition.frozen.digest()) {
        report(path, {{"other-matrix",
                       "The case goes on with the workflow that it started with, not this file's.",
                       {},
                       {},
                       Severity::Note}});
    }
}

Exit converse(Store& store, const Actor& actor, const std::string& id) {
    StoredScript script(store.cases(), actor, id);
    for (auto state = script.state();;) {
        if (!state) {
            return refuseIn(store, state.problem());
        }
        std::string line;
        if (!(std::cout << *state << '\n' << std::flush) || !std::getline(std::cin, line)) {
            return Exit::Fine;
        }
        state = script.answer(line);
    }
}

} // namespace

Exit runStored(const Arguments& arguments) {
    return withActor(arguments, Store::Use::Work, [&](Store& store, const Actor& actor) {
        const auto sight = store.cases().look(actor, arguments.caseId);
        if (!arguments.file.empty() && sight) {
            warnIfAnotherMatrix(arguments.file, sight->edition());
        } else if (!arguments.file.empty() && sight.problem().code == "unknown-case") {
            if (const Exit status = startCase(arguments, store, actor); status != Exit::Fine) {
                return status;
            }
        }
        return converse(store, actor, arguments.caseId);
    });
}

} // namespace plenum::app
