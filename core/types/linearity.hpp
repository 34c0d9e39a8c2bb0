#pragma once

#include "core/types/type.hpp"

namespace plenum {

/// Finds two messages of a global type that race on one channel (Honda, Yoshida and Carbone, POPL
/// 2008). A later message is safe if its receiver acts after the earlier one is received, and its
/// sender does too or sent the earlier one itself. A symmetric sum orders everything.
Refusal findRace(const Type* global);

} // namespace plenum
