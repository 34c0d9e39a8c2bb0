#include "core/matrix/field.hpp"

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
    const Expr inside = kind == Choice ? arena.any(conditions) : arena.all(conditions);
    return unlessTrue(optional ? arena.any({arena.negation(given), inside}) : inside);
}

} // namespace plenum
