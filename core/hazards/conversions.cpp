#include "core/hazards/conversions.hpp"

#include "core/base/text.hpp"
#include "core/formulas/fields/units.hpp"
#include "core/hazards/converted_text.hpp"

#include <algorithm>
#include <functional>
#include <ranges>

namespace plenum {
namespace {

using Changes = Measurer::Changes;

bool isBareNumber(const Formula::Part& part) {
    return part.kind == Formula::Part::Literal && part.gives == Formula::Part::Amount && part.unit.empty();
}

/// Visits a part, and the amounts and durations within each for which `enters` is true.
void visitAmounts(const Formula& formula, std::size_t index, const std::function<bool(std::size_t)>& enters) {
    if (!enters(index)) {
        return;
    }
    for (const std::size_t operand : formula.parts[index].operands) {
        if (formula.parts[operand].gives != Formula::Part::Other) {
            visitAmounts(formula, operand, enters);
        }
    }
}

/// `mg/kg` with each of its words in turn replaced by each of the `words` that measures the same.
std::vector<std::string> variantsOf(std::string_view unit, const std::vector<std::string>& words) {
    const std::vector<std::string> own = wordsOfUnit(unit);
    std::vector<std::string> variants;
    for (const std::string& word : words) {
        const Unit other = unitNamed(word).value();
        for (std::size_t place = 0; place < own.size(); ++place) {
            if (const auto old = unitNamed(own[place]); old && old->dimension == other.dimension) {
                std::string text;
                for (std::size_t at = 0; at < own.size(); ++at) {
                    text += cat(at == 0 || own[at] == "/" || own[at - 1] == "/" ? "" : " ",
                                at == place ? word : own[at]);
                }
                variants.push_back(text);
            }
        }
    }
    return variants;
}

/// Whether a number is the `factor`, upside down or rounded. For a power of ten, so is any other that has at
/// least `zeros` zeros.
bool resemblesFactor(const Number& number, const Number& factor, std::size_t zeros) {
    const auto atLeastOne = [](const Number& any) { return any < Number(1) ? Number(1) / any : any; };
    const auto zerosOf = [](const Number& any) {
        const std::string text = any.text();
        return text[0] == '1' && text.find_first_not_of('0', 1) == std::string::npos ? text.size() - 1 : 0;
    };
    if (number <= Number(0)) {
        return false;
    }
    const Number size = atLeastOne(number);
    const Number right = atLeastOne(factor);
    constexpr int fiftieth = 50;
    return (size - right).abs() * fiftieth <= right || (zerosOf(right) > 0 && zerosOf(size) >= zeros);
}

/// Tries conversions for the innermost slip, keeps the one that leaves the fewest, and goes on to the next.
class ConversionSearch {
public:
    ConversionSearch(const Formula& formula, const Field* result, bool dropsTens)
        : formula_(formula), parts_(formula.parts), result_(result), dropsTens_(dropsTens),
          unchanged_(parts_) {}

    std::optional<ConvertedFormula> run() {
        constexpr int mostRounds = 12;
        std::vector<UnitSlip> slips = slipsWith({});
        for (int round = 0; round < mostRounds; ++round) {
            const auto slip = std::ranges::find(slips, true, &UnitSlip::isOfScale);
            if (slip == slips.end()) {
                return written();
            }
            if (!mend(*slip, slips)) {
                break;
            }
        }
        return std::nullopt;
    }

private:
    /// Some parts, all to be put in one unit, and where a number that tried to do so would stand.
    struct Attempt {
        std::vector<std::size_t> parts;
        std::string unit;
        std::size_t scope;
    };

    std::vector<UnitSlip> slipsWith(Changes changes) {
        Measurer measurer(parts_, std::move(changes));
        std::vector<UnitSlip> slips = measurer.slips(result_);
        work_ += measurer.work();
        return slips;
    }

    /// `slip` is a copy, since `slips` become those that are left.
    bool mend(UnitSlip slip, std::vector<UnitSlip>& slips) {
        constexpr std::size_t mostWork = 200'000;
        const auto ofDimension = std::ranges::count(slips, false, &UnitSlip::isOfScale);
        const auto isSame = [&](const UnitSlip& other) {
            return other.part == slip.part && other.sides == slip.sides;
        };
        std::optional<Changes> best;
        for (const Attempt& attempt : attemptsAt(slip)) {
            for (const Changes& changes : changesFor(attempt)) {
                std::vector<UnitSlip> left = slipsWith(changes);
                if (left.size() + (best ? 1 : 0) <= slips.size() && std::ranges::none_of(left, isSame) &&
                    std::ranges::count(left, false, &UnitSlip::isOfScale) <= ofDimension) {
                    best = changes;
                    slips = std::move(left);
                }
            }
            if (slips.empty() || work_ > mostWork) {
                break;
            }
        }
        changes_ = best.value_or(changes_);
        return best.has_value();
    }

