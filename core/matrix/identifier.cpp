#include "core/matrix/identifier.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace plenum {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr std::array<Spelling, 17> spellings{{{"æ", "ae"},
                                              {"ø", "oe"},
                                              {"å", "aa"},
                                              {"ä", "ae"},
                                              {"ö", "oe"},
                                              {"ü", "ue"},
                                              {"ß", "ss"},
                                              {"é", "e"},
                                              {"è", "e"},
                                              {"ê", "e"},
                                              {"á", "a"},
                                              {"à", "a"},
                                              {"í", "i"},
                                              {"ó", "o"},
                                              {"ú", "u"},
                                              {"ñ", "n"},
                                              {"ç", "c"}}};

/// Words that a program would read as something else, and the names of its channel and session.
constexpr std::array<std::string_view, 24> reserved{
    "a",   "s",   "and",    "or",   "not",  "if",   "then", "else",  "true",    "false",    "none", "in",
    "end", "def", "define", "type", "link", "sync", "rand", "reset", "guisync", "guivalue", "nu",   "rec"};

} // namespace

std::string identifier(std::string_view text, std::string_view fallback) {
    constexpr std::size_t longest = 32;
    // Names in programs never change, or stations of two releases would make two programs of one table.
    const std::string lower = foldedAsAtFirst(text);
    std::string word;
    bool newWord = false;
    for (std::size_t at = 0; at < lower.size() && word.size() < longest; ++at) {
        const std::string_view rest = std::string_view(lower).substr(at);
        const auto* spelling =
            std::ranges::find_if(spellings, [&](const Spelling& s) { return rest.starts_with(s.first); });
        if (spelling != spellings.end() || isLower(rest[0]) || isDigit(rest[0])) {
            const std::string part(spelling != spellings.end() ? spelling->second : rest.substr(0, 1));
            word += std::exchange(newWord, false) && !word.empty() ? capitalised(part) : part;
        } else if (!continuesCharacter(rest[0])) {
            newWord = true;
        }
    }
    return word.empty() || isDigit(word[0]) ? cat(fallback, word) : word;
}

std::string capitalised(std::string word) {
    word[0] = toUpper(word[0]);
    return word;
}

Name newVariable(Arena& arena, std::string_view text, std::string_view suffix) {
    const std::string word = cat(identifier(text, "item"), suffix);
    return arena.unusedName(std::ranges::count(reserved, word) > 0 ? word + "Value" : word);
}

} // namespace plenum
