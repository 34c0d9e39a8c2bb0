#pragma once

#include "core/expr/evaluator.hpp"
#include "core/matrix/matrix.hpp"

namespace plenum {

/// Plainly artificial entries for an action that keep to its ranges and its limit, given the
/// `earlier` values that the limit names. Nothing if none can be found.
std::optional<Values> sampleEntries(const Matrix& matrix, ActionId action, Valuation earlier, Date today,
                                    Random& random);

} // namespace plenum
