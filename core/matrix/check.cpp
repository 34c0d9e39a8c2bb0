#include "core/matrix/check.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/matrix/formulas/formula_check.hpp"
#include "core/matrix/matrix_reader.hpp"

#include <algorithm>
#include <set>

namespace plenum {
namespace {

/// The rules that a table must keep beyond being readable. They only report, and never change its matrix.
class DraftCheck {
public:
    explicit DraftCheck(const Draft& draft) : draft_(draft) {}

    CheckedMatrix run() {
        if (!withinLimits()) {
            return {nullptr, problems_};
        }
        auto [matrix, unreadable] = readMatrix(draft_, newestVersion);
        matrix_ = std::move(matrix);
        problems_ = std::move(unreadable);
        checkRoles();
        std::ranges::for_each(draft_.otherColumns,
                              [this](const std::string& heading) { warnIfMeantOtherwise(heading); });
        for (const ActionId id : matrix_.actionIds()) {
            checkAction(draft_.rows[id.index], matrix_[id]);
        }
        extend(problems_, checkFormulas(matrix_));
        noteIdleRoles();
        sortByRow(problems_);
        return {hasErrors(problems_) ? nullptr : std::make_shared<const Matrix>(std::move(matrix_)),
                std::move(problems_)};
    }

private:
    void report(int row, std::string column, Problem problem, Severity severity = Severity::Error) {
        problem.severity = severity;
        problems_.push_back(problem.at(Cell{row, std::move(column)}));
    }

    void report(const Draft::Row& row, Column column, Problem problem, Severity severity = Severity::Error) {
        report(row.number, headingOf(column), std::move(problem), severity);
    }

    bool withinLimits() {
        if (draft_.rows.size() > limits::actions) {
            report(draft_.rows[limits::actions], Column::Id,
                   {"limit-actions", "The table has more than 10,000 actions.",
                    "Split it into several workflows."});
        }
        if (std::cmp_greater(draft_.roles.size(), limits::roles)) {
            report(draft_.headerRow, draft_.roles[limits::roles],
                   {"limit-roles", cat("The table has more than ", limits::roles, " roles."),
                    "Merge some, or split the workflow."});
        }
        for (const Draft::Row& row : draft_.rows) {
            for (const Column column : allColumns) {
                if (row.text(column) && row.text(column)->size() > limits::valueBytes) {
                    report(row, column, {"limit-value", "This cell holds more than 64 KB.", "Shorten it."});
                }
            }
        }
        return problems_.empty();
    }

    /// A column that is only kept may hold a limit or a link that its author takes to be in force.
    void warnIfMeantOtherwise(const std::string& heading) {
        std::string letters = folded(heading);
        std::erase_if(letters, [](char c) { return !isLetter(c); });
        for (const Column known : {Column::Predecessors, Column::Fields, Column::Condition, Column::Limit,
                                   Column::Agree, Column::Once}) {
            constexpr std::size_t stem = 5;
            if (letters.starts_with(folded(headingOf(known)).substr(0, stem)) && !isInUse(draft_, known)) {
                report(draft_.headerRow, heading,
                       {"unclear-heading",
                        cat(inQuotes(heading), " is not read as ", headingOf(known),
                            ", so nothing in it is enforced."),
                        cat("If it is meant to be, put it under ", headingOf(known), ".")},
                       Severity::Warning);
            }
        }
    }

    void checkRoles() {
        if (draft_.roles.empty() && !draft_.rows.empty()) {
            report(draft_.headerRow, {},
                   {"no-roles", "The table has no roles.",
                    "Add a column per role, with W, R or N for each action."});
        }
        if (draft_.rows.empty()) {
            report(draft_.headerRow, headingOf(Column::Id),
                   {"no-actions", "The table has no actions.", "Add a row for each action."});
        }
        std::set<std::string> seen;
        for (const RoleId id : rolesUpTo(matrix_.roleCount())) {
            const std::string& role = draft_.roles[id.index()];
            const std::string key = folded(role);
            if (key.empty()) {
                report(draft_.headerRow, role,
                       {"missing-role-name", cat("Role ", id, " has no name."),
                        "Write its name above its letters."});
            } else if (!seen.insert(key).second) {
                report(draft_.headerRow, role,
                       {"repeated-role", cat("There are two roles called ", inQuotes(role), "."),
                        "Rename one."});
            } else if (columnHeaded(role) || key == "all" || key == "none") {
                report(draft_.headerRow, role,
                       {"reserved-role", cat(inQuotes(role), " has another meaning in a table."),
                        "Give the role another name."});
            }
        }
    }

    void checkAction(const Draft::Row& row, const Action& action) {
        if (trimmed(row.name).empty()) {
            report(row, Column::Name,
                   {"missing-name", "This action has no name.", "Write what people should see."});
        }
        checkAccess(row, action);
        for (const RoleId role : listsRoles(row.agree) ? action.agree.members() : std::vector<RoleId>()) {
            if (!action.readers.contains(role)) {
                report(row, Column::Agree,
                       {"agree-without-reading",
                        cat(matrix_[role], " must agree to ", inQuotes(action.name), " but cannot read it."),
                        cat("Give ", matrix_[role], " R, or ask only its readers.")},
                       Severity::Note);
            }
        }
        if (action.fields.size() > limits::fields) {
            report(row, Column::Fields,
                   {"limit-fields", cat("This action has more than ", limits::fields, " fields."),
                    "Split it into several actions."});
        }
    }

    void checkAccess(const Draft::Row& row, const Action& action) {
        for (const RoleId role : rolesUpTo(matrix_.roleCount())) {
            if (trimmed(row.access[role.index()]).empty()) {
                report(
                    row.number, matrix_[role],
                    {"blank-access",
                     cat(matrix_[role], " has no letter for ", inQuotes(action.name), ", so it counts as N."),
                     "Write W, R or N."},
                    Severity::Warning);
            }
        }
        const auto isRead = [](const std::string& cell) { return trimmed(cell).empty() || readAccess(cell); };
        if (action.performers.empty() && !row.access.empty() && std::ranges::all_of(row.access, isRead)) {
            report(row.number, matrix_.roles[0],
                   {"no-performer", cat("Nobody can perform ", inQuotes(action.name), "."),
                    "Give at least one role W in this row."});
        }
    }

    void noteIdleRoles() {
        RoleSet busy;
        std::ranges::for_each(matrix_.actions, [&](const Action& action) { busy |= action.readers; });
        for (const RoleId role : rolesUpTo(matrix_.actions.empty() ? 0 : matrix_.roleCount())) {
            if (!busy.contains(role)) {
                report(draft_.headerRow, matrix_[role],
                       {"idle-role", cat(matrix_[role], " neither reads nor performs anything."),
                        "Give the role R or W somewhere, or remove it."},
                       Severity::Note);
            }
        }
    }

    const Draft& draft_;
    Matrix matrix_;
    Problems problems_;
};

} // namespace

CheckedMatrix checkDraft(const Draft& draft) {
    return DraftCheck(draft).run();
}

Result<std::shared_ptr<const Matrix>> soundMatrix(const Draft& draft) {
    if (auto matrix = checkDraft(draft).matrix) {
        return matrix;
    }
    return Problem{"not-sound", "Only a matrix with no errors can be written in this format.",
                   "Mend its errors first."};
}

void sortByRow(Problems& problems) {
    std::ranges::stable_sort(problems, {}, [](const Problem& problem) {
        const auto* cell = std::get_if<Cell>(&problem.place);
        return cell ? cell->row : 0;
    });
}

} // namespace plenum
