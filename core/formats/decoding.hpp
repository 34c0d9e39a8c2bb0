#pragma once

#include "core/base/problem.hpp"

namespace plenum {

/// A text file as UTF-8 with plain line ends, however it was saved. A code page cannot be known for
/// certain, so `notes` says which one was taken. A file that is not text is refused.
Result<std::string> decodeText(std::string_view bytes, Problems& notes);

/// Bytes in an encoding that is known, as UTF-8. Nothing if they are not in it, or there is no such encoding.
std::optional<std::string> decodeAs(std::string_view bytes, const std::string& encoding);

} // namespace plenum
