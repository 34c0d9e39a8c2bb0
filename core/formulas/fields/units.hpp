#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plenum {

/// How sure it is that text after a range, or after a type, is a unit and not something that was meant to be
/// enforced.
enum class UnitLikeness {
    /// It has a number, a sign or a range where no unit does.
    No,
    /// It has a word that ranges are written with, such as `to` or `million`.
    Doubtful,
    /// Words that Plenum does not know.
    Plausible,
    Known
};

UnitLikeness unitLikenessOf(std::string_view text);

/// The one name of a word that is known in any case; else empty.
std::string knownAs(std::string_view word);

/// Words, with `/` as one of its own, for `per` too: `mg per 24h` gives `mg`, `/`, `24` and `h`.
std::vector<std::string> wordsOfUnit(std::string_view unit);

/// `9` for `10⁹`, `10^9`, `10*9`, `10E9` and `×10⁹`; else empty.
std::string powerOfTenIn(std::string_view word);

/// The unit's code in UCUM, only if all of it is known and can mean but one thing.
std::optional<std::string> ucumCodeOf(std::string_view unit);

/// `mcg`, `ug` and `µg` are one unit.
bool isSameUnit(std::string_view a, std::string_view b);

} // namespace plenum
