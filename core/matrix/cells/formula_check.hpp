#pragma once

#include "core/matrix/matrix.hpp"

namespace plenum {

/// Checks who must be able to read the fields of each formula.
Problems checkFormulas(const Matrix& matrix);

} // namespace plenum
