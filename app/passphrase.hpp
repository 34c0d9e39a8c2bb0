#pragma once

#include "core/base/problem.hpp"

namespace plenum::app {

/// The first line of a file, or with no file, what is typed on the terminal.
Result<std::string> passphraseFrom(const std::string& file, const std::string& person);

} // namespace plenum::app