    /// What the other side of a slip is in, if that has a name.
    std::string_view wantedOf(const UnitSlip& slip, std::size_t side) const {
        if (slip.sides.size() == 2) {
            const std::size_t other = slip.sides[slip.sides[0] == side ? 1 : 0];
            return changes_.contains(other) ? changes_.at(other) : plainUnitOf(formula_, other);
        }
        return result_ && parts_[side].gives == Formula::Part::Amount ? std::string_view(result_->unit) : "";
    }

    /// The simple units that a slip has to do with. A conversion is made of these, so that it reads
    /// naturally.
    std::vector<std::string> wordsOf(const UnitSlip& slip, std::string_view wanted) const {
        std::vector<std::string> words;
        const auto add = [&](std::string_view unit) {
            for (const std::string& word : wordsOfUnit(unit)) {
                // `kg/m²` asks for a height in `m`.
                for (const std::string& each : {word, knownAs(word) == "m2" ? std::string("m") : word}) {
                    if (std::ranges::count(words, each) == 0 && unitNamed(each)) {
                        words.push_back(each);
                    }
                }
            }
        };
        add(wanted);
        add(result_ ? result_->unit : "");
        std::set<std::string_view> seen;
        visitAmounts(formula_, slip.part, [&](std::size_t index) {
            if (seen.insert(parts_[index].unit).second) {
                add(parts_[index].unit);
            }
            return true;
        });
        return words;
    }

    bool holdsBodyWeight(std::size_t part) { return unchanged_(part).weightScale.has_value(); }

    /// Lower is tried sooner. A body's weight belongs in kilograms, and a number stays as it was written.
    int rankOf(std::size_t value) {
        if (parts_[value].kind == Formula::Part::Literal) {
            return 4;
        }
        if (holdsBodyWeight(value)) {
            return 0;
        }
        const std::string_view unit = plainUnitOf(formula_, value);
        return knownAs(unit) == "kg" ? 3 : wordsOfUnit(unit).size() > 1 ? 2 : 1;
    }

    /// For each unit in `scope`, all the values that have it.
    void addValueAttempts(const UnitSlip& slip, std::size_t scope, std::string_view wanted,
                          std::multimap<int, Attempt>& attempts) {
        const std::vector<std::string> words = wordsOf(slip, wanted);
        std::map<std::pair<int, std::string_view>, std::vector<std::size_t>> byUnit;
        for (const std::size_t value : valuesIn(formula_, scope)) {
            byUnit[{rankOf(value), plainUnitOf(formula_, value)}].push_back(value);
        }
        // Times a bare number, a weight makes a dose for each kilogram, unless it is held against another
        // weight.
        const bool isDose =
            unchanged_(scope).hasDose &&
            std::ranges::none_of(slip.sides,
                                 [&](std::size_t side) { return side != scope && holdsBodyWeight(side); }) &&
            !(slip.sides.size() == 1 && result_ && isBodyWeight(*result_));
        for (const auto& [key, values] : byUnit) {
            const auto& [rank, unit] = key;
            std::vector<std::string> units = variantsOf(unit, words);
            units.insert(units.begin(), {rank == 0 && isDose ? "kg" : "", std::string(wanted)});
            for (std::string& other : units) {
                attempts.emplace(rank, Attempt{values, std::move(other), scope});
            }
        }
    }

    std::vector<Attempt> attemptsAt(const UnitSlip& slip) {
        constexpr int afterValues = 3;
        std::multimap<int, Attempt> attempts;
        for (const std::size_t side : slip.sides | std::views::reverse) {
            const std::string_view wanted = wantedOf(slip, side);
            addValueAttempts(slip, side, wanted, attempts);
            Attempt products{{}, std::string(wanted), side};
            visitAmounts(formula_, side, [&](std::size_t index) {
                const bool isWhole = (parts_[index].is(Op::Multiply) || parts_[index].is(Op::Ratio)) &&
                                     factorOf(index, products.unit).has_value();
                if (isWhole) {
                    products.parts.push_back(index);
                }
                return !isWhole && parts_[index].kind != Formula::Part::Conversion;
            });
            attempts.emplace(afterValues, std::move(products));
        }
        if (slip.sides.size() == 2 && parts_[slip.part].operands.size() > 2) {
            addValueAttempts(slip, slip.part, "", attempts);
            Attempt all{valuesIn(formula_, slip.part), result_ ? result_->unit : "", slip.part};
            std::erase_if(all.parts, [&](std::size_t value) {
                return factorOf(value, all.unit).value_or(1) == Number(1);
            });
            attempts.emplace(afterValues, std::move(all));
        }
        std::vector<Attempt> ordered;
        std::ranges::move(attempts | std::views::values, std::back_inserter(ordered));
        return ordered;
    }

    std::optional<Number> factorOf(std::size_t part, std::string_view unit) {
        const auto from =
            parts_[part].gives == Formula::Part::Amount ? unchanged_(part).unit() : std::nullopt;
        const auto to = unitNamed(unit);
        return from && to ? factorBetween(*from, *to) : std::nullopt;
    }

