#pragma once

#include "core/base/problem.hpp"

namespace plenum {

/// The code of a problem with the file itself, as opposed to what it holds.
constexpr std::string_view unreadableFile = "unreadable-file";

/// Refuses a file past the size limit without reading it all. Paths are UTF-8.
Result<std::string> readFile(const std::string& path);

/// Atomic: after a failure the old file is still whole.
Refusal writeFile(const std::string& path, std::string_view bytes);

/// The same, for a file that only its owner may read.
Refusal writePrivateFile(const std::string& path, std::string_view bytes);

/// In lower case, without the dot.
std::string endingOf(const std::string& path);

} // namespace plenum
