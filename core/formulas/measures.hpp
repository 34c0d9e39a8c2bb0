#pragma once

#include "core/formulas/fields/dimensions.hpp"
#include "core/formulas/fields/field.hpp"

#include <map>
#include <set>

/// The units that the parts of a formula come out in.
namespace plenum {

/// All that a part's unit may be. A bare number in a product may be a plain factor or may convert, as the 100
/// of `Height / 100` does, so a part has one scale for each choice among its bare numbers.
struct Measure {
    enum Kind { Unknown, Bare, Known };

    Kind kind = Unknown;
    Dimension dimension = {};
    std::set<Number> scales = {};
    /// See `Unit::kilograms`.
    int kilograms = 0;
    /// Of a body's weight that is not in kilograms, the scale of its unit.
    std::optional<Number> weightScale = {};
    /// It has a bare number, which may have any dimension.
    bool hasBare = false;
    /// One of them stands in a product.
    bool hasFactor = false;
    /// One of those may be a dose for each kilogram.
    bool hasDose = false;
    /// A concentration's distance from a bare number, as in `4 - Albumin`.
    bool isDeviation = false;
    /// A bare number times that. It turns one substance into another, so no scale follows from it.
    bool isCorrection = false;

    static Measure of(std::string_view unit, bool isBodyWeight = false);
    /// Its one unit, if no bare number leaves that in doubt.
    std::optional<Unit> unit() const;
};

/// By its name, its range or its unit, it seems to hold what a patient weighs.
bool isBodyWeight(const Field& field);

/// A place where the units do not fit.
struct UnitSlip {
    /// The comparison, the sum or the like.
    std::size_t part;
    /// The two operands that differ. One alone differs from the field that it is the result of, or is a
    /// duration that takes a number of one unit of time for another.
    std::vector<std::size_t> sides;
    bool isOfScale;
};

/// Measures parts as they are asked for, each once, and notes the slips in them. What holds a slip has no
/// known unit, so that one slip is not found again further out.
class Measurer {
public:
    /// By part, the unit that it is taken to be converted to. A bare number with none is taken to be left
    /// out.
    using Changes = std::map<std::size_t, std::string>;

    explicit Measurer(const std::vector<Formula::Part>& parts, Changes changes = {})
        : parts_(parts), changes_(std::move(changes)) {}

    const Measure& operator()(std::size_t part);
    /// Those of the whole formula, innermost first. `result` is the field that it calculates, or null.
    std::vector<UnitSlip> slips(const Field* result);
    /// How many scales it has worked out so far.
    std::size_t work() const { return work_; }

private:
    Measure measure(std::size_t index);
    Measure operation(std::size_t index);
    Measure common(std::size_t index);
    /// An operand of anything but a product, where a duration must have come out as it is.
    const Measure& settled(std::size_t index);

    const std::vector<Formula::Part>& parts_;
    Changes changes_;
    std::map<std::size_t, Measure> measures_;
    std::vector<UnitSlip> slips_;
    std::size_t work_ = 0;
};

} // namespace plenum
