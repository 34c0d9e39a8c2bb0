#include "core/matrix/formulas/formula_check.hpp"

#include "core/base/text.hpp"
#include "core/matrix/formulas/formula.hpp"

#include <algorithm>

namespace plenum {
namespace {

class FormulaCheck {
public:
    FormulaCheck(const Draft& draft, Matrix& matrix, const std::set<ActionId>& unreadFields)
        : draft_(draft), matrix_(matrix), unreadFields_(unreadFields) {
        for (const ActionId id : matrix.actionIds()) {
            for (std::size_t index = 0; index < matrix[id].fields.size(); ++index) {
                byName_[folded(matrix[id].fields[index].name)].push_back({id, index});
            }
        }
    }

    Problems run() {
        for (const ActionId id : matrix_.actionIds()) {
            Action& action = matrix_.actions[id.index];
            action.condition = read(id, Column::Condition);
            for (const Expr comparison : comparisonsOf(action.condition)) {
                checkComparison(comparison);
            }
            action.limit = read(id, Column::Limit);
            requireReaders(action, action.limit, "so cannot keep to this limit");
        }
        return std::move(problems_);
    }

private:
    void report(Problem problem, Severity severity = Severity::Error) {
        problem.severity = severity;
        problems_.push_back(problem.at(cell_));
    }

    Expr read(ActionId id, Column column) {
        const std::string& text = *draft_.rows[id.index].text(column);
        cell_ = {matrix_[id].row, headingOf(column)};
        if (trimmed(text).empty()) {
            return nullptr;
        }
        std::vector<ActionId> visible = matrix_.ancestorsOf(id);
        if (column == Column::Limit) {
            visible.insert(std::ranges::lower_bound(visible, id), id);
        }
        const auto formula =
            readFormula(text, *matrix_.arena, [&](std::string_view name) { return find(name, id, visible); });
        const bool followsFromFields =
            !formula && formula.problem().code == "unknown-field" &&
            std::ranges::any_of(visible, [this](ActionId other) { return unreadFields_.contains(other); });
        if (!formula && !followsFromFields) {
            report(formula.problem());
        }
        return formula ? *formula : nullptr;
    }

    Result<const Field*> find(std::string_view name, ActionId own,
                              const std::vector<ActionId>& visible) const {
        const auto named = byName_.find(folded(name));
        if (named == byName_.end()) {
            return Problem{
                "unknown-field", cat("There is no field ", inQuotes(name), "."),
                "Check its spelling. A name with spaces goes in brackets, and text in double quotes."};
        }
        std::vector<FieldId> fitting;
        std::ranges::copy_if(named->second, std::back_inserter(fitting), [&](FieldId field) {
            return std::ranges::binary_search(visible, field.action);
        });
        const auto owner = [this](FieldId field) { return inQuotes(matrix_[field.action].name); };
        if (fitting.size() > 1) {
            return Problem{"ambiguous-field",
                           cat(inQuotes(name), " is a field of both ", owner(fitting[0]), " and ",
                               owner(fitting[1]), "."),
                           "Rename one of them."};
        }
        if (!fitting.empty()) {
            return &matrix_[fitting[0]];
        }
        const FieldId elsewhere = named->second[0];
        if (elsewhere.action == own) {
            return Problem{
                "field-out-of-reach",
                cat(inQuotes(name), " is entered in this very action, so its condition cannot use it."),
                "Make it a Limit, or enter the field in an earlier action."};
        }
        return Problem{"field-out-of-reach",
                       cat(inQuotes(name), " is entered in ", owner(elsewhere),
                           ", on which this action does not depend."),
                       cat("Add ", matrix_[elsewhere.action].id, " to its Predecessors.")};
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

    const Draft& draft_;
    Matrix& matrix_;
    const std::set<ActionId>& unreadFields_;
    std::unordered_map<std::string, std::vector<FieldId>> byName_;
    Cell cell_;
    Problems problems_;
};

} // namespace

Problems readFormulas(const Draft& draft, Matrix& matrix, const std::set<ActionId>& unreadFields) {
    return FormulaCheck(draft, matrix, unreadFields).run();
}

} // namespace plenum
