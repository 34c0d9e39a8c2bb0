#include "core/formulas/fields/dimensions.hpp"

#include "core/base/text.hpp"
#include "core/expr/elementary.hpp"
#include "core/formulas/fields/units.hpp"

#include <algorithm>
#include <map>

namespace plenum {
namespace {

using UnitsByName = std::map<std::string, Unit, std::less<>>;

/// Each unit goes by the name that `knownAs` gives it, or by a spelling that it lacks.
UnitsByName allUnits() {
    UnitsByName units;
    const auto add = [&](const Dimension& dimension, std::string_view sizes) {
        for (const std::string& entry : split(sizes, ",")) {
            const std::vector<std::string> words = split(entry, " ");
            for (std::size_t name = 1; name < words.size(); ++name) {
                units[words[name]] = {dimension, Number::parse(words[0]).value()};
            }
        }
    };
    const auto of = &Dimension::of;
    add(of(Dimension::Mass, 1), "1 kg kgs, 0.001 g gm, 0.000001 mg, 0.000000001 ug, 0.000000000001 ng,"
                                "0.000000000000001 pg, 0.45359237 [lb_av], 0.028349523125 oz");
    add(of(Dimension::Length, 1), "1 m, 0.01 cm, 0.001 mm, 0.000001 um, 0.0254 in, 0.3048 ft");
    add(of(Dimension::Length, 2), "1 m2, 0.0001 cm2");
    add(of(Dimension::Length, 3), "0.001 L, 0.0001 dL, 0.00001 cL cl, 0.000001 mL cm3,"
                                  "0.000000001 uL mcL mm3, 0.000000000000000001 fL");
    add(of(Dimension::Time, 1), "0.001 ms, 1 s, 60 min, 3600 h, 86400 d, 604800 wk");
    add(of(Dimension::Time, -1), "1 Hz");
    add(of(Dimension::Months, 1), "1 mo, 12 a y yrs");
    add(of(Dimension::Substance, 1), "1 mol, 0.001 mmol, 0.000001 umol micromol, 0.000000001 nmol,"
                                     "0.000000000001 pmol");
    add(of(Dimension::Equivalents, 1), "1 Eq, 0.001 meq");
    add(of(Dimension::Osmoles, 1), "1 Osm, 0.001 mosm");
    add(of(Dimension::Activity, 1), "1000000 MU MIU, 1000 ku kIU, 1 unit [IU], 0.001 mU mIU milliunits,"
                                    "0.000001 uU µU μU uIU µIU μIU");
    add(of(Dimension::Pressure, 1), "1 Pa, 1000 kPa, 100 hPa mbar, 133.322387415 mm[Hg], 98.0665 cm[H2O]");
    add(of(Dimension::Energy, 1), "1 J, 1000 kJ, 4184 kcal");
    add(of(Dimension::Radiation, 1), "1 Gy, 0.01 cGy, 0.001 mGy");
    add(of(Dimension::Temperature, 1), "1.8 Cel, 1 [degF]");
    add({}, "1 tablet capsule drop puff dose vial ampoule bag sachet beat breath cell copy,"
            "0.01 % percent, 0.001 ‰");
    units["bpm"] = {of(Dimension::Time, -1), Number(1) / 60};
    units["kg"].kilograms = units["kgs"].kilograms = 1;
    return units;
}

std::optional<Unit> simpleUnit(std::string_view word) {
    static const UnitsByName units = allUnits();
    // A capital can make another unit of it: giga, molar, ampere. And `mu` may be milli or mega.
    if (isAmong(word, {"G", "M", "mM", "uM", "µM", "μM", "A"})) {
        return std::nullopt;
    }
    auto found = units.find(word);
    found = found == units.end() ? units.find(knownAs(word)) : found;
    return found == units.end() ? std::nullopt : std::optional(found->second);
}

Unit timesUnit(const Unit& unit, const Unit& other, int exponent) {
    return {unit.dimension.times(other.dimension, exponent),
            unit.scale * power(other.scale, exponent).value(), unit.kilograms + (exponent * other.kilograms)};
}

/// A simple unit, perhaps with a power.
std::optional<Unit> raisedUnit(std::string_view word) {
    constexpr auto endings = std::to_array<std::pair<std::string_view, int>>(
        {{"", 1}, {"²", 2}, {"^2", 2}, {"³", 3}, {"^3", 3}, {"⁻¹", -1}, {"^-1", -1}, {"-1", -1}});
    for (const auto& [ending, exponent] : endings) {
        if (const auto base = word.ends_with(ending) ? simpleUnit(word.substr(0, word.size() - ending.size()))
                                                     : std::nullopt) {
            return timesUnit({}, *base, exponent);
        }
    }
    return std::nullopt;
}

/// `mg·h`. After a slash, a product could go on above the line or below it, and is not read.
std::optional<Unit> productUnit(std::string text, bool isBelowLine) {
    for (const std::string_view sign : {"·", "⋅", "×", "."}) {
        for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign)) {
            text.replace(at, sign.size(), "*");
        }
    }
    const std::vector<std::string> words = split(text, "*");
    if (words.empty() || (isBelowLine && words.size() > 1)) {
        return std::nullopt;
    }
    Unit product;
    for (const std::string& word : words) {
        const auto unit = raisedUnit(word);
        if (!unit) {
            return std::nullopt;
        }
        product = timesUnit(product, *unit, 1);
    }
    return product;
}

