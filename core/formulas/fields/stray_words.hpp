#pragma once

#include "core/base/problem.hpp"
#include "core/formulas/fields/declaration.hpp"

namespace plenum {

/// Refuses words that ask for something, such as `only if pregnant` or `// Tick one`, and would otherwise
/// pass for a unit, a name or an option and do nothing.
Refusal checkForStrayWords(const Declaration& parts);

/// Where the `=` of an option such as `mild = 1` stands, if it has one.
std::size_t pointsSignIn(std::string_view option);

} // namespace plenum
