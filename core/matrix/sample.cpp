#include "core/matrix/sample.hpp"

#include "core/base/text.hpp"
#include "core/expr/solver.hpp"
#include "core/expr/substitution.hpp"

#include <algorithm>

namespace plenum {
namespace {

Value within(const Field& field, const Value& value) {
    if (field.low.isGiven() && std::is_lt(order(value, field.low))) {
        return field.low;
    }
    return field.high.isGiven() && std::is_gt(order(value, field.high)) ? field.high : value;
}

/// Early guesses come from the lower middle of a range, where everyday values tend to lie.
Value guess(const Field& field, Date today, bool everyday, Random& random) {
    switch (field.kind) {
    case Field::Text:
        return {cat("Sample text for ", field.name)};
    case Field::YesNo:
        return {random.below(2) == 0};
    case Field::Choice:
        return {random.pick(field.options)};
    case Field::Day:
        return within(field, {today});
    case Field::Moment:
        return within(field, {DateTime(today) + std::chrono::hours(9)});
    case Field::Integer:
    case Field::Decimal:
        break;
    }
    const Number low = field.low.isGiven()    ? field.low.get<Number>()
                       : field.high.isGiven() ? std::min(Number(0), field.high.get<Number>() - 100)
                                              : 0;
    const Number span = field.high.isGiven() ? field.high.get<Number>() - low : 100;
    const auto percent = static_cast<std::int64_t>(everyday ? 15 + random.below(25) : random.below(101));
    return within(
        field,
        {(low + (span * percent / 100)).roundedDown(field.kind == Field::Integer || span > 30 ? 0 : 1)});
}

/// Entries that the solver finds, with numbers as short as the limit allows.
std::optional<Values> solve(const Matrix& matrix, const Action& action, const Valuation& earlier,
                            Values entries) {
    constexpr int mostPlaces = 12;
    Arena& arena = *matrix.arena;
    const std::vector<Name> named = variablesOf(action.limit);
    Substitution known(arena);
    NameMap<Sort> sorts;
    std::vector<Expr> facts;
    for (const Name variable : named) {
        const Field& field = matrix.field(variable);
        if (&matrix[matrix.fields.at(variable).action] == &action) {
            sorts[variable] = field.sort();
            facts.push_back(arena.all({field.domain(arena)}));
        } else {
            known.set(variable, arena.constant(earlier.valueOf(variable)));
        }
    }
    facts.push_back(known(action.limit));
    Solver solver;
    for (const Name variable : named) {
        const auto valueIn = [&](const Solution& solution) {
            const auto found = std::ranges::find(solution.values, variable, &std::pair<Name, Value>::first);
            return found == solution.values.end() ? Value() : found->second;
        };
        const Solution solution = solver.solve(sorts, facts);
        if (solution.outcome != Solution::Found) {
            return std::nullopt;
        }
        if (!sorts.contains(variable)) {
            continue;
        }
        const Value exact = valueIn(solution);
        Value chosen = exact;
        const auto fixedAt = [&](const Value& value) {
            return arena.apply(Op::Same, {arena.variable(variable), arena.constant(value)});
        };
        for (int step = 0; exact.is<Number>() && chosen == exact && step < 2 * mostPlaces; ++step) {
            const Number& number = exact.get<Number>();
            const Value rounded{step % 2 == 0 ? number.roundedDown(step / 2)
                                              : Number(0) - (Number(0) - number).roundedDown(step / 2)};
            facts.push_back(fixedAt(rounded));
            const bool allowed = solver.solve(sorts, facts).outcome == Solution::Found;
            facts.pop_back();
            if (allowed) {
                chosen = rounded;
                break;
            }
        }
        facts.push_back(fixedAt(chosen));
        entries[matrix.fields.at(variable).index] = chosen;
    }
    return entries;
}

} // namespace

std::optional<Values> sampleEntries(const Matrix& matrix, ActionId action, Valuation earlier, Date today,
                                    Random& random) {
    constexpr int everydayGuesses = 30;
    constexpr int guesses = 200;
    const Action& sampled = matrix[action];
    const auto keepsLimit = [&](const Values& entries) {
        for (std::size_t i = 0; i < entries.size(); ++i) {
            earlier.set(sampled.fields[i].variable, entries[i].isGiven() ? entries[i] : Value());
        }
        const auto isTypable = [](const Value& value) {
            return !value.is<Number>() || value.get<Number>().isDecimal();
        };
        return Evaluator(earlier).holds(sampled.limit) && std::ranges::all_of(entries, isTypable);
    };
    Values entries(sampled.fields.size());
    for (int attempt = 0; attempt < guesses; ++attempt) {
        std::ranges::transform(sampled.fields, entries.begin(), [&](const Field& field) {
            return guess(field, today, attempt < everydayGuesses, random);
        });
        if (keepsLimit(entries)) {
            return entries;
        }
    }
    auto solved = solve(matrix, sampled, earlier, std::move(entries));
    return solved && keepsLimit(*solved) ? solved : std::nullopt;
}

} // namespace plenum
