#include "core/base/text.hpp"
#include "tests/support/naive_matrix.hpp"
#include "tests/support/property.hpp"

#include <algorithm>
#include <array>

namespace plenum::test {
namespace {

using Formula = NaiveMatrix::Formula;
using Field = NaiveMatrix::Field;

Formula randomFormula(const NaiveMatrix& matrix, const std::vector<std::size_t>& visible, int depth) {
    if (depth > 0 && oneIn(2)) {
        return {pick(std::array{Formula::Not, Formula::And, Formula::Or}),
                0,
                0,
                0,
                {randomFormula(matrix, visible, depth - 1), randomFormula(matrix, visible, depth - 1)}};
    }
    Formula atom{pick(std::array{Formula::Equal, Formula::Unequal, Formula::Given}), pick(visible),
                 pick(visible)};
    const Field& field = matrix.fields[atom.field];
    if (field.kind == Field::Integer && matrix.fields[atom.other].kind == Field::Integer && !oneIn(3)) {
        atom.kind = oneIn(3) ? Formula::Quotient : Formula::AtMostField;
    } else {
        atom.other = atom.field;
    }
    // Text has endless values, so it is only ever compared with one of the two that the tests use.
    atom.constant =
        field.kind == Field::Text ? 0 : static_cast<int>(below(static_cast<std::size_t>(field.size())));
    return atom;
}

void forEachAtom(const Formula& formula, const std::function<void(const Formula&)>& visit) {
    for (std::size_t i = 0; i < formula.parts.size() - (formula.kind == Formula::Not ? 1 : 0); ++i) {
        forEachAtom(formula.parts[i], visit);
    }
    if (formula.parts.empty() && formula.kind != Formula::Always) {
        visit(formula);
    }
}

void letPerformersRead(NaiveMatrix& matrix, std::size_t performed, const Formula& atom) {
    for (const std::size_t field : {atom.field, atom.other}) {
        std::string& access = matrix.actions[matrix.fields[field].action].access;
        for (std::size_t role = 0; role < access.size(); ++role) {
            access[role] =
                matrix.actions[performed].access[role] == 'W' && access[role] == 'N' ? 'R' : access[role];
        }
    }
}

void addFormulas(NaiveMatrix& matrix, std::size_t index, bool withCondition) {
    NaiveMatrix::Action& action = matrix.actions[index];
    std::vector<std::size_t> visible;
    for (std::size_t field = 0; field < matrix.fields.size(); ++field) {
        if (matrix.dependsOn(index, matrix.fields[field].action) &&
            !matrix.actions[matrix.fields[field].action].plain) {
            visible.push_back(field);
        }
    }
    if (withCondition && !visible.empty() && !oneIn(3)) {
        action.condition = randomFormula(matrix, visible, 2);
        forEachAtom(action.condition, [&](const Formula& atom) {
            const std::size_t first = matrix.fields[atom.field].action;
            const std::size_t second = matrix.fields[atom.other].action;
            for (const auto& [named, other] : {std::pair(first, second), std::pair(second, first)}) {
                if (!matrix.dependsOn(other, named)) {
                    letPerformersRead(matrix, named, atom);
                }
            }
        });
    }
    if (!action.plain) {
        visible.insert(visible.end(), action.fields.begin(), action.fields.end());
    }
    if (!visible.empty() && oneIn(3)) {
        action.limit = randomFormula(matrix, visible, 1);
        forEachAtom(action.limit, [&](const Formula& atom) { letPerformersRead(matrix, index, atom); });
    }
}

void addAction(NaiveMatrix& matrix, NaiveMatrix::Columns columns, std::size_t busyRoles) {
    const std::size_t index = matrix.actions.size();
    const bool paper = columns == NaiveMatrix::Paper;
    NaiveMatrix::Action& action =
        matrix.actions.emplace_back(NaiveMatrix::Action{std::string(matrix.roles.size(), 'N')});
    std::generate_n(action.access.begin(), busyRoles, [] { return pick(std::string("NRW")); });
    action.access[below(busyRoles)] = 'W';
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
        if (oneIn(2)) {
            (!paper && oneIn(4) ? action.after : action.predecessors).insert(earlier);
        }
    }
    action.plain = paper || oneIn(6);
    for (std::size_t count = action.plain ? 1 : below(3); count > 0; --count) {
        action.fields.push_back(matrix.fields.size());
        const auto kind =
            pick(std::array{Field::Integer, Field::Integer, Field::YesNo, Field::Choice, Field::Text});
        matrix.fields.push_back(action.plain
                                    ? Field{cat("Step ", index / 2), Field::Text, true, index}
                                    : Field{cat("Field ", matrix.fields.size()), kind, oneIn(4), index});
    }
    if (paper) {
        return;
    }
    action.once = oneIn(5);
    if (oneIn(2)) {
        action.agree = oneIn(2) ? std::set{below(matrix.roles.size())} : std::set<std::size_t>();
    }
    addFormulas(matrix, index, columns == NaiveMatrix::All);
}

} // namespace

