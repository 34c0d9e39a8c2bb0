#include "core/editing/field_text.hpp"

#include "core/base/text.hpp"
#include "core/matrix/field.hpp"
#include "core/matrix/formulas/formula_words.hpp"

#include <algorithm>

namespace plenum {
namespace {

FieldText partsOf(std::string_view declaration) {
    auto [name, optional, type, text] = Declaration(declaration);
    FieldText field{std::string(name), optional, folded(type)};
    if (field.type == "choice" && text.starts_with('(') && text.ends_with(')')) {
        field.options = text.substr(1, text.size() - 2);
        return field;
    }
    const bool isNumeric = field.type == "number" || field.type == "integer";
    if (!isNumeric && !(field.type.starts_with("date") && text.find("..") != std::string_view::npos)) {
        field.surplus = text;
        return field;
    }
    if (const std::size_t dots = text.find(".."); dots != std::string_view::npos) {
        field.low = trimmed(text.substr(0, dots));
        text = trimmed(text.substr(dots + 2));
        field.high = upperEndIn(text, isNumeric);
        text.remove_prefix(field.high.size());
    }
    field.unit = trimmed(text);
    return field;
}

std::string takenPartsOf(const FieldText& field) {
    std::string text = cat(field.name, field.optional ? "?: " : ": ", field.type);
    if (field.type == "choice") {
        return field.options.empty() && !field.surplus.empty() ? text : cat(text, '(', field.options, ')');
    }
    if (field.type == "text" || field.type == "yes/no") {
        return text;
    }
    // With its last point kept, 0. to 400 would read as 0 to .400.
    const std::string low = field.low.substr(0, field.low.find_last_not_of('.') + 1);
    text += low.empty() && field.high.empty() ? "" : cat(' ', low, "..", field.high);
    return field.unit.empty() || field.type.starts_with("date") ? text : cat(text, ' ', field.unit);
}

std::string declarationOf(const FieldText& field) {
    return cat(takenPartsOf(field), field.surplus.empty() ? "" : " ", field.surplus);
}

} // namespace

std::vector<FieldText> fieldTexts(const Draft::Row& row) {
    const std::string key = folded(row.fields);
    std::vector<FieldText> fields(key.empty() ? 1 : 0, {row.name, true});
    if (key != "none") {
        std::ranges::transform(declarationsIn(row.fields), std::back_inserter(fields), partsOf);
    }
    return fields;
}

std::string fieldsCell(const std::vector<FieldText>& fields) {
    return fields.empty() ? "none" : join(fields, "; ", declarationOf);
}

std::string nameInFormula(const std::string& name) {
    const bool isWord = !name.empty() && isLetter(name[0]) &&
                        std::ranges::all_of(name, [](char c) { return isLetter(c) || isDigit(c); });
    return isWord && !isFormulaWord(folded(name)) ? name : cat('[', name, ']');
}

} // namespace plenum
