#include "core/base/unicode.hpp"

#include "core/base/text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <utility>

namespace plenum {
namespace {

const utf8proc_uint8_t* bytesOf(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool isAllAscii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

utf8proc_category_t categoryOf(char32_t c) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(c));
}

/// Text that is not UTF-8 comes back as it is.
std::string mapped(std::string_view text, int options) {
    utf8proc_uint8_t* made = nullptr;
    const auto size =
        utf8proc_map(bytesOf(text), std::ssize(text), &made,
                     static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(made, std::free);
    return size < 0 ? std::string(text) : std::string(made, made + size);
}

/// The zero of a decimal digit's script, or 0 for any other character. Unicode keeps each script's digits in
/// a run from zero to nine.
char32_t zeroOf(char32_t c) {
    char32_t first = c;
    while (categoryOf(first) == UTF8PROC_CATEGORY_ND) {
        --first;
    }
    return first == c ? 0 : c - ((c - first - 1) % 10);
}

constexpr char32_t reversingMark = 0x202E;

bool marksDirection(char32_t c) {
    return c == U'\u200E' || c == U'\u200F' || c == U'\u061C' || (c >= 0x202A && c <= 0x202D) ||
           (c >= 0x2066 && c <= 0x2069);
}

char32_t plainSign(char32_t c) {
    constexpr std::array<std::pair<std::u32string_view, char32_t>, 6> signs{
        {{U"−－﹣‐‑‒–", '-'}, {U"＋", '+'}, {U"．٫", '.'}, {U"，", ','}, {U"：", ':'}, {U"／", '/'}}};
    const auto* found = std::ranges::find_if(
        signs, [c](const auto& sign) { return sign.first.find(c) != std::u32string_view::npos; });
    return found == signs.end() ? c : found->second;
}

/// Insertions, deletions, changes, and swaps of two neighbours.
std::size_t slipsBetween(const std::u32string& a, const std::u32string& b) {
    std::array<std::vector<std::size_t>, 3> rows;
    rows.fill(std::vector<std::size_t>(b.size() + 1));
    auto& [older, old, row] = rows;
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        std::ranges::rotate(rows, rows.begin() + 1);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

std::u32string charactersOf(std::string_view text) {
    std::u32string characters;
    while (!text.empty()) {
        utf8proc_int32_t c = 0;
        const auto size = utf8proc_iterate(bytesOf(text), std::ssize(text), &c);
        characters += size > 0 ? static_cast<char32_t>(c) : U'\uFFFD';
        text.remove_prefix(size > 0 ? static_cast<std::size_t>(size) : 1);
    }
    return characters;
}

std::string textOf(std::u32string_view characters) {
    std::string text;
    for (const char32_t c : characters) {
        std::array<utf8proc_uint8_t, 4> bytes{};
        const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(c), bytes.data());
        text.append(bytes.begin(), bytes.begin() + size);
    }
    return text;
}

bool isAnyLetter(char32_t c) {
    return categoryOf(c) >= UTF8PROC_CATEGORY_LU && categoryOf(c) <= UTF8PROC_CATEGORY_ME;
}

bool isAnyNumeral(char32_t c) {
    return categoryOf(c) >= UTF8PROC_CATEGORY_ND && categoryOf(c) <= UTF8PROC_CATEGORY_NO;
}

std::string composed(std::string_view text) {
    return mapped(text, 0);
}

bool isControl(char32_t c) {
    return (c < U' ' && c != U'\t' && c != U'\n') || (c >= 0x7F && c <= 0x9F) || c == 0x2028 || c == 0x2029 ||
           marksDirection(c) || c == reversingMark;
}

std::string withoutControls(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return (c >= ' ' && c <= '~') || c == '\n'; })) {
        return std::string(text);
    }
    constexpr std::u32string_view lineBreaks = U"\r\v\f\u0085\u2028\u2029";
    std::u32string kept;
    char32_t before = 0;
    for (const char32_t c : charactersOf(text)) {
        if (std::exchange(before, c) == U'\r' && c == U'\n') {
            continue;
        }
        if (!isControl(c)) {
            kept += c;
        } else if (lineBreaks.find(c) != std::u32string_view::npos) {
            kept += U'\n';
        } else if (categoryOf(c) == UTF8PROC_CATEGORY_CC) {
            kept += U' ';
        }
    }
    return textOf(kept);
}