/// The `10⁹` of `10⁹/L`, the `24` of `mg/24 h`, or the `million` of `million units`.
std::optional<Number> multipleIn(std::string_view word, bool isBelowLine) {
    if (const std::string exponent = powerOfTenIn(word); !exponent.empty()) {
        return exponent.size() <= 2 ? std::optional(Number::step(-std::stoi(exponent))) : std::nullopt;
    }
    if (folded(word) == "million") {
        return 1'000'000;
    }
    const auto number = isBelowLine || word == "1" ? Number::parse(word) : std::nullopt;
    return number > Number(0) ? number : std::nullopt;
}

/// The words between two slashes.
std::optional<Unit> termUnit(std::vector<std::string> words, bool isBelowLine) {
    if (words.size() > 1 && isAmong(words[0], {"x", "×"})) {
        words.erase(words.begin());
    }
    const auto multiple = words.empty() ? std::nullopt : multipleIn(words[0], isBelowLine);
    if (multiple) {
        words.erase(words.begin());
    }
    if (words.empty()) {
        return isBelowLine ? std::nullopt : std::optional(Unit{{}, multiple.value_or(1)});
    }
    // Only `mm Hg` and `cm H2O` may have a space inside.
    const bool isPressure = words.size() == 2 && words[1].starts_with('H') && words[1].size() > 1;
    auto unit = productUnit(join(words, isPressure ? "" : " "), isBelowLine);
    if (unit) {
        unit->scale = unit->scale * multiple.value_or(1);
    }
    return unit;
}

} // namespace

Dimension Dimension::of(Base base, int power) {
    Dimension dimension;
    dimension.powers.at(base) = power;
    return dimension;
}

Dimension Dimension::times(const Dimension& other, int power) const {
    Dimension product;
    std::ranges::transform(powers, other.powers, product.powers.begin(),
                           [power](int own, int others) { return own + (power * others); });
    return product;
}

std::optional<Unit> unitNamed(std::string_view text) {
    constexpr std::size_t longest = 60;
    if (text.empty() || text.size() > longest) {
        return std::nullopt;
    }
    std::vector<std::vector<std::string>> terms(1);
    for (std::string& word : wordsOfUnit(text)) {
        if (word == "/") {
            terms.emplace_back();
        } else {
            terms.back().push_back(std::move(word));
        }
    }
    if (terms.size() == 1 && (terms[0].empty() || multipleIn(terms[0].back(), false))) {
        return std::nullopt;
    }
    Unit whole;
    for (std::size_t index = 0; index < terms.size(); ++index) {
        const auto term = termUnit(terms[index], index > 0);
        if (!term) {
            return std::nullopt;
        }
        whole = timesUnit(whole, *term, index > 0 ? -1 : 1);
    }
    return whole;
}

std::optional<Number> factorBetween(const Unit& from, const Unit& to) {
    const bool isTemperature = from.dimension.powers[Dimension::Temperature] != 0;
    if (from.dimension != to.dimension || (isTemperature && from.scale != to.scale)) {
        return std::nullopt;
    }
    return from.scale / to.scale;
}

} // namespace plenum
