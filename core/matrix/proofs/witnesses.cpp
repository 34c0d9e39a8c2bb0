#include "core/matrix/proofs/witnesses.hpp"

#include "core/expr/substitution.hpp"
#include "core/matrix/formulas/formula.hpp"

#include <algorithm>

namespace plenum {
namespace {

bool mentions(Expr expr, const std::function<bool(Name)>& test) {
    return std::ranges::any_of(variablesOf(expr), test);
}

/// Whether an expression always gives a value that can be typed into `field`.
bool isTypable(Expr expr, const Field& field, const Matrix& matrix) {
    const bool whole = field.kind == Field::Integer;
    switch (expr->op) {
    case Op::Constant:
        return !whole || expr->value.get<Number>().isWhole();
    case Op::Variable:
        return !whole || matrix.field(expr->name).kind == Field::Integer;
    case Op::Ratio: {
        const auto* divisor = expr->operands[1]->value.as<Number>();
        return !whole && divisor && *divisor != Number(0) && (Number(1) / *divisor).isDecimal() &&
               isTypable(expr->operands[0], field, matrix);
    }
    default:
        return std::ranges::all_of(expr->operands,
                                   [&](Expr operand) { return isTypable(operand, field, matrix); });
    }
}

std::vector<Expr> obviousEntries(const Field& field, Expr formula, const Matrix& matrix) {
    Arena& arena = *matrix.arena;
    const Expr self = arena.variable(field.variable);
    std::vector<Expr> entries;
    const auto add = [&](Expr entry) {
        if (std::ranges::count(entries, entry) == 0) {
            entries.push_back(entry);
        }
    };
    // The formula holds the field's own range and options as comparisons too.
    for (const Expr comparison : comparisonsOf(formula)) {
        const auto& sides = comparison->operands;
        if (sides.size() == 2 && (sides[0] == self || sides[1] == self)) {
            const Expr other = sides[sides[0] == self ? 1 : 0];
            if (isTypable(other, field, matrix) &&
                !mentions(other, [&](Name name) { return name == field.variable; })) {
                add(other);
            }
        }
    }
    if (field.kind == Field::YesNo) {
        add(arena.truth(true));
        add(arena.truth(false));
    } else if (field.kind == Field::Text) {
        add(arena.constant({std::string("any text")}));
    }
    return entries;
}

Expr strictly(Expr formula, bool holds, const std::function<bool(Name)>& isLoose, Arena& arena) {
    if (!mentions(formula, isLoose) || formula->op == Op::Given) {
        return formula;
    }
    std::vector<Expr> parts = formula->operands;
    switch (formula->op) {
    case Op::Less:
    case Op::LessEqual:
        return arena.apply(holds ? Op::Less : Op::LessEqual, parts);
    case Op::Greater:
    case Op::GreaterEqual:
        return arena.apply(holds ? Op::Greater : Op::GreaterEqual, parts);
    case Op::Equal:
        return holds ? arena.truth(false) : formula;
    case Op::NotEqual:
        return holds ? formula : arena.truth(true);
    default:
        std::ranges::transform(parts, parts.begin(), [&](Expr part) {
            return strictly(part, holds != (formula->op == Op::Not), isLoose, arena);
        });
        return arena.rebuilt(formula, std::move(parts));
    }
}

Expr withRanges(Expr limit, const std::vector<const Field*>& fields, Arena& arena) {
    std::vector<Expr> parts{limit};
    std::ranges::transform(fields, std::back_inserter(parts),
                           [&](const Field* field) { return validEntry(*field, arena); });
    return arena.all(parts);
}

} // namespace

Expr validEntry(const Field& field, Arena& arena) {
    const Expr self = arena.variable(field.variable);
    if (field.kind == Field::Text && field.optional) {
        return arena.negation(arena.apply(Op::Equal, {self, arena.constant({std::string()})}));
    }
    return arena.all({field.optional ? nullptr : arena.apply(Op::Given, {self}), field.domain(arena)});
}

Demand demandOf(const Matrix& matrix, ActionId action) {
    Demand demand;
    for (const Name variable : variablesOf(matrix[action].limit)) {
        if (matrix.fields.at(variable).action == action) {
            demand.own.push_back(&matrix.field(variable));
        }
    }
    demand.formula = withRanges(matrix[action].limit, demand.own, *matrix.arena);
    return demand;
}

Expr metByObviousEntry(const Matrix& matrix, const Demand& demand) {
    constexpr std::size_t mostCombinations = 256;
    Arena& arena = *matrix.arena;
    // One field at a time, so that an entry may be worked out from fields that are still to choose.
    std::vector<Expr> instances{demand.formula};
    for (const Field* field : demand.own) {
        std::vector<Expr> next;
        for (const Expr instance : instances) {
            for (const Expr entry : next.size() < mostCombinations ? obviousEntries(*field, instance, matrix)
                                                                   : std::vector<Expr>()) {
                Substitution chosen(arena);
                chosen.set(field->variable, entry);
                next.push_back(chosen(instance));
            }
        }
        instances = std::move(next);
    }
    return arena.any(instances);
}

Expr withRoom(const Matrix& matrix, const Demand& demand, ActionId action) {
    const auto isLoose = [&](Name name) {
        return matrix.fields.at(name).action == action && matrix.field(name).kind == Field::Decimal;
    };
    // A field that must equal something typable has no room of its own: it is worked out from the rest.
    Arena& arena = *matrix.arena;
    Expr limit = matrix[action].limit;
    std::vector<const Field*> chosen;
    for (const Field* field : demand.own) {
        const Expr self = arena.variable(field->variable);
        const auto parts = conjunctsOf(limit);
        const auto otherSide = [&](Expr part) { return part->operands[part->operands[0] == self ? 1 : 0]; };
        const auto definition = std::ranges::find_if(parts, [&](Expr part) {
            return part->op == Op::Equal && isLoose(field->variable) &&
                   std::ranges::count(part->operands, self) == 1 &&
                   isTypable(otherSide(part), *field, matrix) &&
                   !mentions(otherSide(part), [&](Name name) { return name == field->variable; });
        });
        if (definition == parts.end()) {
            chosen.push_back(field);
            continue;
        }
        std::vector<Expr> rest{arena.apply(Op::Given, {self}), validEntry(*field, arena)};
        std::ranges::remove_copy(parts, std::back_inserter(rest), *definition);
        Substitution value(arena);
        value.set(field->variable, otherSide(*definition));
        limit = value(arena.all(rest));
    }
    return withRanges(strictly(limit, true, isLoose, arena), chosen, arena);
}

} // namespace plenum
