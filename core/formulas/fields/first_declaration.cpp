#include "core/formulas/fields/first_declaration.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <algorithm>
#include <array>

namespace plenum {
namespace {

bool passedForUnit(std::string_view text) {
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

/// Of all that is not ASCII, it knew only the minus sign, before a number.
bool hadItsDigits(std::string_view end) {
    end.remove_prefix(end.starts_with("−") ? std::string_view("−").size() : 0);
    return plainNumerals(end) == end;
}

} // namespace

std::optional<Declaration> declarationAsAtFirst(std::string_view written) {
    const std::string line = squeezed(written);
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos) {
        return std::nullopt;
    }
    std::string_view name = trimmed(std::string_view(line).substr(0, colon));
    const bool optional = name.ends_with('?');
    name = trimmed(name.substr(0, name.size() - (optional ? 1 : 0)));
    std::string_view text = trimmed(std::string_view(line).substr(colon + 1));
    const std::string_view type = text.substr(0, text.find_first_of(" ("));
    text = trimmed(text.substr(type.size()));

    Declaration parts{std::string(name), optional, foldedAsAtFirst(type)};
    const bool isNumeric = parts.type == "number" || parts.type == "integer";
    if (parts.type == "choice" && text.starts_with('(') && text.ends_with(')')) {
        parts.options = text.substr(1, text.size() - 2);
        return parts;
    }
    if (const std::size_t dots = text.find("..");
        dots != std::string_view::npos && (isNumeric || parts.type.starts_with("date"))) {
        parts.low = trimmed(text.substr(0, dots));
        text = trimmed(text.substr(dots + 2));
        parts.high = isNumeric ? text.substr(0, text.find_first_not_of("-+.,0123456789")) : text;
        text = trimmed(text.substr(parts.high.size()));
    }
    (isNumeric ? parts.unit : parts.surplus) = text;
    const bool wasRead = passedForUnit(parts.unit) && hadItsDigits(parts.low) && hadItsDigits(parts.high) &&
                         !parts.high.starts_with('.') && folded(type) == parts.type;
    return wasRead ? std::optional(std::move(parts)) : std::nullopt;
}

} // namespace plenum
