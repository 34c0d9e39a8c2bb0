#include "core/matrix/formulas/formula_check.hpp"

#include "core/base/text.hpp"
#include "core/matrix/columns.hpp"
#include "core/matrix/fields/units.hpp"
#include "core/matrix/formulas/formula.hpp"

#include <algorithm>

namespace plenum {
namespace {

class FormulaCheck {
public:
    explicit FormulaCheck(const Matrix& matrix) : matrix_(matrix) {}

    Problems run() {
        for (const Action& action : matrix_.actions) {
            cell_ = {action.row, headingOf(Column::Condition)};
            for (const Expr comparison : comparisonsOf(action.condition)) {
                checkComparison(comparison);
            }
            checkUnits(action.condition);
            cell_.column = headingOf(Column::Limit);
            requireReaders(action, action.limit, "so cannot keep to this limit");
            checkUnits(action.limit);
        }
        return std::move(problems_);
    }

private:
    void report(Problem problem, Severity severity = Severity::Error) {
        problem.severity = severity;
        problems_.push_back(problem.at(cell_));
    }

    void requireReaders(const Action& performed, Expr formula, std::string_view consequence) {
        for (const Name variable : variablesOf(formula)) {
            const Action& source = matrix_[matrix_.fields.at(variable).action];
            for (const RoleId role : performed.performers.members()) {
                if (!source.readers.contains(role)) {
                    report({"unreadable-field",
                            cat(matrix_[role], " performs ", inQuotes(performed.name), " but cannot read ",
                                inQuotes(matrix_.field(variable).name), ", ", consequence, "."),
                            cat("Give ", matrix_[role], " R on ", inQuotes(source.name), ".")});
                }
            }
        }
    }

    /// Gives each part the field whose unit it has. A product or a quotient may hold a factor, and has none.
    void checkUnits(Expr formula) {
        std::unordered_map<Expr, const Field*> units;
        if (!formula) {
            return;
        }
        fold(formula, units, [&](Expr part) -> const Field* {
            if (part->op == Op::Variable) {
                const Field& field = matrix_.field(part->name);
                return field.unit.empty() ? nullptr : &field;
            }
            const bool keepsUnit =
                bindingOf(part->op) == Binding::Sum || part->op == Op::Min || part->op == Op::Max;
            if (!keepsUnit && !isComparison(part->op)) {
                return nullptr;
            }
            const Field* a = units.at(part->operands[0]);
            const Field* b = units.at(part->operands[1]);
            if (a && b && !isSameUnit(a->unit, b->unit)) {
                report({"unit-mismatch",
                        cat("In ", inQuotes(formulaText(part, matrix_)), ", ", a->name, " is in ", a->unit,
                            " and ", b->name, " in ", b->unit, ", so 1 ", a->unit, " counts as 1 ", b->unit,
                            "."),
                        "Give both one unit, or multiply one by its factor."},
                       Severity::Warning);
            }
            return !keepsUnit ? nullptr : a ? a : b;
        });
    }

    void checkComparison(Expr comparison) {
        const std::string text = inQuotes(formulaText(comparison, matrix_));
        for (const ActionId announcer : matrix_.announcersOf(comparison)) {
            requireReaders(matrix_[announcer], comparison, cat("so cannot work out ", text));
        }
        const auto isFreeText = [this](Name variable) { return matrix_.field(variable).kind == Field::Text; };
        if (comparison->op != Op::Given && std::ranges::any_of(variablesOf(comparison), isFreeText)) {
            report(
                {"free-text",
                 cat(text,
                     " compares free text letter for letter, so a capital or a slip changes what is needed."),
                 "Make the field a choice."},
                Severity::Note);
        }
        if (const RoleSet outsiders = matrix_.outsidersOf(comparison); !outsiders.empty()) {
            report({"public-bit",
                    cat(listed(matrix_.namesOf(outsiders)), " will learn whether ", text,
                        " holds, without being able to read all that it names."),
                    "Every role must know whether an action is needed. If that tells too much, drop the "
                    "condition."},
                   Severity::Note);
        }
    }

    const Matrix& matrix_;
    Cell cell_;
    Problems problems_;
};

} // namespace

Problems checkFormulas(const Matrix& matrix) {
    return FormulaCheck(matrix).run();
}

} // namespace plenum
