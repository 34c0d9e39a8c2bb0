#include "core/matrix/plan/public_facts.hpp"

#include "core/expr/substitution.hpp"
#include "core/formulas/formula.hpp"

#include <set>
#include <unordered_set>

namespace plenum {
namespace {

/// Whether it is missing or false for want of a value, whatever its variables are. This goes by the shape
/// alone, since what stations tell each other must not hang on what a solver can prove.
bool isVoid(Expr expr) {
    std::unordered_map<Expr, bool> found;
    return fold(expr, found, [&](Expr node) {
        const auto voids = std::ranges::count_if(node->operands, [&](Expr part) { return found.at(part); });
        const auto isMissing = [&](Expr part) { return found.at(part) && !isProposition(part); };
        switch (node->op) {
        case Op::Constant:
            return node->value.is<Missing>();
        case Op::If:
            return found.at(node->operands[2]) &&
                   (found.at(node->operands[0]) || found.at(node->operands[1]));
        case Op::Or:
        case Op::Otherwise:
            return voids == std::ssize(node->operands);
        case Op::And:
            return voids > 0;
        case Op::Not:
            return false;
        default:
            return std::ranges::any_of(node->operands, isMissing);
        }
    });
}

/// With the values and times for which `isGone` holds missing.
Expr without(const Matrix& matrix, Expr formula, const std::function<bool(Reference)>& isGone) {
    Substitution gone(*matrix.arena);
    for (const Name variable : variablesOf(formula)) {
        if (const Reference reference = matrix.referent(variable);
            (reference.kind == Reference::Value || reference.kind == Reference::Time) && isGone(reference)) {
            gone.set(variable, matrix.arena->constant({}));
        }
    }
    return gone(formula);
}

PublicFact factOf(const Matrix& matrix, Expr formula, Sort sort) {
    PublicFact fact{formula, std::move(sort), matrix.actionsNamedIn(formula)};
    std::set<ActionId> named;
    for (const Name variable : variablesOf(formula)) {
        if (const Reference reference = matrix.referent(variable); reference.kind == Reference::Cycle) {
            fact.loops.push_back(reference.action);
        } else {
            named.insert(reference.action);
        }
    }
    fact.named.assign(named.begin(), named.end());
    std::ranges::copy_if(named, std::back_inserter(fact.needs), [&](ActionId action) {
        return isVoid(without(matrix, formula, [&](Reference each) { return each.action == action; }));
    });
    fact.remainder = without(matrix, formula, &Reference::isPrivate);

    // The checker has seen to it that these performers can read it.
    fact.announcers = matrix.announcersOf(formula);
    fact.teller = matrix[fact.announcers.back()].performers.members().at(0);
    for (const ActionId other : fact.named) {
        if (!std::ranges::binary_search(fact.sources, other)) {
            std::erase_if(fact.announcers, [&](ActionId each) { return matrix.isAncestor(each, other); });
        }
    }
    return fact;
}

} // namespace

std::vector<PublicFact> publicFactsOf(const Matrix& matrix) {
    std::vector<PublicFact> facts;
    std::unordered_set<Expr> seen;
    const auto add = [&](Expr formula, const Sort& sort) {
        if (formula && !matrix.actionsNamedIn(formula).empty() && seen.insert(formula).second) {
            facts.push_back(factOf(matrix, formula, sort));
        }
    };
    for (const Action& action : matrix.actions) {
        for (const Expr formula : {action.condition, action.repeat ? action.repeat->until : nullptr}) {
            std::ranges::for_each(comparisonsOf(formula), [&](Expr each) { add(each, {Sort::Bool}); });
        }
        add(action.repeat ? action.repeat->times : nullptr, {Sort::Int, true});
    }
    return facts;
}

} // namespace plenum
