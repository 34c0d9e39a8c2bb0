#pragma once

#include "core/process/process.hpp"

namespace plenum {

/// The conductor of the paper's figure 4.3, written from its local type: it offers whatever it may
/// be told, and picks at random among what it may announce. It links on `channel` as the last role.
const Process* conductorProcess(Arena& arena, const Type* local, Name channel, int roles);

} // namespace plenum
