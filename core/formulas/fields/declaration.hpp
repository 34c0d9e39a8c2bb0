#pragma once

#include "core/formulas/version.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plenum {

/// `Dose?: number 1..400 mg`, cut into its parts. Unlike a `Field` it may be wrong, but no part of what was
/// written is lost. The reader and the inspector both go by it, so what is shown is what is enforced.
struct Declaration {
    std::string name;
    bool optional = false;
    /// Empty if there is no colon.
    std::string type = "text";
    std::string low = {};
    std::string high = {};
    std::string unit = {};
    /// With `|` between them.
    std::string options = {};
    /// What was written after a type that takes no such thing.
    std::string surplus = {};
    /// The unit stands in quotation marks, which say that it is one whatever its words.
    bool isUnitQuoted = false;
    /// The n of `number(n)`.
    std::string decimals = {};
    bool isFromPatient = false;
    /// What follows `=`.
    std::optional<std::string> formula = {};
    /// It ends with `public`, before any `=`.
    bool isPublic = false;
    /// What follows `from chart within`.
    std::optional<std::string> freshness = {};
    /// What follows `charted as`, or empty for `charted` alone.
    std::optional<std::string> chartedAs = {};

    /// Before a version `settlesHazards`, `public` is part of a unit, and `(optional)` part of a name.
    static Declaration read(std::string_view text, MatrixVersion version = newestVersion);
    /// Reads back as the same parts: one that would run into the next is put in quotation marks. Parts that
    /// the type does not take are left out.
    std::string text() const;

    bool operator==(const Declaration&) const = default;
};

/// Splits a `Fields` cell at semicolons and line breaks, except inside parentheses and a formula's
/// quotations.
std::vector<std::string> declarationsIn(std::string_view cell);

} // namespace plenum
