#pragma once

#include "core/process/checker.hpp"

namespace plenum {

/// Roughly how long the text of the erased types and their conductors would be, without making them.
long double estimateErasedBytes(const TypedProgram& typed);

/// `bytes` is the estimate, or 0 if all that is known is that it passes `mostBytes`.
Problem tooLargeToErase(long double bytes, std::size_t mostBytes);

} // namespace plenum