    /// Whether a part would pass for a dose for each kilogram, and so for any unit, only through the changes.
    bool makesDose(const Changes& changes, std::size_t scope) {
        Measurer changed(parts_, changes);
        const Measure& before = unchanged_(scope);
        const Measure& after = changed(scope);
        work_ += changed.work();
        return before.kind == Measure::Known &&
               (after.kind != Measure::Known ||
                (after.hasDose && after.kilograms > std::max(0, before.kilograms)));
    }

    /// Those so far with an attempt's: without the numbers that tried to convert, and then with them.
    std::vector<Changes> changesFor(const Attempt& attempt) {
        Changes changes = changes_;
        std::optional<Number> factor;
        for (const std::size_t part : attempt.parts) {
            factor = factorOf(part, attempt.unit);
            const bool overlaps = std::ranges::any_of(changes_, [&](const auto& other) {
                return other.first != part && parts_[other.first].start < parts_[part].end() &&
                       parts_[part].start < parts_[other.first].end();
            });
            if (!factor || *factor == Number(1) || overlaps) {
                return {};
            }
            changes[part] = attempt.unit;
        }
        if (!factor || (!holdsBodyWeight(attempt.parts[0]) && makesDose(changes, attempt.scope))) {
            return {};
        }
        std::vector<std::size_t> numbers;
        addConverters(attempt.scope, *factor, dropsTens_, numbers);
        // Each arm of an `if` may have one, but in `2.2 * Pounds / 2.2` only the last converts.
        std::vector all{changes};
        if (!numbers.empty()) {
            changes[numbers.back()] = "";
            all.insert(all.begin(), changes);
        }
        if (numbers.size() > 1) {
            std::ranges::for_each(numbers, [&](std::size_t number) { changes[number] = ""; });
            all.insert(all.begin(), changes);
        }
        return all;
    }

    /// The bare numbers within a part that seem meant as the `factor`, and can be left out of their products.
    void addConverters(std::size_t index, const Number& factor, bool takesTens,
                       std::vector<std::size_t>& numbers) const {
        const Formula::Part& part = parts_[index];
        if (part.kind == Formula::Part::Conversion) {
            return;
        }
        // The tens of `10 * round(Dose / 10)` are a step to round to. That of `(Height / 10) ^ 2` can only
        // convert.
        const auto rounds = [&](std::size_t operand) {
            return parts_[operand].value->op >= Op::Round && parts_[operand].value->op <= Op::Ceiling;
        };
        takesTens = (takesTens || part.is(Op::Power)) && std::ranges::none_of(part.operands, rounds);
        const auto converts = [&](std::size_t operand) {
            return isBareNumber(parts_[operand]) &&
                   resemblesFactor(parts_[operand].value->value.get<Number>(), factor, takesTens ? 1 : 3);
        };
        for (const std::size_t operand : part.operands) {
            if (parts_[operand].gives != Formula::Part::Other) {
                addConverters(operand, factor, takesTens, numbers);
            }
        }
        if ((part.is(Op::Multiply) || part.is(Op::Ratio)) && converts(part.operands[1])) {
            numbers.push_back(part.operands[1]);
        } else if (part.is(Op::Multiply) && converts(part.operands[0])) {
            numbers.push_back(part.operands[0]);
        }
    }

    ConvertedFormula written() {
        return {convertedText(formula_, changes_), std::ranges::any_of(changes_, [this](const auto& change) {
                    return !factorOf(change.first, change.second).value_or(1).isDecimal();
                })};
    }

    const Formula& formula_;
    const std::vector<Formula::Part>& parts_;
    const Field* result_;
    bool dropsTens_;
    Measurer unchanged_;
    Changes changes_;
    std::size_t work_ = 0;
};

} // namespace

std::string_view plainUnitOf(const Formula& formula, std::size_t part) {
    const Formula::Part& own = formula.parts[part];
    if (own.gives != Formula::Part::Amount) {
        return {};
    }
    if (own.kind != Formula::Part::Enclosed && !own.hasUnitOfOperands()) {
        return own.unit;
    }
    std::string_view unit;
    for (const std::size_t operand : own.operands) {
        if (formula.parts[operand].gives != Formula::Part::Amount || isBareNumber(formula.parts[operand])) {
            continue;
        }
        const std::string_view next = plainUnitOf(formula, operand);
        if (next.empty() || (!unit.empty() && next != unit)) {
            return {};
        }
        unit = next;
    }
    return unit;
}

std::vector<std::size_t> valuesIn(const Formula& formula, std::size_t part) {
    std::vector<std::size_t> values;
    visitAmounts(formula, part, [&](std::size_t index) {
        const bool isValue = !plainUnitOf(formula, index).empty();
        if (isValue && formula.parts[index].kind != Formula::Part::Series) {
            values.push_back(index);
        }
        return !isValue;
    });
    return values;
}

std::vector<ConvertedFormula> conversionsOf(const Formula& formula, const Field* result) {
    std::vector<ConvertedFormula> ways;
    for (const bool dropsTens : {false, true}) {
        const auto way = ConversionSearch(formula, result, dropsTens).run();
        if (way && (ways.empty() || ways[0].text != way->text)) {
            ways.push_back(*way);
        }
    }
    return ways;
}

} // namespace plenum
