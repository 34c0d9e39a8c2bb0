#include "core/formulas/fields/units.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace plenum {
namespace {

/// Each is a code of UCUM, and then other ways to write it. Case matters: `Mg` is not `mg`.
constexpr std::array codedUnits{"kg kilogram kilograms",
                                "g gram grams",
                                "mg milligram milligrams",
                                "ug µg μg mcg microgram micrograms",
                                "ng nanogram nanograms",
                                "pg",
                                "[lb_av] lb lbs",
                                "L l litre litres liter liters",
                                "dL dl",
                                "mL ml cc",
                                "uL µL μL µl μl ul",
                                "fL fl",
                                "m",
                                "cm",
                                "mm",
                                "um µm μm",
                                "m2 m² m^2",
                                "cm2 cm² cm^2",
                                "mm3 mm³ mm^3",
                                "cm3 cm³ cm^3",
                                "mol",
                                "mmol",
                                "umol µmol μmol",
                                "nmol",
                                "pmol",
                                "meq mEq",
                                "mosm mOsm",
                                "[IU] IU",
                                "m[IU] mIU",
                                "ms msec",
                                "s sec second seconds",
                                "min mins minute minutes",
                                "h hr hrs hour hours",
                                "d day days",
                                "wk week weeks",
                                "mo month months",
                                "a yr year years",
                                "Cel °C ℃",
                                "[degF] °F ℉",
                                "mm[Hg] mmHg",
                                "cm[H2O] cmH2O cmH₂O",
                                "kPa",
                                "Pa",
                                "%",
                                "kcal",
                                "kJ",
                                "J",
                                "Gy",
                                "cGy",
                                "MBq",
                                "mV",
                                "mA",
                                "Hz",
                                "dB"};

/// Units, and things that are counted, which have no code or could have several.
constexpr std::array uncodedUnits{"unit units u e ie",
                                  "mu",
                                  "ku",
                                  "tablet tablets tab tabs",
                                  "capsule capsules",
                                  "drop drops gtt",
                                  "puff puffs",
                                  "dose doses",
                                  "vial vials",
                                  "ampoule ampoules",
                                  "bag bags",
                                  "sachet sachets",
                                  "point points",
                                  "beat beats",
                                  "breath breaths",
                                  "cell cells",
                                  "copy copies",
                                  "bpm",
                                  "ppm",
                                  "fr",
                                  "ch",
                                  "#",
                                  "cycle cycles",
                                  "times",
                                  "percent",
                                  "‰",
                                  "° degree degrees",
                                  "in inch inches",
                                  "ft",
                                  "oz",
                                  "y"};

/// These go on a range when they come first, and a unit when they come later: `days from admission`.
constexpr std::array wordsThatJoin{"to",    "or",    "and",  "up",    "from",  "till",
                                   "until", "under", "over", "below", "above", "between"};

constexpr std::array wordsOfRanges{
    "than",     "less",        "more",     "least",    "most",    "max",    "maximum", "minimum", "positive",
    "negative", "nonnegative", "optional", "plus",     "minus",   "half",   "quarter", "one",     "two",
    "three",    "four",        "five",     "six",      "seven",   "eight",  "nine",    "ten",     "twenty",
    "fifty",    "dozen",       "hundred",  "thousand", "million", "billion"};

/// From each spelling to the first of its entry.
template <std::size_t Count>
std::map<std::string, std::string, std::less<>> bySpelling(const std::array<const char*, Count>& entries,
                                                           bool folds) {
    std::map<std::string, std::string, std::less<>> units;
    for (const char* entry : entries) {
        const std::vector<std::string> spellings = split(entry, " ");
        for (const std::string& spelling : spellings) {
            units.emplace(folds ? folded(spelling) : spelling, spellings[0]);
        }
    }
    return units;
}

bool isPlainNumber(std::string_view word) {
    return isDigit(word[0]) && word.find_first_not_of(".,0123456789") == std::string_view::npos;
}

/// Whether `words[at]` is a number where a unit has one: the 10⁹ of `10⁹/L`, the 1 of `1/min`, the 24 of
/// `mg/24 h`.
bool isNumberOfUnit(const std::vector<std::string>& words, std::size_t at) {
    const auto isWord = [&](std::size_t place) {
        return place < words.size() && words[place] != "/" && !isAnyNumeral(charactersOf(words[place])[0]);
    };
    if (!powerOfTenIn(words[at]).empty()) {
        return std::ranges::count(words, "/") > 0 || isWord(at + 1);
    }
    if (at == 0) {
        return words[0] == "1" && isWord(2) && words[1] == "/";
    }
    return words[at - 1] == "/" && isPlainNumber(words[at]) && isWord(at + 1);
}

/// The `x` of `2 x Weight` is a formula's. That of `x/day`, `x ULN` and `x 10⁹/L` is a unit's.
bool isTimesOfUnit(std::string_view next) {
    return !powerOfTenIn(next).empty() ||
           isAmong(folded(next), {"", "/", "a", "each", "every", "hourly", "daily", "nightly", "weekly",
                                  "monthly", "yearly", "today", "uln", "lln", "normal", "baseline"});
}

/// `million IU` and `K/µL`.
bool isScaleOfUnit(const std::vector<std::string>& words, std::size_t at) {
    const auto unitAt = [&](std::size_t place) { return place < words.size() ? knownAs(words[place]) : ""; };
    return isAmong(folded(words[at]), {"k", "thousand", "million", "billion"}) &&
           (isAmong(unitAt(at + 1), {"[IU]", "unit", "cell", "copy"}) ||
            (isAmong(unitAt(at + 2), {"L", "mL", "uL", "mm3"}) && words[at + 1] == "/"));
}

/// Also inside a longer word: `max10`, `min0`, `non-negative`.
bool speaksOfRange(std::string_view word) {
    const std::string key = folded(word);
    return isAmong(key, {"k", "+", "-"}) ||
           (key.starts_with("min") && key.find_first_of("0123456789") == 3) ||
           std::ranges::any_of(split(key, "()[]{}.-_0123456789"), [](const std::string& part) {
               return std::ranges::count(wordsOfRanges, part) > 0;
           });
}

/// `mg(0-10)` and `mg0-10`, but not `m2` or `min-1`.
bool hidesNumber(std::string_view word) {
    for (std::size_t at = 1; at + 1 < word.size(); ++at) {
        if (isDigit(word[at + 1]) &&
            (word[at] == '(' || word[at] == '[' || (word[at] == '-' && isDigit(word[at - 1])))) {
            return true;
        }
    }
    return false;
}

bool canBeginUnit(char32_t c) {
    const bool isSquaredUnit = c >= U'㍱' && c <= U'㏟';
    return isAnyLetter(c) || isSquaredUnit ||
           std::u32string_view(U"%％°˚‰$€£").find(c) != std::u32string_view::npos;
}

UnitLikeness likenessOfWord(const std::string& word) {
    if (!knownAs(word).empty()) {
        return UnitLikeness::Known;
    }
    if (speaksOfRange(word)) {
        return UnitLikeness::Doubtful;
    }
    std::u32string characters = charactersOf(word);
    characters.erase(0, characters.find_first_not_of(U"([{"));
    // In `5e3` and `2x4`, a letter is part of the number.
    const bool goesOnAsNumber =
        characters.size() > 1 &&
        std::u32string_view(U"eEx").find(characters[0]) != std::u32string_view::npos &&
        !isAnyLetter(characters[1]);
    return !characters.empty() && canBeginUnit(characters[0]) && !goesOnAsNumber && !hidesNumber(word) &&
                   word.find(',') == std::string::npos
               ? UnitLikeness::Plausible
               : UnitLikeness::No;
}

UnitLikeness likenessAmong(const std::vector<std::string>& words, std::size_t at) {
    const std::string key = folded(words[at]);
    const std::string next = at + 1 < words.size() ? words[at + 1] : "";
    if (key == "/" || isNumberOfUnit(words, at)) {
        return UnitLikeness::Known;
    }
    if (isAmong(key, {"x", "×", "*", "times"})) {
        return isTimesOfUnit(next) ? UnitLikeness::Known : UnitLikeness::Doubtful;
    }
    if (std::ranges::count(wordsThatJoin, key) > 0) {
        return at == 0 ? UnitLikeness::Doubtful : UnitLikeness::Plausible;
    }
    // The first of `Dose mg` may be a name, though each is a unit.
    if (isScaleOfUnit(words, at) || (!knownAs(key).empty() && !knownAs(next).empty())) {
        return UnitLikeness::Plausible;
    }
    return likenessOfWord(words[at]);
}

} // namespace

