#pragma once

#include "core/formulas/measures.hpp"

namespace plenum {

/// A formula's text with an `in` after each part that is converted, and without the numbers that are left
/// out. The parts must not overlap, and a number must be a factor or a divisor.
std::string convertedText(const Formula& formula, const Measurer::Changes& changes);

} // namespace plenum
