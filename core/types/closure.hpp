#pragma once

#include "core/types/type.hpp"

namespace plenum {

/// For each of some loops that jump to one another, the outer variables that it needs: those that
/// its body reads or hands on, and does not bind. Adding them to its parameters closes it, since a
/// jump keeps whatever it does not assign. No binder in the loops may hide another.
std::vector<std::vector<Name>> outerVariables(const std::vector<Loop*>& loops);

} // namespace plenum
