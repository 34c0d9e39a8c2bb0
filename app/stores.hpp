#pragma once

#include "app/commands.hpp"
#include "core/net/station.hpp"

namespace plenum::app {

/// Opens the store that `--store` names, or else the user's own, and goes on with `next`.
Exit withStore(const Arguments& arguments, Store::Use use, const std::function<Exit(Store&)>& next);

/// The same, as `--user` once their passphrase is right, or as the system's user if there are no people.
Exit withActor(const Arguments& arguments, Store::Use use,
               const std::function<Exit(Store&, const Actor&)>& next);

/// Puts a store on the network, reporting what it drops and what keeps it from its relay.
Result<std::unique_ptr<Station>> startStation(Store& store);

/// Names come from people and from other stations, so nothing in them may steer the terminal.
std::string tabbedLine(const std::vector<std::string>& cells);
std::string droppedLine(Store& store, const Dropped& dropped);

/// Reports a problem with a store. Damage is bad input, and all else a wrong call.
Exit refuseIn(const Store& store, const Problem& problem);

} // namespace plenum::app
