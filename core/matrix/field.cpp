#include "core/matrix/field.hpp"

#include "core/base/text.hpp"
#include "core/matrix/entry.hpp"

#include <algorithm>
#include <set>

namespace plenum {
namespace {

constexpr std::array<std::pair<std::string_view, Field::Kind>, 7> fieldTypes{{{"text", Field::Text},
                                                                              {"integer", Field::Integer},
                                                                              {"number", Field::Decimal},
                                                                              {"yes/no", Field::YesNo},
                                                                              {"choice", Field::Choice},
                                                                              {"date", Field::Day},
                                                                              {"datetime", Field::Moment}}};

Problem badField(std::string message, std::string remedy) {
    return {"bad-field", std::move(message), std::move(remedy)};
}

Refusal readOptions(Field& field, std::string_view text) {
    if (text.starts_with('(') && text.ends_with(')')) {
        field.options = split(text.substr(1, text.size() - 2), "|");
    }
    if (field.options.empty() ||
        (field.options.size() == 1 && field.options[0].find_first_of(",;") != std::string::npos)) {
        return badField(cat("The options of ", inQuotes(field.name), " cannot be read."),
                        "Write them in parentheses with | between them: choice(oral | IV).");
    }
    std::set<std::string> seen;
    for (const std::string& option : field.options) {
        if (!seen.insert(folded(option)).second) {
            return badField(cat(inQuotes(field.name), " has the option ", inQuotes(option), " twice."),
                            "Remove one.");
        }
    }
    return std::nullopt;
}

/// A range written some other way, or a second field, must not pass for a unit and go unenforced.
bool isUnit(std::string_view text) {
    const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    const auto isNumber = [](const std::string& word) {
        const std::size_t start = word.find_first_not_of("(-+.");
        const bool isScale = word.starts_with("10^") || word.starts_with("10⁹") || word.starts_with("1/");
        const bool isExponent = word.size() > 1 && toLower(word[0]) == 'e' && !isLetter(word[1]);
        return isExponent || (!isScale && (start == std::string::npos || isDigit(word[start])));
    };
    return std::ranges::none_of(std::array{":", ";", ",", "..", "…", "<", ">", "=", "≤", "≥", "–", "["},
                                has) &&
           std::ranges::count(text, '(') == std::ranges::count(text, ')') &&
           std::ranges::none_of(split(text, " "), isNumber);
}

Refusal readRangeAndUnit(Field& field, std::string_view text) {
    const bool numeric = field.kind == Field::Integer || field.kind == Field::Decimal;
    if (const std::size_t dots = text.find(".."); dots != std::string_view::npos) {
        const std::string_view rest = trimmed(text.substr(dots + 2));
        const std::string_view end = upperEndIn(rest, numeric);
        const Field bound{cat("The range of ", inQuotes(field.name)), field.kind, true};
        const auto low = readEntry(bound, text.substr(0, dots), Notation::Table);
        const auto high = readEntry(bound, end, Notation::Table);
        if (!low || !high || rest.starts_with('.')) {
            const Problem cause = !low    ? low.problem()
                                  : !high ? high.problem()
                                          : Problem{{}, cat(bound.name, " has three dots.")};
            return badField(cause.message,
                            cause.code == "grouped-number"
                                ? cause.remedy
                                : "Write it like number 0.5..400 mg, with the unit only at the end.");
        }
        field.low = *low;
        field.high = *high;
        text = trimmed(rest.substr(end.size()));
    }
    if (!text.empty() && (!numeric || !isUnit(text))) {
        return badField(
            cat(inQuotes(text), " cannot be read as a range or a unit of ", inQuotes(field.name), "."),
            "Write the range with two dots and the unit last, like number 0.5..400 mg, and put ; before the "
            "next field.");
    }
    field.unit = text;
    if (field.low.isGiven() && field.high.isGiven() && std::is_gt(order(field.low, field.high))) {
        return badField(cat("The range of ", inQuotes(field.name), " ends before it begins."),
                        "Put the lower end first.");
    }
    return std::nullopt;
}

Result<Field> readField(std::string_view text) {
    const auto [name, optional, word, rest] = Declaration(text);
    if (text.find(':') == std::string_view::npos || name.empty()) {
        return badField(cat(inQuotes(text), " needs a name and a type."),
                        "Write it as Weight: number 0.3..400 kg.");
    }
    const auto* kind = std::ranges::find(fieldTypes, folded(word), &decltype(fieldTypes)::value_type::first);
    if (kind == fieldTypes.end()) {
        return badField(cat(inQuotes(name), " has the unknown type ", inQuotes(word), "."),
                        "Use text, integer, number, yes/no, choice(...), date or datetime.");
    }
    Field field{std::string(name), kind->second, optional};
    if ((field.kind == Field::Text || field.kind == Field::YesNo) && !rest.empty()) {
        return badField(cat(inQuotes(name), " is ", word, ", which takes no ", inQuotes(rest), "."),
                        "Remove it, or put ; before the next field.");
    }
    const Refusal refusal =
        field.kind == Field::Choice ? readOptions(field, rest) : readRangeAndUnit(field, rest);
    return refusal ? Result<Field>(*refusal) : field;
}

} // namespace

std::vector<std::string> declarationsIn(std::string_view cell) {
    std::vector<std::string> parts(1);
    int depth = 0;
    for (const char c : cell) {
        depth = std::max(0, depth + (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0));
        if (depth == 0 && (c == ';' || c == '\n')) {
            parts.emplace_back();
        } else {
            parts.back() += c;
        }
    }
    std::ranges::transform(parts, parts.begin(), squeezed);
    std::erase(parts, "");
    return parts;
}

Declaration::Declaration(std::string_view text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    name = trimmed(text.substr(0, colon));
    optional = name.ends_with('?');
    name = trimmed(name.substr(0, name.size() - (optional ? 1 : 0)));
    text = trimmed(text.substr(std::min(colon + 1, text.size())));
    type = text.substr(0, text.find_first_of(" ("));
    rest = trimmed(text.substr(type.size()));
}

std::string_view upperEndIn(std::string_view text, bool isNumber) {
    return isNumber ? text.substr(0, text.find_first_not_of("-+.,0123456789")) : text;
}

Sort Field::sort() const {
    switch (kind) {
    case Text:
        return {Sort::String};
    case Integer:
        return {Sort::Int, optional};
    case Decimal:
        return {Sort::Decimal, optional};
    case YesNo:
        return {Sort::Bool, optional};
    case Choice:
        return {Sort::String, optional};
    case Day:
        return {Sort::Day, optional};
    case Moment:
        break;
    }
    return {Sort::Moment, optional};
}

Expr Field::domain(Arena& arena) const {
    const Expr self = arena.variable(variable);
    const Expr given = arena.apply(Op::Given, {self});
    if (kind == Text) {
        return optional ? nullptr : given;
    }
    std::vector<Expr> conditions;
    for (const std::string& option : options) {
        conditions.push_back(arena.apply(Op::Equal, {self, arena.constant({option})}));
    }
    if (low.isGiven()) {
        conditions.push_back(arena.apply(Op::GreaterEqual, {self, arena.constant(low)}));
    }
    if (high.isGiven()) {
        conditions.push_back(arena.apply(Op::LessEqual, {self, arena.constant(high)}));
    }
    const Expr inside = kind == Choice ? arena.any(conditions) : arena.all(conditions);
    return unlessTrue(optional ? arena.any({arena.negation(given), inside}) : inside);
}

std::vector<Field> fieldsOf(std::string_view cell, const std::string& action, Problems& problems) {
    if (const std::string key = folded(cell); key.empty() || key == "none") {
        return std::vector(key.empty() ? 1 : 0, Field{action, Field::Text, true});
    }
    std::vector<Field> fields;
    std::set<std::string> names;
    for (const std::string& declaration : declarationsIn(cell)) {
        auto field = readField(declaration);
        if (!field) {
            problems.push_back(field.problem());
        } else if (!names.insert(folded(field->name)).second) {
            problems.push_back(
                badField(cat("There are two fields called ", inQuotes(field->name), "."), "Rename one."));
        } else {
            fields.push_back(std::move(*field));
        }
    }
    return fields;
}

} // namespace plenum
