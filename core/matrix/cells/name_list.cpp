#include "core/matrix/cells/name_list.hpp"

#include "core/base/text.hpp"

#include <algorithm>

namespace plenum {
namespace {

constexpr std::string_view separators = ",; ";

struct Word {
    std::size_t start;
    std::size_t end;
    /// What stands between the brackets, if it is in brackets.
    std::optional<std::string> whole = {};
};

/// The name in brackets that starts at `start`. Inside it, `]]` stands for `]`.
std::optional<Word> bracketed(const std::string& text, std::size_t start) {
    std::string name;
    for (std::size_t at = start + 1; at < text.size(); ++at) {
        const bool closes = text[at] == ']';
        at += closes ? 1 : 0;
        if (closes && text[at] != ']') {
            const bool ends = at == text.size() || separators.find(text[at]) != std::string_view::npos;
            return ends ? std::optional(Word{start, at, name}) : std::nullopt;
        }
        name += text[at];
    }
    return std::nullopt;
}

std::vector<Word> wordsOf(const std::string& text, const Recogniser& recognise) {
    std::vector<Word> words;
    bool closes = true;
    for (std::size_t start = text.find_first_not_of(separators); start != std::string::npos;
         start = text.find_first_not_of(separators, words.back().end)) {
        const Word plain{start, std::min(text.find_first_of(separators, start), text.size())};
        const auto whole = closes && text[start] == '[' ? bracketed(text, start) : std::nullopt;
        closes = closes && (whole || text[start] != '[');
        words.push_back(whole && whole->whole && recognise(*whole->whole) ? *whole : plain);
    }
    return words;
}

/// When some part is unknown: the parts between commas, split at spaces only if that finds a name.
std::vector<std::string> bestEffort(const std::string& text, const Recogniser& recognise) {
    std::vector<std::string> names;
    for (const std::string& part : split(text, ",;")) {
        const auto words = split(part, " ");
        const bool whole = recognise(part) || std::ranges::none_of(words, [&](const auto& word) {
                               return recognise(word).has_value();
                           });
        for (const std::string& name : whole ? std::vector{part} : words) {
            names.push_back(recognise(name).value_or(name));
        }
    }
    return names;
}

} // namespace

NameList readNameList(std::string_view cell, const Recogniser& recognise) {
    constexpr std::size_t mostWordsInName = 12;
    std::string text(cell);
    std::ranges::replace(text, '\n', ';');
    text = squeezed(text);
    const std::vector<Word> words = wordsOf(text, recognise);

    // From each word on: in how many ways the rest reads as known names, and the first such name.
    struct Reading {
        int ways = 0;
        std::string name = {};
        std::size_t next = 0;
    };
    std::vector<Reading> readings(words.size() + 1);
    readings.back().ways = 1;
    for (std::size_t first = words.size(); first-- > 0;) {
        const Word& word = words[first];
        for (std::size_t last = first;
             last < std::min(words.size(), first + (word.whole ? 1 : mostWordsInName)); ++last) {
            const int ways = readings[last + 1].ways;
            const auto name =
                ways == 0
                    ? std::nullopt
                    : recognise(word.whole.value_or(text.substr(word.start, words[last].end - word.start)));
            if (name) {
                readings[first] = {std::min(2, readings[first].ways + ways), *name, last + 1};
            }
        }
    }
    if (readings[0].ways == 0) {
        return {bestEffort(text, recognise)};
    }
    NameList list{{}, readings[0].ways > 1};
    for (std::size_t at = 0; at < words.size(); at = readings[at].next) {
        list.names.push_back(readings[at].name);
    }
    return list;
}

std::string writeNameList(const std::vector<std::string>& names, const Recogniser& recognise) {
    std::string plain = join(names, ", ");
    if (const NameList read = readNameList(plain, recognise); !read.ambiguous && read.names == names) {
        return plain;
    }
    return join(names, ", ", [](const std::string& name) {
        return cat('[',
                   join(name, "", [](char c) { return c == ']' ? std::string("]]") : std::string(1, c); }),
                   ']');
    });
}

} // namespace plenum
