#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace plenum {

/// A cell that lists Ids or roles.
struct NameList {
    /// Known names as `recognise` gave them, and any other part as it was written.
    std::vector<std::string> names;
    /// Set when the cell can be split into known names in more than one way.
    bool ambiguous = false;
};

using Recogniser = std::function<std::optional<std::string>(std::string_view)>;

/// Splits at commas, semicolons, line breaks or spaces. A name may itself hold those, and in
/// brackets it is taken whole: `[1,2]`.
NameList readNameList(std::string_view cell, const Recogniser& recognise);

/// A cell that `readNameList` reads back as `names`.
std::string writeNameList(const std::vector<std::string>& names, const Recogniser& recognise);

} // namespace plenum
