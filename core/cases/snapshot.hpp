#pragma once

#include "core/cases/edition.hpp"
#include "core/session/seat.hpp"

namespace plenum {

/// The roles of a case at rest, as text. A snapshot only saves time: the journal says everything.
std::string snapshotText(const std::vector<RoleSnapshot>& roles);
Result<std::vector<RoleSnapshot>> readSnapshot(std::string_view text, const Edition& edition);

} // namespace plenum
