#pragma once

#include "core/matrix/matrix.hpp"

namespace plenum {

/// Checks who must be able to read the fields of each formula, and notes what its comparisons give away.
Problems checkFormulas(const Matrix& matrix);

} // namespace plenum
