#include "core/formulas/measures.hpp"

#include "core/base/text.hpp"
#include "core/expr/elementary.hpp"
#include "core/formulas/fields/units.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// These keep the choice among bare numbers small. A part that goes past them has no known unit.
constexpr std::size_t mostScales = 1024;
constexpr int highestPower = 12;

/// No factor between two units is anywhere near so long.
void addScale(Measure& measure, const std::optional<Number>& scale) {
    constexpr std::size_t longest = 120;
    if (scale && scale->text().size() <= longest) {
        measure.scales.insert(*scale);
    }
}

Measure ifBounded(Measure measure) {
    const bool isBounded = !measure.scales.empty() && measure.scales.size() <= mostScales &&
                           std::abs(measure.kilograms) <= highestPower &&
                           std::ranges::all_of(measure.dimension.powers,
                                               [](int power) { return std::abs(power) <= highestPower; });
    return isBounded ? std::move(measure) : Measure();
}

Measure measureOfLiteral(const Formula::Part& part) {
    const Number size = magnitudeOf(part.value->value).value_or(0).abs();
    if (part.gives == Formula::Part::Other || (part.gives == Formula::Part::Amount && !part.unit.empty())) {
        return Measure::of(part.unit);
    }
    if (size == Number(0)) {
        return {.kind = Measure::Bare, .scales = {1}};
    }
    if (part.gives == Formula::Part::Amount) {
        return {.kind = Measure::Bare, .scales = {1, Number(1) / size}, .hasBare = true};
    }
    // In `Wait * 1 h`, the duration is the factor that turns hours into seconds.
    const Number unit = unitNamed(part.unit).value_or(Unit{{}, size}).scale;
    return {.kind = Measure::Known, .scales = {Number(1) / size, Number(1) / unit}};
}

bool isDoseByWeight(const Measure& dose, const Measure& other) {
    return dose.hasDose && dose.kilograms > std::max(0, other.kilograms);
}

/// What `factor`, a bare number, makes of a product that it is the last to join.
void noteBareFactor(Measure& product, const Measure& factor, int exponent) {
    const auto converts = [&](const Number& by) {
        return factor.scales.contains(exponent > 0 ? by : Number(1) / by);
    };
    product.hasFactor = true;
    if (product.weightScale && converts(Number(1) / *product.weightScale)) {
        product.weightScale.reset();
        ++product.kilograms;
    } else if (exponent > 0 || !(converts(1000) || converts(1'000'000))) {
        product.hasDose = true;
    }
}

/// `a` times `b`, or with an exponent of -1 divided by it.
Measure productOf(const Measure& a, const Measure& b, int exponent) {
    if (a.kind == Measure::Unknown || b.kind == Measure::Unknown ||
        a.scales.size() * b.scales.size() > 2 * mostScales || (exponent < 0 && isDoseByWeight(b, a))) {
        return {};
    }
    Measure product{.kind = std::max(a.kind, b.kind),
                    .dimension = a.dimension.times(b.dimension, exponent),
                    .kilograms = a.kilograms + (exponent * b.kilograms),
                    .weightScale = a.weightScale || exponent < 0 ? a.weightScale : b.weightScale,
                    .hasBare = a.hasBare || b.hasBare,
                    .hasFactor = a.hasFactor || b.hasFactor,
                    .hasDose = a.hasDose || (exponent > 0 && b.hasDose)};
    for (const Number& first : a.scales) {
        for (const Number& second : b.scales) {
            addScale(product, exponent > 0 ? first * second : first / second);
        }
    }
    if (b.kind == Measure::Bare && b.hasBare) {
        noteBareFactor(product, b, exponent);
        product.isCorrection = a.isDeviation || a.isCorrection;
    } else if (a.kind == Measure::Bare && a.hasBare) {
        noteBareFactor(product, a, 1);
        product.isCorrection = exponent > 0 && b.isDeviation;
    }
    return ifBounded(std::move(product));
}

