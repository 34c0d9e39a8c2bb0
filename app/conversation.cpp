#include "app/conversation.hpp"

#include "app/input_lines.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/store/stored_script.hpp"

#include <algorithm>
#include <iostream>

namespace plenum::app {
namespace {

using namespace std::chrono_literals;

Refusal waitFor(Round round, StoredScript& script) {
    const auto isOver = [&] { return script.hasReached(round) || script.hasEnded(); };
    if (script.isShared()) {
        Station::waitUntil(isOver, 30s);
    }
    if (script.hasReached(round)) {
        return std::nullopt;
    }
    return Problem{"not-reached",
                   phrase("This station has not reached round %1 with all its data.", round.number),
                   script.hasEnded()   ? phrase("The case has ended.")
                   : script.isShared() ? phrase("It waited for 30 seconds.")
                                       : phrase("No other station has a part in it.")};
}

} // namespace

void awaitDelivery(Store& store, const Charter& charter, Service& service) {
    const bool isSent = Station::waitUntil(
        [&] { return !service.station() || service.station()->exchange().undelivered() == 0; }, 3s);
    if (!service.station()) {
        return;
    }
    Station& station = *service.station();
    if (!isSent) {
        std::cerr << store.path() << ": note: Other stations have yet to acknowledge "
                  << counted(station.exchange().undelivered(), "%1 letter", "%1 letters").english()
                  << ". They are sent again whenever this station runs.\n";
    }
    for (const Exchange::Delivery& delivery : station.exchange().deliveries(charter)) {
        const auto warn = [&](const std::string& words) {
            std::cerr << tabbedLine(
                {cat(store.path(), ": warning: ", store.stations().nameOf(delivery.peer), words)});
        };
        if (delivery.release == Exchange::Delivery::Older) {
            warn(" runs an older release of Plenum. The case waits until it has been upgraded.");
        } else if (delivery.release == Exchange::Delivery::Newer) {
            warn(" runs a newer release of Plenum. The case waits until this station has been upgraded.");
        } else if (!isSent && !delivery.refusal.empty()) {
            warn(" has not joined. It says: " + delivery.refusal);
        }
        if (delivery.isHalted) {
            warn(" is sent nothing more in this case, notes included.");
        }
    }
}

Exit converse(Store& store, const Actor& actor, const std::string& id, Service& service) {
    StoredScript script(store, actor, id);
    InputLines input;
    const auto roleView = store.cases().look(actor, id);
    const Charter charter = roleView ? roleView->charter() : Charter();
    Station::waitUntil(
        [&] {
            return !service.station() ||
                   std::ranges::none_of(service.station()->exchange().deliveries(charter),
                                        &Exchange::Delivery::isUnconfirmed);
        },
        3s);
    for (auto state = script.state();;) {
        if (!state) {
            return refuseIn(store, state.problem());
        }
        const auto line = std::cout << *state << '\n' << std::flush ? input.next() : std::nullopt;
        if (!line) {
            break;
        }
        if (charter.isShared()) {
            Station::waitUntil([&] { return !script.isBetweenRounds(*line); }, 3s);
        }
        const auto round = StoredScript::awaitedBy(*line);
        state = round ? script.state(waitFor(*round, script)) : script.answer(*line);
    }
    awaitDelivery(store, charter, service);
    return Exit::Fine;
}

} // namespace plenum::app
