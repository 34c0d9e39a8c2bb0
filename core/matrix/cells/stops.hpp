#pragma once

#include "core/matrix/draft.hpp"
#include "core/matrix/matrix.hpp"

namespace plenum {

class FormulaNames;

/// Whether a `Cancelled by` cell exempts its action from the stops of the loops around it.
bool saysNever(std::string_view cell);

/// Gives each action its cancellers, and marks the stops. The loops' clauses must have been read.
Problems readStops(const Draft& draft, Matrix& matrix, const FormulaNames& names);

/// The rules on what may cancel what. `earlier` are the problems so far, so that one mistake is reported
/// once.
Problems checkStops(const Matrix& matrix, const Problems& earlier);

} // namespace plenum
