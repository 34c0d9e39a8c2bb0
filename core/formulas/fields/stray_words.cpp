#include "core/formulas/fields/stray_words.hpp"

#include "core/base/text.hpp"
#include "core/formulas/fields/field.hpp"
#include "core/formulas/formula_text.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// A text in which whole words can be looked for, in any case.
class Wording {
public:
    explicit Wording(std::string_view text)
        : spaced_(cat(' ', join(split(folded(text), " (),"), " "), ' ')) {}

    bool has(std::initializer_list<std::string_view> phrases) const {
        return std::ranges::any_of(phrases, [this](std::string_view words) {
            return spaced_.find(cat(' ', words, ' ')) != std::string::npos;
        });
    }
    bool hasCode() const {
        return has({"code loinc", "code snomed"}) || spaced_.find(" code http") != std::string::npos;
    }

private:
    std::string spaced_;
};

Problem strayWords(Template message, const Declaration& parts, Phrase remedy) {
    return {"bad-field", phrase(message, inQuotes(parts.name)), std::move(remedy)};
}

/// All between the type and any `=` that may not be what it seems. A unit in quotation marks is one.
std::string wordsAfterType(const Declaration& parts) {
    const std::size_t endOfOptions = parts.type == "choice" ? parts.surplus.find(')') + 1 : 0;
    return cat(parts.low, ' ', parts.high, ' ', parts.isUnitQuoted ? "" : parts.unit, ' ',
               parts.surplus.substr(endOfOptions));
}

bool hasRemark(const Declaration& parts) {
    const std::string text = cat(' ', parts.name, ' ', parts.type, ' ', parts.options, ' ', parts.surplus);
    return text.find(" //") != std::string::npos ||
           (!parts.isUnitQuoted && cat(parts.high, parts.unit).find("//") != std::string::npos) ||
           findOutside(parts.formula.value_or(""), "//") != std::string::npos;
}

Refusal checkNameAndType(const Declaration& parts) {
    if (parts.name.starts_with("# ") || (parts.name.starts_with('#') && parts.type.empty())) {
        return strayWords(Template("%1 begins with #, and a form has no headings."), parts,
                          phrase("Make each section an action of its own. In a name, write Number for #."));
    }
    if (hasRemark(parts)) {
        return strayWords(Template("%1 has a remark after //, and a field has no help of its own."), parts,
                          phrase("Put the remark under Description."));
    }
    if (parts.type == "any") {
        return strayWords(Template("%1 cannot take several options at once."), parts,
                          phrase("Give each option a yes/no field of its own."));
    }
    if (!parts.optional && folded(parts.name).find("(if ") != std::string::npos) {
        return strayWords(Template("%1 is always asked for, whatever its name says."), parts,
                          phrase("Put ? after the name, so that it can be left blank."));
    }
    return std::nullopt;
}

Refusal checkOptionsForWords(const Declaration& parts) {
    const std::vector<std::string> options = split(parts.options, "|");
    const auto withPoints = std::ranges::count_if(
        options, [](const std::string& option) { return pointsSignIn(option) != std::string::npos; });
    if (withPoints > 1 || (withPoints == 1 && options.size() == 1)) {
        return strayWords(Template("The options of %1 cannot carry points."), parts,
                          phrase("Leave the points out, and work them out in a field of their own, like "
                                 "Score: integer = if(Tremor = \"mild\", 1, 0)."));
    }
    if (Wording(parts.options).hasCode()) {
        return strayWords(Template("The options of %1 cannot carry codes."), parts,
                          phrase("Put the codes under Description."));
    }
    return std::nullopt;
}

Refusal checkWordsAfterType(const Declaration& parts) {
    const Wording words(wordsAfterType(parts));
    if (words.has({"if", "when", "unless"})) {
        return strayWords(Template("%1 cannot be asked for only in some cases."), parts,
                          phrase("Put ? after its name, or give it an action of its own with a Condition."));
    }
    if (words.has({"or beyond"})) {
        return strayWords(Template("%1 cannot take a result beyond its range."), parts,
                          phrase("Widen the range, or add a yes/no field for such a result."));
    }
    if (words.has({"code", "loinc", "snomed"})) {
        return strayWords(Template("%1 cannot carry a code."), parts,
                          phrase("Put the code under Description."));
    }
    if (words.has({"charted", "from chart", "from patient"})) {
        return strayWords(Template("What %1 has to do with the patient's chart cannot be read."), parts,
                          phrase("End it with charted, charted as Name, or from chart within 7 d. Only a "
                                 "date of birth can be taken from the patient."));
    }
    if (words.has({"optional", "required", "mandatory"})) {
        return strayWords(Template("Whether %1 may be left blank is not said after its type."), parts,
                          phrase("Put ? after the name of an optional field. Any other is required."));
    }
    if (words.has({"public"})) {
        return strayWords(Template("The word public is not last in %1."), parts,
                          phrase("Put it at the end, before any = sign."));
    }
    if (!parts.isUnitQuoted && Wording(parts.unit).has({"or"})) {
        return strayWords(Template("%1 has two units, so nobody can tell which a value is in."), parts,
                          phrase("Keep one, or give each unit a field of its own."));
    }
    return std::nullopt;
}

} // namespace

std::size_t pointsSignIn(std::string_view option) {
    const std::size_t sign = option.rfind('=');
    const bool isAlone = sign != std::string_view::npos && sign > 0 &&
                         std::string_view("<>!").find(option[sign - 1]) == std::string_view::npos;
    return isAlone && Number::parse(trimmed(option.substr(sign + 1))) ? sign : std::string_view::npos;
}

Refusal checkForStrayWords(const Declaration& parts) {
    for (const auto check : {checkNameAndType, checkOptionsForWords}) {
        if (auto refusal = check(parts)) {
            return refusal;
        }
    }
    Refusal refusal = kindNamed(parts.type) ? checkWordsAfterType(parts) : std::nullopt;
    if (refusal && !parts.unit.empty()) {
        refusal->remedy = joined({refusal->remedy, phrase("If %1 is only to be shown as the unit, put it in "
                                                          "double quotes.",
                                                          inQuotes(parts.unit))});
    }
    return refusal;
}

} // namespace plenum
