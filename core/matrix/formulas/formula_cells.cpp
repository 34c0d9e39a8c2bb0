#include "core/matrix/formulas/formula_cells.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/matrix/formulas/formula.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {
namespace {

class FormulaCells {
public:
    FormulaCells(const Draft& draft, Matrix& matrix, const std::set<ActionId>& unreadFields)
        : draft_(draft), matrix_(matrix), unreadFields_(unreadFields) {
        for (const ActionId id : matrix.actionIds()) {
            for (std::size_t index = 0; index < matrix[id].fields.size(); ++index) {
                byName_[matrix.version.keyOf(matrix[id].fields[index].name)].push_back({id, index});
            }
        }
    }

    Problems run() {
        for (const ActionId id : matrix_.actionIds()) {
            Action& action = matrix_.actions[id.index];
            action.condition = read(id, Column::Condition);
            action.limit = read(id, Column::Limit);
        }
        return std::move(problems_);
    }

private:
    Expr read(ActionId id, Column column) {
        const std::string& text = *draft_.rows[id.index].text(column);
        if (trimmed(text).empty()) {
            return nullptr;
        }
        std::vector<ActionId> visible = matrix_.ancestorsOf(id);
        if (describe(column).seesOwnFields) {
            visible.insert(std::ranges::lower_bound(visible, id), id);
        }
        const auto formula = readFormula(
            text, *matrix_.arena, [&](std::string_view name) { return find(name, id, visible); },
            matrix_.version);
        const bool followsFromFields =
            !formula && formula.problem().code == "unknown-field" &&
            std::ranges::any_of(visible, [this](ActionId other) { return unreadFields_.contains(other); });
        if (!formula && !followsFromFields) {
            problems_.push_back(
                withSuggestion(formula.problem(), visible).at(Cell{matrix_[id].row, headingOf(column)}));
        }
        return formula ? *formula : nullptr;
    }

    static Problem unknownField(Misspelling name) {
        return unknownName(
            "unknown-field", "There is no field ", std::move(name),
            "Check its spelling. A name with spaces goes in brackets, and text in double quotes.");
    }

    Problem withSuggestion(const Problem& problem, const std::vector<ActionId>& visible) const {
        if (!problem.misspelling || problems_.size() >= limits::suggestions) {
            return problem;
        }
        std::vector<std::string> names;
        for (const ActionId id : visible | std::views::reverse) {
            std::ranges::transform(matrix_[id].fields, std::back_inserter(names), &Field::name);
        }
        return unknownField({problem.misspelling->written, nearestTo(problem.misspelling->written, names)});
    }

    Result<const Field*> find(std::string_view name, ActionId own,
                              const std::vector<ActionId>& visible) const {
        const auto named = byName_.find(matrix_.version.keyOf(name));
        if (named == byName_.end()) {
            return unknownField({std::string(name), {}});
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

    const Draft& draft_;
    Matrix& matrix_;
    const std::set<ActionId>& unreadFields_;
    std::unordered_map<std::string, std::vector<FieldId>> byName_;
    Problems problems_;
};

} // namespace

Problems readFormulaCells(const Draft& draft, Matrix& matrix, const std::set<ActionId>& unreadFields) {
    return FormulaCells(draft, matrix, unreadFields).run();
}

} // namespace plenum
