#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace plenum {

inline void append(std::string& text, std::string_view part) {
    text += part;
}
inline void append(std::string& text, char part) {
    text += part;
}
template <class Integer>
    requires std::is_integral_v<Integer>
void append(std::string& text, Integer part) {
    text += std::to_string(part);
}

/// Joins strings, characters, integers and anything else with an `append` overload.
template <class... Parts>
std::string cat(const Parts&... parts) {
    std::string text;
    (append(text, parts), ...);
    return text;
}

/// The items, each turned into text by `show`, with `separator` between them.
template <class Items, class Show>
std::string join(const Items& items, std::string_view separator, const Show& show) {
    std::string text;
    std::string_view before;
    for (const auto& item : items) {
        append(text, before);
        append(text, show(item));
        before = separator;
    }
    return text;
}

template <class Items>
std::string join(const Items& items, std::string_view separator) {
    return join(items, separator, [](const auto& item) { return cat(item); });
}

/// Users' text inside a message: in quotation marks, on one line, and shortened if very long.
std::string inQuotes(std::string_view text);

/// Without the white space around it, non-breaking and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// Trimmed, with each run of white space made one plain space.
std::string squeezed(std::string_view text);

/// The key by which names are compared, in any script: squeezed, with case folded, accents composed, and
/// nothing invisible.
std::string folded(std::string_view text);

/// The trimmed, non-empty parts between any of the `separators`.
std::vector<std::string> split(std::string_view text, std::string_view separators);

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words);

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool isLower(char c) {
    return c >= 'a' && c <= 'z';
}
constexpr bool isUpper(char c) {
    return c >= 'A' && c <= 'Z';
}
constexpr bool isLetter(char c) {
    return isLower(c) || isUpper(c);
}
constexpr char toLower(char c) {
    return isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr char toUpper(char c) {
    return isLower(c) ? static_cast<char>(c - 'a' + 'A') : c;
}

/// True for every byte of a UTF-8 character but its first.
constexpr bool continuesCharacter(char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

} // namespace plenum