std::string knownAs(std::string_view word) {
    static const auto units = [] {
        auto all = bySpelling(codedUnits, true);
        all.merge(bySpelling(uncodedUnits, true));
        return all;
    }();
    const auto found = units.find(folded(word));
    return found == units.end() ? std::string() : found->second;
}

std::vector<std::string> wordsOfUnit(std::string_view unit) {
    std::string spaced;
    for (const char c : squeezed(unit)) {
        spaced += c == '/' ? " / " : cat(c);
    }
    std::vector<std::string> words;
    for (const std::string& word : split(spaced, " ")) {
        const std::size_t end = std::min(word.find_first_not_of(".,0123456789"), word.size());
        if (!words.empty() && words.back() == "/" && isDigit(word[0]) && end < word.size() &&
            isLetter(word[end])) {
            words.insert(words.end(), {word.substr(0, end), word.substr(end)});
        } else {
            words.push_back(folded(word) == "per" ? "/" : word);
        }
    }
    return words;
}

std::string powerOfTenIn(std::string_view word) {
    constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    const std::u32string characters = charactersOf(word);
    std::u32string_view rest = characters;
    rest.remove_prefix(rest.find_first_of(U"x×*") == 0 ? 1 : 0);
    if (!rest.starts_with(U"10") || rest.size() == 2) {
        return {};
    }
    const bool isLevel = std::u32string_view(U"^*Ee").find(rest[2]) != std::u32string_view::npos;
    std::string power;
    for (const char32_t c : rest.substr(isLevel ? 3 : 2)) {
        const std::size_t digit = (isLevel ? std::u32string_view(U"0123456789") : raised).find(c);
        if (digit == std::u32string_view::npos) {
            return {};
        }
        power += cat(digit);
    }
    return power;
}