/// `exponent` is null unless it is a constant.
Measure raisedMeasure(const Measure& base, const Number* exponent) {
    if (base.kind == Measure::Unknown || !exponent || exponent->abs() > Number(highestPower)) {
        return {};
    }
    Measure raised{.kind = base.kind, .hasBare = base.hasBare, .hasFactor = base.hasFactor};
    for (std::size_t index = 0; index < raised.dimension.powers.size(); ++index) {
        const auto whole = (*exponent * base.dimension.powers.at(index)).toInteger();
        if (!whole) {
            return {};
        }
        raised.dimension.powers.at(index) = static_cast<int>(*whole);
    }
    raised.kilograms = static_cast<int>((*exponent * base.kilograms).toInteger().value_or(0));
    for (const Number& scale : base.scales) {
        addScale(raised, power(scale, *exponent));
    }
    return ifBounded(std::move(raised));
}

/// The unit that two known ones can both have, or nothing if they do not fit.
std::optional<Measure> sharedMeasure(const Measure& a, const Measure& b) {
    const bool isAlike = a.dimension == b.dimension;
    const auto takesAnyUnit = [&](const Measure& side, const Measure& other) {
        return isAlike ? side.isCorrection || isDoseByWeight(side, other) : side.hasBare;
    };
    const bool aYields = takesAnyUnit(a, b);
    const bool bYields = takesAnyUnit(b, a);
    if (aYields && bYields) {
        return Measure();
    }
    Measure shared = aYields ? b : a;
    shared.hasBare = a.hasBare || b.hasBare;
    shared.hasFactor = a.hasFactor || b.hasFactor;
    shared.isDeviation = false;
    if (aYields || bYields) {
        return shared;
    }
    shared.hasDose |= b.hasDose;
    std::erase_if(shared.scales, [&](const Number& scale) { return !isAlike || !b.scales.contains(scale); });
    return shared.scales.empty() ? std::nullopt : std::optional(shared);
}

} // namespace

Measure Measure::of(std::string_view unit, bool isBodyWeight) {
    const auto known = unitNamed(unit);
    if (!known) {
        return {};
    }
    Measure measure{Known, known->dimension, {known->scale}, known->kilograms};
    if (isBodyWeight && known->kilograms == 0 && known->dimension == Dimension::of(Dimension::Mass)) {
        measure.weightScale = known->scale;
    }
    return measure;
}

std::optional<Unit> Measure::unit() const {
    return kind == Known && !hasFactor ? std::optional(Unit{dimension, *scales.begin(), kilograms})
                                       : std::nullopt;
}

bool isBodyWeight(const Field& field) {
    constexpr int lightestGrams = 200;
    const std::string unit = field.unit.empty() ? "" : knownAs(field.unit);
    if (unit != "g") {
        return unit == "[lb_av]";
    }
    const std::string name = folded(field.name);
    return name.find("weight") != std::string::npos || name.find("vægt") != std::string::npos ||
           (magnitudeOf(field.low) >= Number(lightestGrams));
}

const Measure& Measurer::operator()(std::size_t part) {
    if (const auto known = measures_.find(part); known != measures_.end()) {
        return known->second;
    }
    Measure found = measure(part);
    if (const auto change = changes_.find(part); change != changes_.end()) {
        const bool hasBare = found.hasBare;
        found = change->second.empty() ? Measure{.kind = Measure::Bare, .scales = {1}}
                                       : Measure::of(change->second);
        found.hasBare = hasBare && found.kind == Measure::Known;
    }
    work_ += 1 + found.scales.size();
    return measures_[part] = std::move(found);
}

std::vector<UnitSlip> Measurer::slips(const Field* result) {
    const std::size_t whole = parts_.size() - 1;
    const Measure& given = settled(whole);
    const Measure wanted = result ? Measure::of(result->unit) : Measure();
    if (given.kind == Measure::Known && wanted.kind == Measure::Known && !sharedMeasure(wanted, given)) {
        slips_.push_back({whole, {whole}, given.dimension == wanted.dimension});
    }
    return std::move(slips_);
}

