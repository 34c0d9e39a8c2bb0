#pragma once

#include "core/expr/number.hpp"

#include <array>

/// What the units of a ward measure, and how large each is. `in` converts by these sizes, and stored cases
/// rest on its results, so a unit may be added but never changed.
namespace plenum {

/// The power of each thing that can be measured.
struct Dimension {
    /// Months and years have no fixed length in days, so they are measured apart from `Time`.
    enum Base {
        Mass,
        Length,
        Time,
        Months,
        Substance,
        Equivalents,
        Osmoles,
        Activity,
        Pressure,
        Energy,
        Radiation,
        Temperature,
        Bases
    };

    std::array<int, Bases> powers = {};

    static Dimension of(Base base, int power = 1);
    /// Multiplied by `other` to the `power`.
    Dimension times(const Dimension& other, int power = 1) const;

    bool operator==(const Dimension&) const = default;
};

struct Unit {
    Dimension dimension = {};
    /// Its size in kilograms, metres, seconds and so on. Of a temperature, the size of one degree.
    Number scale = 1;
    /// The power of `kg` as it is written, which is -1 in `mg/kg`. It tells a body's weight from a drug's.
    int kilograms = 0;
};

/// `mg`, `10⁹/L`, `mL/min/1.73 m²` or `mg·h/L`. Nothing unless all of it is known and can mean but one thing.
std::optional<Unit> unitNamed(std::string_view text);

/// What a value in `from` is multiplied by to be in `to`. Nothing if they measure different things, or are
/// scales of temperature, which begin at different points.
std::optional<Number> factorBetween(const Unit& from, const Unit& to);

} // namespace plenum
