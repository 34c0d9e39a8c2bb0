#include "core/store/looks.hpp"

#include "app/stores.hpp"

#include <iostream>

namespace plenum::app {

Exit looks(const Arguments& arguments) {
    return withActor(arguments, Store::Use::Read, [&](Store& store, const Actor& actor) {
        const auto found = looksIn(store, actor);
        if (!found) {
            return refuseIn(store, found.problem());
        }
        for (const auto& [at, person, caseId, what] : *found) {
            if (arguments.caseId.empty() || caseId == arguments.caseId) {
                std::cout << tabbedLine({isoText(at), person, caseId, what});
            }
        }
        return Exit::Fine;
    });
}

} // namespace plenum::app