const Measure& Measurer::settled(std::size_t index) {
    const Measure& found = (*this)(index);
    if (parts_[index].gives != Formula::Part::Span) {
        return found;
    }
    if (found.kind == Measure::Known && found.dimension == Dimension::of(Dimension::Time) &&
        !found.scales.contains(1)) {
        slips_.push_back({index, {index}, true});
    }
    return measures_[index] = {};
}

Measure Measurer::measure(std::size_t index) {
    const Formula::Part& part = parts_[index];
    switch (part.kind) {
    case Formula::Part::Literal:
        return measureOfLiteral(part);
    case Formula::Part::Enclosed:
        return (*this)(part.operands[0]);
    case Formula::Part::Operation:
        return operation(index);
    case Formula::Part::Named:
    case Formula::Part::Series:
    case Formula::Part::Conversion:
        break;
    }
    std::ranges::for_each(part.operands, [this](std::size_t operand) { settled(operand); });
    return Measure::of(part.unit, part.isBodyWeight);
}

Measure Measurer::operation(std::size_t index) {
    const Formula::Part& part = parts_[index];
    const std::vector<std::size_t>& operands = part.operands;
    const Op op = part.value->op;
    if (bindingOf(op) == Binding::Product &&
        (part.gives == Formula::Part::Span || parts_[operands[0]].gives == Formula::Part::Amount)) {
        const Measure& first = (*this)(operands[0]);
        return productOf(first, (*this)(operands[1]), op == Op::Multiply ? 1 : -1);
    }
    std::ranges::for_each(operands, [this](std::size_t operand) { settled(operand); });
    if (op == Op::Root || op == Op::Power) {
        const Number half = Number(1) / 2;
        return raisedMeasure((*this)(operands[0]),
                             op == Op::Root ? &half : parts_[operands[1]].value->value.as<Number>());
    }
    if (op >= Op::Round && op <= Op::Absolute) {
        return (*this)(operands[0]);
    }
    if (isComparison(op)) {
        common(index);
    }
    return part.hasUnitOfOperands() ? common(index) : Measure();
}

Measure Measurer::common(std::size_t index) {
    const Formula::Part& part = parts_[index];
    const std::size_t earlierSlips = slips_.size();
    Measure bare{.kind = Measure::Bare};
    Measure shared;
    std::size_t first = 0;
    bool isUnknown = part.gives == Formula::Part::Span;
    for (const std::size_t operand : part.operands) {
        const Measure& next = (*this)(operand);
        if (next.kind == Measure::Unknown) {
            isUnknown |= parts_[operand].gives == Formula::Part::Amount;
        } else if (next.kind == Measure::Bare) {
            bare.scales.insert(next.scales.begin(), next.scales.end());
            bare.hasBare |= next.hasBare;
        } else if (shared.kind == Measure::Unknown) {
            std::tie(shared, first) = std::pair(next, operand);
        } else if (const auto both = sharedMeasure(shared, next)) {
            shared = *both;
            isUnknown |= shared.kind == Measure::Unknown;
        } else {
            slips_.push_back({index, {first, operand}, shared.dimension == next.dimension});
        }
    }
    if (isUnknown || slips_.size() > earlierSlips) {
        return {};
    }
    if (shared.kind == Measure::Unknown) {
        return ifBounded(std::move(bare));
    }
    // A number that is added may carry a dimension, as in `220 - Age`. One that only caps a value does not.
    if (const Op op = part.value->op; bindingOf(op) == Binding::Sum && bare.hasBare) {
        const Dimension concentration =
            Dimension::of(Dimension::Mass).times(Dimension::of(Dimension::Length, -3));
        shared.hasBare = true;
        shared.isDeviation = op == Op::Subtract && shared.dimension == concentration;
    }
    return shared;
}

} // namespace plenum
