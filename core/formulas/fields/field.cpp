#include "core/formulas/fields/field.hpp"

#include "core/base/text.hpp"

#include <algorithm>

namespace plenum {
std::optional<Field::Kind> kindNamed(std::string_view type) {
    constexpr std::array<std::string_view, 7> types{"text",   "integer", "number",  "yes/no",
                                                    "choice", "date",    "datetime"};
    const auto* found = std::ranges::find(types, folded(type));
    return found == types.end() ? std::nullopt
                                : std::optional(static_cast<Field::Kind>(found - types.begin()));
}

Sort Field::sort() const {
    switch (kind) {
    case Text:
        return {Sort::String};
    case Integer:
        return {Sort::Int, optional};
    case Decimal:
        return {Sort::Decimal, optional};
    case YesNo:
        return {Sort::Bool, optional};
    case Choice:
        return {Sort::String, optional};
    case Day:
        return {Sort::Day, optional};
    case Moment:
        break;
    }
    return {Sort::Moment, optional};
}

Expr Field::domain(Arena& arena) const {
    const Expr self = arena.variable(variable);
    const Expr given = arena.apply(Op::Given, {self});
    if (kind == Text) {
        return optional ? nullptr : given;
    }
    std::vector<Expr> conditions;
    for (const std::string& option : options) {
        conditions.push_back(arena.apply(Op::Equal, {self, arena.constant({option})}));
    }
    if (low.isGiven()) {
        conditions.push_back(arena.apply(Op::GreaterEqual, {self, arena.constant(low)}));
    }
    if (high.isGiven()) {
        conditions.push_back(arena.apply(Op::LessEqual, {self, arena.constant(high)}));
    }
    if (decimals && !isCalculated()) {
        conditions.push_back(arena.apply(
            Op::Equal, {arena.apply(Op::Round, {self, arena.constant({Number(*decimals)})}), self}));
    }
    const Expr inside = kind == Choice ? arena.any(conditions) : arena.all(conditions);
    return unlessTrue(optional ? arena.any({arena.negation(given), inside}) : inside);
}

Expr Field::result(Arena& arena) const {
    const auto kept = places();
    return kept ? arena.apply(Op::Round, {calculation.expr, arena.constant({Number(*kept)})})
                : calculation.expr;
}

Bounds Field::bounds() const {
    if (kind == YesNo) {
        return {0, 1, optional, Sort::Bool};
    }
    const bool isTime = kind == Day || kind == Moment;
    return {magnitudeOf(isTime && !low.isGiven() ? Value{firstDay} : low),
            magnitudeOf(isTime && !high.isGiven() ? Value{lastDay} : high), optional, sort().kind};
}

} // namespace plenum
