#include "core/matrix/version.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <charconv>

namespace plenum {

std::optional<MatrixVersion> MatrixVersion::read(std::string_view text) {
    MatrixVersion version;
    const char* end = text.data() + text.size();
    if (const char* point = std::from_chars(text.data(), end, version.number).ptr; point != end) {
        std::from_chars(point + 1, end, version.revision);
    }
    return version.text() == text ? std::optional(version) : std::nullopt;
}

std::string MatrixVersion::text() const {
    return cat(number, '.', revision);
}

std::string MatrixVersion::keyOf(std::string_view name) const {
    return *this == firstVersion ? foldedAsAtFirst(name) : folded(name);
}

} // namespace plenum
