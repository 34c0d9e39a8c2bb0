#pragma once

#include "core/matrix/matrix.hpp"

namespace plenum {

/// A formula, or a part of one, in the designer's words: `Dose ≤ 2 × Weight`.
std::string formulaText(Expr formula, const Matrix& matrix);

} // namespace plenum
