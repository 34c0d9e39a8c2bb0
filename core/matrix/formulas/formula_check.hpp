#pragma once

#include "core/matrix/matrix.hpp"

#include <set>

namespace plenum {

/// Reads each action's `Condition` and `Limit` into `matrix`, and checks the rules on which fields
/// they may name and who must be able to read those. A name that may belong to one of the
/// `unreadFields` actions, whose own problem is reported, is passed over in silence.
Problems readFormulas(const Draft& draft, Matrix& matrix, const std::set<ActionId>& unreadFields);

} // namespace plenum