NaiveMatrix NaiveMatrix::random(Columns columns, std::size_t mostActions) {
    NaiveMatrix matrix;
    matrix.roles = {"Nurse", "Night nurse", "Doctor", "Dietitian"};
    matrix.roles.resize(1 + below(matrix.roles.size()));
    const std::size_t busyRoles = matrix.roles.size() - (matrix.roles.size() > 1 && oneIn(5) ? 1 : 0);
    for (std::size_t count = 1 + below(mostActions); count > 0; --count) {
        matrix.rowOrder.insert(matrix.rowOrder.end() -
                                   static_cast<std::ptrdiff_t>(below(matrix.actions.size() + 1)),
                               matrix.actions.size());
        addAction(matrix, columns, busyRoles);
    }
    return matrix;
}

std::string NaiveMatrix::Field::text(int value) const {
    return kind == Integer ? cat(value)
           : kind == YesNo ? (value == 1 ? "yes" : "no")
                           : cat(kind == Choice ? "option " : name + " text ", value);
}

std::string NaiveMatrix::text(const Formula& formula) const {
    if (formula.kind == Formula::Always) {
        return {};
    }
    if (!formula.parts.empty()) {
        return formula.kind == Formula::Not
                   ? cat("not (", text(formula.parts[0]), ')')
                   : cat('(', text(formula.parts[0]), formula.kind == Formula::And ? ") and (" : ") or (",
                         text(formula.parts[1]), ')');
    }
    const Field& field = fields[formula.field];
    const std::string name = cat('[', field.name, ']');
    const std::string other = cat('[', fields[formula.other].name, ']');
    const std::string quote = field.kind == Field::Choice || field.kind == Field::Text ? "\"\"" : "";
    switch (formula.kind) {
    case Formula::Given:
        return cat("given(", name, ')');
    case Formula::AtMostField:
        return cat(name, " + ", formula.constant, " <= 2 * ", other);
    case Formula::Quotient:
        return cat(name, " / ", other, " < 1");
    default:
        return cat(name, formula.kind == Formula::Equal ? " = " : " <> ", quote, field.text(formula.constant),
                   quote);
    }
}

std::string NaiveMatrix::csv() const {
    constexpr std::array types{"integer 0..2", "yes/no", "choice(option 0 | option 1)", "text"};
    const auto ids = [](const std::set<std::size_t>& set) {
        return join(set, " ", [](std::size_t action) { return action + 1; });
    };
    std::string table =
        cat("Id,Name,", join(roles, ","), ",Predecessors,After,Fields,Condition,Limit,Agree,Once\n");
    for (const std::size_t index : rowOrder) {
        const Action& action = actions[index];
        const std::string declared = join(action.fields, "; ", [&](std::size_t field) {
            return cat(fields[field].name, fields[field].optional ? "?: " : ": ",
                       types.at(fields[field].kind));
        });
        const std::string agree = !action.agree           ? ""
                                  : action.agree->empty() ? "none"
                                                          : roles[*action.agree->begin()];
        // Names come in pairs, so two actions often share one.
        table += cat(index + 1, ",Step ", index / 2, ',', join(action.access, ","), ',',
                     ids(action.predecessors), ',', ids(action.after), ',',
                     action.plain       ? ""
                     : declared.empty() ? "none"
                                        : declared,
                     ",\"", text(action.condition), "\",\"", text(action.limit), "\",", agree, ',',
                     action.once ? "yes" : "", '\n');
    }
    return table;
}

} // namespace plenum::test