std::string cleaned(std::string_view text) {
    return std::string(trimmed(withoutControls(text)));
}

std::string cleanedLine(std::string_view text) {
    return squeezed(withoutControls(text));
}

std::string folded(std::string_view text) {
    std::string key = isAllAscii(text)
                          ? squeezed(text)
                          : squeezed(mapped(squeezed(text), UTF8PROC_CASEFOLD | UTF8PROC_IGNORE));
    std::ranges::transform(key, key.begin(), toLower);
    return key;
}

std::string searchKey(std::string_view text) {
    // To Unicode these are letters of their own, but a keyboard without them spells them so.
    constexpr std::array<std::pair<char32_t, std::u32string_view>, 9> plainer{{{U'ø', U"o"},
                                                                               {U'ł', U"l"},
                                                                               {U'đ', U"d"},
                                                                               {U'ð', U"d"},
                                                                               {U'ħ', U"h"},
                                                                               {U'ı', U"i"},
                                                                               {U'æ', U"ae"},
                                                                               {U'œ', U"oe"},
                                                                               {U'þ', U"th"}}};
    if (isAllAscii(text)) {
        std::string key = folded(text);
        std::erase_if(key, [](char c) { return !isLetter(c) && !isDigit(c); });
        return key;
    }
    std::u32string key;
    for (const char32_t c :
         charactersOf(mapped(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK))) {
        if (const auto* plain = std::ranges::find(plainer, c, [](const auto& pair) { return pair.first; });
            plain != plainer.end()) {
            key += plain->second;
        } else if (const char32_t zero = zeroOf(c)) {
            key += static_cast<char32_t>('0' + c - zero);
        } else if (isAnyLetter(c)) {
            key += c;
        }
    }
    return textOf(key);
}

std::string plainNumerals(std::string_view text) {
    if (isAllAscii(text)) {
        return std::string(text);
    }
    std::u32string plain;
    char32_t script = 0;
    for (const char32_t c : charactersOf(text)) {
        const char32_t zero = zeroOf(c);
        if (zero != 0 && script != 0 && zero != script) {
            return std::string(text);
        }
        if (!marksDirection(c)) {
            plain += zero != 0 ? '0' + c - zero : plainSign(c);
            script = zero != 0 ? zero : plain.back() == '.' || plain.back() == ',' ? script : 0;
        }
    }
    return textOf(plain);
}

std::string foldedAsAtFirst(std::string_view text) {
    constexpr std::array<std::pair<char32_t, char32_t>, 7> cased{{{'A', 'Z'},
                                                                  {0xC0, 0xDE},
                                                                  {0x100, 0x12F},
                                                                  {0x139, 0x177},
                                                                  {0x179, 0x17E},
                                                                  {0x391, 0x3AB},
                                                                  {0x400, 0x42F}}};
    std::u32string characters = charactersOf(squeezed(text));
    for (char32_t& c : characters) {
        if (std::ranges::any_of(cased,
                                [c](const auto& range) { return c >= range.first && c <= range.second; })) {
            c = static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(c)));
        }
    }
    return textOf(characters);
}

std::string nearestTo(std::string_view word, std::span<const std::string> candidates) {
    constexpr std::size_t longest = 100;
    const std::u32string typed = charactersOf(folded(word));
    std::size_t fewest = typed.size() > longest ? 0 : std::max<std::size_t>(1, typed.size() / 3) + 1;
    std::string nearest;
    for (const std::string& candidate : candidates) {
        const std::u32string known = charactersOf(folded(candidate));
        if (std::max(known.size(), typed.size()) - std::min(known.size(), typed.size()) >= fewest) {
            continue;
        }
        if (const std::size_t slips = slipsBetween(typed, known); slips < fewest) {
            fewest = slips;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string bareKey(std::string_view text) {
    std::string key = plainNumerals(folded(text));
    std::erase_if(key, [](char c) { return c == ' ' || c == '-' || c == ','; });
    return key;
}

} // namespace plenum
