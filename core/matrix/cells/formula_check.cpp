#include "core/matrix/cells/formula_check.hpp"

#include "core/base/text.hpp"
#include "core/formulas/formula.hpp"
#include "core/matrix/judging/formula_wording.hpp"

#include <algorithm>
#include <set>

namespace plenum {
namespace {

class FormulaCheck {
public:
    explicit FormulaCheck(const Matrix& matrix) : matrix_(matrix) {}

    Problems run() {
        for (const Action& action : matrix_.actions) {
            for (const Formula* formula : action.allFormulas()) {
                cell_ = {action.row, headingOf(formula->column)};
                checkFormula(action, *formula);
            }
            cell_ = {action.row, headingOf(Column::IfLate)};
            for (const Expr deadline : {action.due, action.repeat ? action.repeat->every : nullptr}) {
                requireReaders(
                    action.calledIfLate, deadline,
                    Template("%1 is called if %2 is late but cannot read %3, so cannot tell when that is."),
                    action);
            }
        }
        return std::move(problems_);
    }

private:
    void report(const Problem& problem) {
        if (reported_.insert(cat(cell_.row, cell_.column, problem.message.english())).second) {
            problems_.push_back(problem.at(cell_));
        }
    }

    void checkFormula(const Action& action, const Formula& formula) {
        if (!formula.isPublic) {
            requireReaders(action.performers, formula.expr,
                           formula.column == Column::Limit
                               ? Template("%1 performs %2 but cannot read %3, so cannot keep to this limit.")
                               : Template("%1 performs %2 but cannot read %3, which this needs."),
                           action);
        } else if (!action.repeat || formula.expr != action.repeat->times) {
            std::ranges::for_each(comparisonsOf(formula.expr), [this](Expr each) { checkComparison(each); });
        }
    }

    /// The message takes the role, the action, the field, and then the comparison if there is one.
    void requireReaders(const RoleSet& roles, Expr formula, Template message, const Action& action,
                        const std::string& comparison = {}) {
        for (const Name variable : roles.empty() ? std::vector<Name>() : variablesOf(formula)) {
            const Reference reference = matrix_.referent(variable);
            const Action& source = matrix_[reference.action];
            for (const RoleId role : reference.isPrivate() ? roles.members() : std::vector<RoleId>()) {
                if (!source.readers.contains(role)) {
                    report({"unreadable-field",
                            phrase(message, matrix_[role], inQuotes(action.name),
                                   inQuotes(source.fields[reference.index].name), comparison),
                            phrase("Give %1 R on %2.", matrix_[role], inQuotes(source.name))});
                }
            }
        }
    }

    void checkComparison(Expr comparison) {
        const std::string text = inQuotes(formulaText(comparison, matrix_));
        for (const ActionId announcer : matrix_.announcersOf(comparison)) {
            requireReaders(matrix_[announcer].performers, comparison,
                           Template("%1 performs %2 but cannot read %3, so cannot work out %4."),
                           matrix_[announcer], text);
        }
    }

    const Matrix& matrix_;
    Cell cell_;
    Problems problems_;
    /// Several choices of one action give the same problem.
    std::set<std::string> reported_;
};

} // namespace

Problems checkFormulas(const Matrix& matrix) {
    return FormulaCheck(matrix).run();
}

} // namespace plenum
