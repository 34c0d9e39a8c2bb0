#pragma once

#include "core/expr/solver.hpp"
#include "core/types/type.hpp"

namespace plenum {

/// What a role may assume of messages between others, by the place in a global type from which it may.
///
/// A sender proves its constraint only if it gets as far as sending. So a constraint such as `a <= x and x <=
/// 5` says nothing of `a` to a role that can act before that. It is safe once the role has received
/// something, or passed a sum, that had to wait for the message. It is safe at once if some value meets it
/// whatever the other variables are, since it then tells of its own value alone.
using Hearsay = std::unordered_map<const Type*, Expr>;

Hearsay hearsayOf(const Type* global, RoleId role, Arena& arena, Solver& solver);

} // namespace plenum
