#include "app/report.hpp"
#include "app/stores.hpp"

namespace plenum::app {

Exit backup(const Arguments& arguments) {
    return withActor(arguments, Store::Use::Read, [&](Store& store, const Actor& actor) {
        const auto refusal = store.backUp(actor, arguments.secondFile);
        return refusal ? refuse(arguments.secondFile, *refusal, Exit::BadCall) : Exit::Fine;
    });
}

} // namespace plenum::app
