#pragma once

#include "app/commands.hpp"
#include "core/net/station.hpp"

namespace plenum::app {

/// Answers the lines of standard input for a stored case. The station, if there is one, works meanwhile.
Exit converse(Store& store, const Actor& actor, const std::string& id, Station* station);

} // namespace plenum::app
