#pragma once

#include "core/types/type.hpp"

namespace plenum {

/// For each of some loops that jump to one another, the outer variables that it needs: those that
/// its body reads or hands on, and does not bind. Adding them to its parameters closes it, since a
/// jump keeps whatever it does not assign. No binder in the loops may hide another.
std::vector<std::vector<Name>> outerVariables(const std::vector<Loop*>& loops);

/// The sort of each variable that a global type binds, or none for a name that it binds with several.
using VariableSorts = NameMap<std::optional<Sort>>;
VariableSorts sortsOfVariables(const Type* global);

/// Whether this one node reads a variable as it was before the node.
bool reads(const Type& type, Name variable);
/// Whether what follows this node can no longer read it: it is bound anew, or a loop, which is closed,
/// begins.
bool hides(const Type& type, Name variable);

} // namespace plenum
