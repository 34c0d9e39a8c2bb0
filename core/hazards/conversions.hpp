#pragma once

#include "core/formulas/measures.hpp"

namespace plenum {

/// A formula with `in` added until its scales fit.
struct ConvertedFormula {
    std::string text;
    /// One of the conversions can give endless decimals, as that from minutes to hours does.
    bool isEndless = false;
};

/// The ways to mend all of a formula's slips of scale, the likeliest first. None if a bounded search finds
/// none. `result` is the field that it calculates, or null.
///
/// A bare number that was plainly meant to convert, as in `Grams / 1000`, gives way to the `in`. A 10 or a
/// 100 may have been meant so or not, which makes two ways.
std::vector<ConvertedFormula> conversionsOf(const Formula& formula, const Field* result);

/// The unit of a part that is one value, perhaps capped or with a bare number added. Otherwise empty.
std::string_view plainUnitOf(const Formula& formula, std::size_t part);

/// The largest parts within one that have a plain unit, in the order of the text.
std::vector<std::size_t> valuesIn(const Formula& formula, std::size_t part);

} // namespace plenum
