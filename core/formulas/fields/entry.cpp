#include "core/formulas/fields/entry.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <algorithm>

namespace plenum {
namespace {

Problem badEntry(Phrase message, Phrase remedy = {}) {
    return {"bad-value", std::move(message), std::move(remedy)};
}

/// True for `1.500` and `-12.345`, where the mark could group thousands.
bool looksGrouped(std::string_view digits) {
    digits.remove_prefix(digits.starts_with('-') ? 1 : 0);
    const std::size_t mark = digits.find('.');
    return mark >= 1 && mark <= 3 && digits.size() == mark + 4 && digits[0] != '0';
}

/// A unit such as `1/min` needs a space before it, or `121/min` would read as 12.
std::string_view withoutUnit(std::string_view text, const std::string& unit) {
    if (unit.empty() || !text.ends_with(unit)) {
        return text;
    }
    const std::string_view before = text.substr(0, text.size() - unit.size());
    return isDigit(unit[0]) && trimmed(before) == before ? text : trimmed(before);
}

Result<Value> readValue(const Field& field, std::string_view text, Notation notation) {
    switch (field.kind) {
    case Field::Text:
        return Value{cleaned(text)};
    case Field::YesNo:
        if (const std::string word = folded(text); word == "yes" || word == "no") {
            return Value{word == "yes"};
        }
        return badEntry(phrase("%1 must be yes or no.", field.name));
    case Field::Choice:
        // A stored table may have two options that differ only in case.
        if (std::ranges::count(field.options, text) > 0) {
            return Value{std::string(text)};
        }
        if (const auto option = std::ranges::find(field.options, folded(text), folded);
            option != field.options.end()) {
            return Value{*option};
        }
        return badEntry(phrase("%1 must be %2.", field.name, anyOf(field.options)));
    case Field::Day:
        if (const auto date = parseDate(plainNumerals(text))) {
            return Value{*date};
        }
        return badEntry(phrase("%1 must be a date.", field.name),
                        phrase("Write it like 05-Mar-2026 or 2026-03-05."));
    case Field::Moment:
        if (const auto moment = parseDateTime(plainNumerals(text))) {
            return Value{*moment};
        }
        return badEntry(phrase("%1 must be a date and a time.", field.name),
                        notation == Notation::Form ? phrase("Write it like 05-Mar-2026 14:05.")
                                                   : phrase("Write it like 2026-03-05T09:14:00Z."));
    case Field::Integer:
    case Field::Decimal:
        break;
    }
    const auto number =
        readNumber(withoutUnit(plainNumerals(text), plainNumerals(field.unit)), notation, field.name);
    if (number && field.kind == Field::Integer && !number->isWhole()) {
        return badEntry(phrase("%1 must be a whole number.", field.name));
    }
    if (number && field.decimals && number->rounded(*field.decimals) != *number) {
        return badEntry(field.decimals == 0 ? phrase("%1 must be a whole number.", field.name)
                                            : phrase("%1 can have at most %2.", field.name,
                                                     counted(static_cast<std::size_t>(*field.decimals),
                                                             "%1 decimal", "%1 decimals")));
    }
    return number ? Result(Value{*number}) : number.problem();
}

} // namespace

Result<Number> readNumber(std::string_view text, Notation notation, std::string_view subject) {
    std::string digits(trimmed(plainNumerals(text)));
    if (digits.size() > 1 && digits[0] == '+' && digits[1] != '-') {
        digits.erase(0, 1);
    }
    const bool comma = digits.find(',') != std::string::npos;
    std::ranges::replace(digits, ',', '.');
    if (digits.size() > limits::digits && digits.find_first_not_of("-.0123456789") == std::string::npos) {
        return badEntry(phrase("%1 is too long: it has more than %2 digits.", subject, limits::digits),
                        phrase("Round it, or use a larger unit."));
    }
    const auto number = Number::parse(digits);
    if (!number) {
        return badEntry(phrase("%1 must be a number.", subject),
                        phrase("Write digits with at most one point or comma, like 0.5."));
    }
    if (looksGrouped(digits) &&
        (comma || notation == Notation::Form || (notation == Notation::Table && digits.ends_with('0')))) {
        const std::string grouped = (*number * Number(1000)).text();
        return Problem{"grouped-number",
                       phrase("%1: %2 could mean %3 or %4.", subject, text, number->text(), grouped),
                       phrase("Write %1 or %2.", shownText({*number}), grouped)};
    }
    return *number;
}

Result<Value> readTypedValue(const Field& field, std::string_view text, Notation notation) {
    text = trimmed(text);
    if (text.size() > limits::valueBytes) {
        return Problem{"limit-value",
                       phrase("%1 is longer than %2 KB.", field.name, limits::valueBytes / 1024),
                       phrase("Shorten it.")};
    }
    if (cleaned(text).empty()) {
        if (!field.optional) {
            return Problem{"missing-value", phrase("%1 is needed.", field.name)};
        }
        return field.kind == Field::Text ? Value{std::string()} : Value();
    }
    return readValue(field, text, notation);
}

Refusal checkRange(const Field& field, const Value& value) {
    if (value.isGiven() && field.low.isGiven() && std::is_lt(order(value, field.low))) {
        return badEntry(phrase("%1 must be at least %2.", field.name, shownText(field, field.low)));
    }
    if (value.isGiven() && field.high.isGiven() && std::is_gt(order(value, field.high))) {
        return badEntry(phrase("%1 must be at most %2.", field.name, shownText(field, field.high)));
    }
    return std::nullopt;
}

Result<Value> readEntry(const Field& field, std::string_view text, Notation notation) {
    auto value = readTypedValue(field, text, notation);
    const auto refusal = value ? checkRange(field, *value) : std::nullopt;
    return refusal ? Result<Value>(*refusal) : std::move(value);
}

std::string shownText(const Value& value) {
    if (const auto* date = value.as<Date>()) {
        return spokenText(*date);
    }
    const std::string text = plainText(value);
    return value.is<Number>() && looksGrouped(text) ? text + '0' : text;
}

std::string shownText(const Field& field, const Value& value) {
    return cat(shownText(value), field.unit.empty() || !value.isGiven() ? "" : " " + field.unit);
}

} // namespace plenum
