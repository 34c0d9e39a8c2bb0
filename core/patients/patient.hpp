#pragma once

#include "core/base/problem.hpp"
#include "core/base/unicode.hpp"
#include "core/expr/calendar.hpp"

namespace plenum {

/// Who a patient is said to be.
struct Patient {
    std::string name;
    std::string number = {};
    std::optional<Date> born = {};
    /// Where no more than that is known of their birth.
    std::optional<int> birthYear = {};
    /// Nobody knows yet who they are. The name, if there is one, only describes them.
    bool isUnknown = false;

    /// "1961-03-05", "1961", or nothing.
    std::string birthText() const;
    /// Reads what `birthText` writes, and any date that `parseDate` takes. False if it is neither.
    bool setBirth(std::string_view text);

    bool operator==(const Patient&) const = default;
};

/// By this computer's time zone.
Date localDateOf(DateTime moment);

/// Refuses a name or a number that could not be shown.
Refusal checkPatient(const Patient& patient);
/// Refuses a birth that is after today.
Refusal checkBirth(const Patient& patient, DateTime now);
/// Over 120, which is more likely a slip than true.
bool isImplausiblyOld(const Patient& patient, DateTime now);

/// Why two entries of the register cannot both be right, or may be one person.
enum class Clash : std::uint8_t {
    None,
    /// One number and one name, and births of which one only says less than the other.
    SameDetails,
    /// One number with two names, or two births.
    SameNumber,
    /// One name and date of birth with two numbers.
    SameNameAndBirth
};

Clash clashOf(const Patient& a, const Patient& b);

/// Two names have one of these in common if they differ by no more than the order of their words, a slip of
/// one letter, or one word of three or more; or if one word is the same, and another begins alike.
std::vector<std::size_t> likenessesOf(std::string_view name);

} // namespace plenum
