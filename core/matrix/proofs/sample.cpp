#include "core/matrix/proofs/sample.hpp"

#include "core/base/text.hpp"
#include "core/expr/decimals.hpp"
#include "core/expr/substitution.hpp"
#include "core/matrix/proofs/witnesses.hpp"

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

/// `entries`, with the fields that the limit names replaced by what the solver finds.
std::optional<Values> solve(const Matrix& matrix, ActionId action, const Valuation& earlier, Values entries) {
    Arena& arena = *matrix.arena;
    const Demand demand = demandOf(matrix, action);
    Substitution known(arena);
    Question question;
    for (const Name variable : variablesOf(demand.formula)) {
        if (matrix.fields.at(variable).action == action) {
            question.sorts[variable] = {matrix.field(variable).sort().kind, matrix.field(variable).optional};
        } else {
            known.set(variable, arena.constant(earlier.valueOf(variable)));
        }
    }
    question.facts.push_back(known(demand.formula));
    Solver solver;
    const Solution solution = solveInDecimals(solver, arena, question);
    for (const auto& [variable, value] : solution.values) {
        const bool isText = matrix.field(variable).kind == Field::Text;
        entries[matrix.fields.at(variable).index] = isText ? Value{plainText(value)} : value;
    }
    return solution.outcome == Solution::Found ? std::optional(std::move(entries)) : std::nullopt;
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
        return Evaluator(earlier).holds(sampled.limit);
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
    return solve(matrix, action, earlier, std::move(entries));
}

} // namespace plenum