UnitLikeness unitLikenessOf(std::string_view text) {
    const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    const auto isBalanced = [&](std::string_view pair) {
        return std::ranges::count(text, pair[0]) == std::ranges::count(text, pair[1]);
    };
    if (std::ranges::any_of(std::array{":", ";", "..", "…",  "<",  ">",  "=",  "≤", "≥", "≦",
                                       "≧", "⩽", "⩾",  "＜", "＞", "＝", "～", "~", "–", "\""},
                            has) ||
        !std::ranges::all_of(std::array{"()", "[]"}, isBalanced)) {
        return UnitLikeness::No;
    }
    const std::vector<std::string> words = wordsOfUnit(text);
    if (!words.empty() && words.back() == "/") {
        return UnitLikeness::No;
    }
    UnitLikeness least = UnitLikeness::Known;
    std::size_t at = 0;
    if (trimmed(text).starts_with('/') && isPlainNumber(words[1])) {
        // After a range's end, `/2 tablet` is the rest of a fraction, and `/10` or `/100 WBC` a unit.
        least = words[1].size() > 1 && !has("/ ") ? UnitLikeness::Plausible : UnitLikeness::Doubtful;
        at = 2;
    }
    for (; at < words.size(); ++at) {
        least = std::min(least, likenessAmong(words, at));
    }
    return least;
}

std::optional<std::string> ucumCodeOf(std::string_view unit) {
    static const auto codes = bySpelling(codedUnits, false);
    const std::vector<std::string> words = wordsOfUnit(unit);
    std::string code;
    for (std::size_t at = 0; at < words.size(); ++at) {
        const std::string& word = words[at];
        const bool beginsTerm = at == 0 || words[at - 1] == "/";
        const auto known = codes.find(word);
        const auto next = at + 1 < words.size() ? codes.find(words[at + 1]) : codes.end();
        if (word == "/") {
            code += '/';
        } else if (known != codes.end() && beginsTerm) {
            code += known->second;
        } else if (!beginsTerm || !isNumberOfUnit(words, at)) {
            return std::nullopt;
        } else if (const std::string power = powerOfTenIn(word); !power.empty()) {
            code += "10*" + power;
        } else if (at > 0) {
            if (next == codes.end() || !std::ranges::all_of(word, isDigit)) {
                return std::nullopt;
            }
            code += cat('(', word, '.', next->second, ')');
            ++at;
        }
    }
    return code.empty() || code.ends_with('/') || code.find("//") != std::string::npos ? std::nullopt
                                                                                       : std::optional(code);
}

bool isSameUnit(std::string_view a, std::string_view b) {
    const auto keyOfUnit = [](std::string_view unit) {
        if (isAmong(folded(unit), {"bpm", "beats/min", "breaths/min"})) {
            return std::string("/min");
        }
        return ucumCodeOf(unit).value_or(join(wordsOfUnit(unit), "", [](const std::string& word) {
            // A small m is milli and a capital one mega, so `mU` and `MU` must stay apart.
            const std::string known = knownAs(word);
            return cat(word[0] == 'M' && word.size() <= 3 ? "M" : "", known.empty() ? folded(word) : known);
        }));
    };
    return join(split(a, " "), "") == join(split(b, " "), "") || keyOfUnit(a) == keyOfUnit(b);
}

} // namespace plenum
