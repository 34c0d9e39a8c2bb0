#include "core/formulas/version.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <charconv>
#include <memory>

namespace plenum {

std::optional<MatrixVersion> MatrixVersion::read(std::string_view text) {
    MatrixVersion version;
    const char* end = std::to_address(text.end());
    if (const char* point = std::from_chars(std::to_address(text.begin()), end, version.number).ptr;
        point != end) {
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
