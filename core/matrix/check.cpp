#include "core/matrix/check.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/matrix/formulas/formula_check.hpp"
#include "core/matrix/identifier.hpp"
#include "core/matrix/name_list.hpp"
#include "core/matrix/ordering.hpp"

#include <algorithm>
#include <set>

namespace plenum {
namespace {

class DraftCheck {
public:
    explicit DraftCheck(const Draft& draft) : draft_(draft) {}

    CheckedMatrix run() {
        if (!withinLimits()) {
            return {nullptr, problems_};
        }
        readRoles();
        std::ranges::for_each(draft_.otherColumns,
                              [this](const std::string& heading) { warnIfMeantOtherwise(heading); });
        std::ranges::for_each(draft_.rows, [this](const Draft::Row& row) { readAction(row); });
        for (const ActionId id : matrix_.actionIds()) {
            readLinks(id);
        }
        extend(problems_, orderActions(matrix_));
        extend(problems_, readFormulas(draft_, matrix_, unreadFields_));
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

    void readRoles() {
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
        for (const std::string& role : draft_.roles) {
            const std::string key = folded(role);
            matrix_.roles.push_back(squeezed(role));
            if (key.empty()) {
                report(draft_.headerRow, role,
                       {"missing-role-name", cat("Role ", matrix_.roles.size(), " has no name."),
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

    void readAction(const Draft::Row& row) {
        const ActionId id{matrix_.actions.size()};
        Action action{squeezed(row.id), squeezed(row.name), row.number};
        if (action.id.empty()) {
            report(row, Column::Id,
                   {"missing-id", "This action has no Id.", "Give it one that no other row has."});
        } else if (const auto [first, isNew] = ids_.emplace(action.id, id); !isNew) {
            report(row, Column::Id,
                   {"repeated-id",
                    cat("The Id ", inQuotes(action.id), " is already used in row ",
                        matrix_[first->second].row, "."),
                    "Give each action its own Id. If a spreadsheet shortened 1.10 to 1.1, format the column "
                    "as text."});
        }
        if (action.name.empty()) {
            report(row, Column::Name,
                   {"missing-name", "This action has no name.", "Write what people should see."});
            action.name = action.id;
        }
        action.description = trimmed(row.description);
        readAccessCells(row, action);
        readAgree(row, action);
        readOnceCell(row, action);
        readFieldsCell(row, id, action);
        matrix_.actions.push_back(std::move(action));
    }

    void readAccessCells(const Draft::Row& row, Action& action) {
        bool unreadable = draft_.roles.empty();
        for (const RoleId role : rolesUpTo(matrix_.roleCount())) {
            const std::string& cell = row.access[role.index()];
            const auto access = readAccess(cell);
            if (access == Access::Write) {
                action.performers.insert(role);
            }
            if (access == Access::Write || access == Access::Read) {
                action.readers.insert(role);
            } else if (trimmed(cell).empty()) {
                report(
                    row.number, matrix_[role],
                    {"blank-access",
                     cat(matrix_[role], " has no letter for ", inQuotes(action.name), ", so it counts as N."),
                     "Write W, R or N."},
                    Severity::Warning);
            } else if (!access) {
                unreadable = true;
                report(row.number, matrix_[role],
                       {"unknown-letter", cat(inQuotes(cell), " is not an access letter."),
                        "Write W to perform, R to read or N for neither."});
            }
        }
        if (action.performers.empty() && !unreadable) {
            report(row.number, matrix_.roles[0],
                   {"no-performer", cat("Nobody can perform ", inQuotes(action.name), "."),
                    "Give at least one role W in this row."});
        }
    }

    void readAgree(const Draft::Row& row, Action& action) {
        const std::string key = folded(row.agree);
        if (key.empty() || key == "all" || key == "none") {
            action.agree = RoleSet::upTo(key == "none" ? 0 : matrix_.roleCount());
            return;
        }
        const NameList list = readNameList(row.agree, [this](std::string_view name) {
            const auto role = matrix_.findRole(name);
            return role ? std::optional(matrix_[*role]) : std::nullopt;
        });
        if (list.ambiguous) {
            report(row, Column::Agree,
                   {"ambiguous-list",
                    cat(inQuotes(row.agree), " can be split into roles in more than one way."),
                    "Put each role in brackets, like [Senior Nurse]."});
        }
        for (const std::string& name : list.names) {
            const auto role = matrix_.findRole(name);
            if (!role) {
                report(row, Column::Agree, role.problem());
                continue;
            }
            action.agree.insert(*role);
            if (!action.readers.contains(*role)) {
                report(row, Column::Agree,
                       {"agree-without-reading",
                        cat(name, " must agree to ", inQuotes(action.name), " but cannot read it."),
                        cat("Give ", name, " R, or ask only its readers.")},
                       Severity::Note);
            }
        }
    }

    void readOnceCell(const Draft::Row& row, Action& action) {
        const auto once = readOnce(row.once);
        action.once = once.value_or(false);
        if (!once) {
            report(row, Column::Once,
                   {"bad-once", cat(inQuotes(row.once), " is neither yes nor no."),
                    "Write yes, or leave it blank."});
        }
    }

    void readFieldsCell(const Draft::Row& row, ActionId id, Action& action) {
        Problems problems;
        action.fields = fieldsOf(row.fields, action.name, problems);
        for (const Problem& problem : problems) {
            report(row, Column::Fields, problem);
            unreadFields_.insert(id);
        }
        if (action.fields.size() > limits::fields) {
            report(row, Column::Fields,
                   {"limit-fields", cat("This action has more than ", limits::fields, " fields."),
                    "Split it into several actions."});
        }
        for (std::size_t index = 0; index < action.fields.size(); ++index) {
            Field& field = action.fields[index];
            field.variable = newVariable(*matrix_.arena, field.name);
            matrix_.fields.emplace(field.variable, FieldId{id, index});
        }
    }

    void readLinks(ActionId id) {
        const Draft::Row& row = draft_.rows[id.index];
        std::set<ActionId> linked;
        for (const Column column : {Column::Predecessors, Column::After}) {
            for (const std::string& name : *row.ids(column)) {
                const auto found = ids_.find(squeezed(name));
                if (found == ids_.end()) {
                    report(row, column,
                           {"unknown-id", cat("No action has the Id ", inQuotes(name), "."),
                            remedyForUnknown(name)});
                } else if (!linked.insert(found->second).second) {
                    continue;
                } else if (column == Column::After) {
                    matrix_.actions[id.index].after.push_back(found->second);
                } else {
                    matrix_.actions[id.index].predecessors.push_back(found->second);
                    matrix_.actions[found->second.index].successors.push_back(id);
                }
            }
        }
    }

    std::string remedyForUnknown(const std::string& name) const {
        const auto named = std::ranges::find(matrix_.actions, name, &Action::name);
        if (named != matrix_.actions.end()) {
            return cat("Write its Id, ", inQuotes(named->id), ", not its name.");
        }
        const auto parts = split(name, ".");
        if (parts.size() == 2 && ids_.contains(parts[0]) && ids_.contains(parts[1])) {
            return "If a spreadsheet made one number of two Ids, type them again with a semicolon between "
                   "them.";
        }
        return "List Ids from the Id column, with commas between them.";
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
    std::unordered_map<std::string, ActionId> ids_;
    std::set<ActionId> unreadFields_;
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
