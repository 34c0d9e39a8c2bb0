#include "core/hazards/disclosures.hpp"

#include "core/formulas/formula.hpp"
#include "core/hazards/rewriting.hpp"
#include "core/matrix/judging/formula_wording.hpp"

namespace plenum {
namespace {

/// `told` is the comparison, or the number of times, that names the field.
Problem disclosure(const Draft& draft, const Matrix& matrix, Reference named, Expr told, Cell cell) {
    const Action& source = matrix[named.action];
    const Field& field = source.fields[named.index];
    const std::vector<std::string> outsiders =
        matrix.namesOf(matrix.outsidersOf(matrix.arena->variable(field.variable)));
    const Phrase roles = listed(outsiders);
    Rewrite letRead{phrase("Yes, let %1 read %2", roles, inQuotes(source.name)), {}};
    for (const std::string& role : outsiders) {
        letRead.cells.emplace_back(Cell{source.row, draft.roles[matrix.roleNamed(role).value().index()]},
                                   "R");
    }
    const Rewrite declare{phrase("Yes, but only that: make %1 public", field.name),
                          {withDeclaration(draft.rows[named.action.index], field,
                                           [](Declaration& parts) { parts.isPublic = true; })}};
    const Phrase question =
        told->op == Op::Variable
            ? phrase("May %1 learn the value of %2?", roles, field.name)
            : phrase("May %1 learn whether %2 holds?", roles, inQuotes(formulaText(told, matrix)));
    return hazard(
        "discloses",
        joined({question,
                phrase("Every role is told that, even one that may not read %1.", inQuotes(source.name))}),
        phrase("If so, end the declaration of %1 with public, or give R. If not, take that field out of "
               "this cell.",
               field.name),
        std::move(cell), {declare, letRead});
}

} // namespace

Problems findDisclosures(const Draft& draft, const Matrix& matrix) {
    Problems problems;
    NameSet asked;
    const auto check = [&](Expr told, const Cell& cell) {
        for (const Name variable : variablesOf(told)) {
            const Reference named = matrix.referent(variable);
            if (named.isPrivate() && !matrix.field(variable).isPublic &&
                matrix[named.action].readers != RoleSet::upTo(matrix.roleCount()) &&
                asked.insert(variable).second) {
                problems.push_back(disclosure(draft, matrix, named, told, cell));
            }
        }
    };
    for (const Action& action : matrix.actions) {
        for (const Formula& formula : action.formulas) {
            if (formula.isPublic) {
                std::ranges::for_each(comparisonsOf(formula.expr),
                                      [&](Expr told) { check(told, cellOf(action, formula.column)); });
            }
        }
    }
    return problems;
}

} // namespace plenum
