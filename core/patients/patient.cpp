#include "core/patients/patient.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <QDateTime>

#include <algorithm>

namespace plenum {
namespace {

/// The first day on which they can have been born.
std::optional<Date> earliestBirthOf(const Patient& patient) {
    return patient.birthYear ? Date(std::chrono::year(*patient.birthYear) / 1 / 1) : patient.born;
}

} // namespace

std::string Patient::birthText() const {
    return born ? isoText(*born) : birthYear ? cat(*birthYear) : "";
}

bool Patient::setBirth(std::string_view text) {
    const bool isYear = text.size() == 4 && text[0] != '0' && std::ranges::all_of(text, isDigit);
    birthYear = isYear ? std::optional(std::stoi(std::string(text))) : std::nullopt;
    born = parseDate(text);
    return text.empty() || born || birthYear;
}

Date localDateOf(DateTime moment) {
    const auto offset = QDateTime::fromSecsSinceEpoch(moment.time_since_epoch().count()).offsetFromUtc();
    return std::chrono::floor<std::chrono::days>(moment + std::chrono::seconds(offset));
}

Refusal checkPatient(const Patient& patient) {
    constexpr std::size_t longest = 200;
    if (patient.name.size() > longest || patient.number.size() > longest) {
        return Problem{"bad-patient",
                       phrase("A patient's name and number can each have at most 200 letters.")};
    }
    return std::nullopt;
}

Refusal checkBirth(const Patient& patient, DateTime now) {
    if (earliestBirthOf(patient) > localDateOf(now)) {
        return Problem{"born-in-future",
                       phrase("The date of birth, %1, is in the future.",
                              patient.born ? spokenText(*patient.born) : patient.birthText()),
                       phrase("Check it, and this computer's clock.")};
    }
    return std::nullopt;
}

bool isImplausiblyOld(const Patient& patient, DateTime now) {
    constexpr std::chrono::years over120(121);
    const auto born = earliestBirthOf(patient);
    return born &&
           std::chrono::year_month_day(*born) + over120 <= std::chrono::year_month_day(localDateOf(now));
}

Clash clashOf(const Patient& a, const Patient& b) {
    const bool isOneName = a.isUnknown == b.isUnknown && bareKey(a.name) == bareKey(b.name);
    if (const std::string number = bareKey(a.number); number.empty() || number != bareKey(b.number)) {
        return isOneName && !a.isUnknown && !a.name.empty() && a.born && a.born == b.born
                   ? Clash::SameNameAndBirth
                   : Clash::None;
    }
    const bool mayBeOneBirth =
        a.birthText().starts_with(b.birthText()) || b.birthText().starts_with(a.birthText());
    return isOneName && mayBeOneBirth ? Clash::SameDetails : Clash::SameNumber;
}

std::vector<std::size_t> likenessesOf(std::string_view name) {
    constexpr std::size_t shortestWithASlip = 6;
    std::vector<std::string> words = split(squeezed(name), " ,-");
    std::ranges::transform(words, words.begin(), searchKey);
    std::ranges::sort(words);
    const std::u32string whole = charactersOf(join(words, ""));
    const std::hash<std::u32string> hash;
    std::vector<std::size_t> likenesses(whole.empty() ? 0 : 1, hash(whole));
    std::u32string shorter;
    for (std::size_t place = 0; whole.size() >= shortestWithASlip && place < whole.size(); ++place) {
        likenesses.push_back(hash(shorter.assign(whole).erase(place, 1)));
    }
    for (std::size_t place = 0, index = 0; words.size() > 2 && index < words.size(); ++index) {
        const std::size_t letters = charactersOf(words[index]).size();
        likenesses.push_back(hash(shorter.assign(whole).erase(place, letters)));
        place += letters;
    }
    // Mary and Marie, or Jon and Jonathan, beside one surname.
    constexpr std::size_t stem = 3;
    for (const std::string& word : words) {
        for (const std::string& other : words) {
            if (const std::u32string letters = charactersOf(other);
                &other != &word && letters.size() >= stem && std::ranges::none_of(word + other, isDigit)) {
                likenesses.push_back(hash(charactersOf(word) + U' ' + letters.substr(0, stem)));
            }
        }
    }
    return likenesses;
}

} // namespace plenum
