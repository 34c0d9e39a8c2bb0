#include "core/matrix/formulas/limit_explanation.hpp"

#include "core/base/text.hpp"
#include "core/matrix/entry.hpp"
#include "core/matrix/formulas/formula.hpp"

#include <algorithm>

namespace plenum {
namespace {

Op mirrored(Op op) {
    switch (op) {
    case Op::Less:
        return Op::Greater;
    case Op::LessEqual:
        return Op::GreaterEqual;
    case Op::Greater:
        return Op::Less;
    case Op::GreaterEqual:
        return Op::LessEqual;
    default:
        return op;
    }
}

std::string_view demand(Op op, bool isTime) {
    switch (op) {
    case Op::Less:
        return isTime ? "must be before" : "must be less than";
    case Op::LessEqual:
        return isTime ? "must be no later than" : "must be at most";
    case Op::Greater:
        return isTime ? "must be after" : "must be more than";
    case Op::GreaterEqual:
        return isTime ? "must be no earlier than" : "must be at least";
    case Op::NotEqual:
        return "must not be";
    default:
        return "must be";
    }
}

/// A bound as a form shows it. One with endless decimals is rounded to the side that is allowed.
std::string boundText(const Field& field, Op op, const Value& bound) {
    constexpr int places = 2;
    const auto* number = bound.as<Number>();
    if (!number || number->isDecimal()) {
        return shownText(field, bound);
    }
    const bool isLowest = op == Op::Greater || op == Op::GreaterEqual;
    const Number rounded = isLowest ? number->roundedUp(places) : number->roundedDown(places);
    return "about " + shownText(field, {rounded});
}

/// For `field op bound`, where the bound is known and does not name the field.
std::optional<std::string> explainBound(const Matrix& matrix, Name variable, Op op, Expr bound,
                                        const Valuation& values) {
    const std::vector<Name> sources = variablesOf(bound);
    const Value value = Evaluator(values)(bound);
    const Field& field = matrix.field(variable);
    if (!value.isGiven() || std::ranges::count(sources, variable) > 0) {
        return std::nullopt;
    }
    std::string origin;
    if (!sources.empty()) {
        origin = cat(" (", formulaText(bound, matrix),
                     bound->op == Op::Variable ? "" : ", with " + valuesText(matrix, sources, values), ')');
    }
    return cat(field.name, values.valueOf(variable).isGiven() ? " " : " is needed, and ",
               demand(op, value.is<Date>() || value.is<DateTime>()), ' ', boundText(field, op, value), origin,
               '.');
}

Complaint explain(const Matrix& matrix, ActionId action, Expr part, const Valuation& values) {
    const auto isOwn = [&](Name variable) { return matrix.fields.at(variable).action == action; };
    for (std::size_t side = 0; isComparison(part->op) && side < 2; ++side) {
        const Expr subject = part->operands[side];
        if (subject->op == Op::Variable && isOwn(subject->name)) {
            if (auto text = explainBound(matrix, subject->name, side == 0 ? part->op : mirrored(part->op),
                                         part->operands[1 - side], values)) {
                return {matrix.fields.at(subject->name).index, {"broken-limit", std::move(*text)}};
            }
        }
    }
    const std::vector<Name> variables = variablesOf(part);
    const auto own = std::find_if(variables.rbegin(), variables.rend(), isOwn);
    return {own == variables.rend() ? std::nullopt : std::optional(matrix.fields.at(*own).index),
            {"broken-limit",
             cat("This must hold: ", formulaText(part, matrix), '.',
                 variables.empty() ? ""
                                   : cat(" It does not with ", valuesText(matrix, variables, values), '.'))}};
}

} // namespace

std::string valuesText(const Matrix& matrix, const std::vector<Name>& variables, const Valuation& values) {
    std::vector<std::string> parts;
    for (const Name variable : variables) {
        const Field& field = matrix.field(variable);
        const Value& value = values.valueOf(variable);
        if (!value.is<Hidden>()) {
            parts.push_back(value.isGiven() ? cat(field.name, " = ", shownText(field, value))
                                            : "no " + field.name);
        }
    }
    return listed(parts);
}

std::vector<Complaint> explainLimit(const Matrix& matrix, ActionId action, const Valuation& values) {
    std::vector<Complaint> complaints;
    for (const Expr part : conjunctsOf(matrix[action].limit)) {
        if (Evaluator(values).fails(part)) {
            complaints.push_back(explain(matrix, action, part, values));
        }
    }
    return complaints;
}

} // namespace plenum
