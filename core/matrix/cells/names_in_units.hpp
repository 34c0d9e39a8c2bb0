#pragma once

#include "core/matrix/draft.hpp"
#include "core/matrix/matrix.hpp"

namespace plenum {

/// Refuses a unit that names another field, as in `number 0.. days` beside a field called Days. One
/// declaration alone cannot tell that this was meant as a bound.
Problems checkNamesInUnits(const Draft& draft, const Matrix& matrix);

} // namespace plenum
