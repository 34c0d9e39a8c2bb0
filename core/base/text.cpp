#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace plenum {
namespace {

constexpr std::array<std::string_view, 12> spaces{" ",      "\t",     "\n",     "\r",     "\v",     "\u00A0",
                                                  "\u2007", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};

std::size_t leadingSpace(std::string_view text) {
    const auto* found = std::ranges::find_if(spaces, [&](auto space) { return text.starts_with(space); });
    return found == spaces.end() ? 0 : found->size();
}

std::size_t trailingSpace(std::string_view text) {
    const auto* found = std::ranges::find_if(spaces, [&](auto space) { return text.ends_with(space); });
    return found == spaces.end() ? 0 : found->size();
}

/// The lower case of a character that UTF-8 writes in two bytes.
unsigned lowerCase(unsigned c) {
    const auto within = [c](unsigned low, unsigned high) { return c >= low && c <= high; };
    if ((within(0xC0, 0xDE) && c != 0xD7) || within(0x391, 0x3AB) || within(0x410, 0x42F)) {
        return c + 0x20;
    }
    if (within(0x400, 0x40F)) {
        return c + 0x50;
    }
    const bool evenCapital = within(0x100, 0x12F) || within(0x14A, 0x177);
    const bool oddCapital = within(0x139, 0x148) || within(0x179, 0x17E);
    return (evenCapital && c % 2 == 0) || (oddCapital && c % 2 == 1) ? c + 1 : c;
}

} // namespace

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
    constexpr std::size_t mostShown = 8;
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (i == mostShown && i + 1 < items.size()) {
            return cat(text, ' ', conjunction, ' ', items.size() - i, " more");
        }
        if (i > 0) {
            text += i + 1 == items.size() ? cat(' ', conjunction, ' ') : ", ";
        }
        text += items[i];
    }
    return text;
}

std::string counted(std::size_t count, std::string_view noun) {
    return cat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 120;
    std::string shown = squeezed(text);
    std::ranges::replace_if(shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    if (shown.size() > longest) {
        std::size_t end = longest;
        while (end > 0 && continuesCharacter(shown[end])) {
            --end;
        }
        shown = shown.substr(0, end) + "…";
    }
    return cat("“", shown, "”");
}

std::string_view trimmed(std::string_view text) {
    while (const std::size_t size = leadingSpace(text)) {
        text.remove_prefix(size);
    }
    while (const std::size_t size = trailingSpace(text)) {
        text.remove_suffix(size);
    }
    return text;
}

std::string squeezed(std::string_view text) {
    std::string result;
    for (text = trimmed(text); !text.empty();) {
        const std::size_t space = leadingSpace(text);
        if (space == 0) {
            result += text.front();
        } else if (result.back() != ' ') {
            result += ' ';
        }
        text.remove_prefix(std::max<std::size_t>(space, 1));
    }
    return result;
}

std::string folded(std::string_view text) {
    std::string result = squeezed(text);
    for (std::size_t i = 0; i < result.size(); ++i) {
        const auto first = static_cast<unsigned char>(result[i]);
        if ((first & 0xE0U) == 0xC0U && i + 1 < result.size()) {
            const auto second = static_cast<unsigned char>(result[i + 1]);
            const unsigned c = lowerCase(((first & 0x1FU) << 6U) | (second & 0x3FU));
            result[i] = static_cast<char>(0xC0U | (c >> 6U));
            result[++i] = static_cast<char>(0x80U | (c & 0x3FU));
        } else {
            result[i] = toLower(result[i]);
        }
    }
    return result;
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
    std::vector<std::string> parts;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (const auto part = trimmed(text.substr(0, end)); !part.empty()) {
            parts.emplace_back(part);
        }
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return parts;
}

} // namespace plenum
