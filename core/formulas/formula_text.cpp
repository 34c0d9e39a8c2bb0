#include "core/formulas/formula_text.hpp"

#include "core/base/text.hpp"
#include "core/formulas/formula_words.hpp"

#include <algorithm>
#include <span>

namespace plenum {
namespace {

constexpr std::array<std::string_view, 6> doubleMarks{"\"", "“", "”", "„", "«", "»"};
constexpr std::array<std::string_view, 6> singleMarks{"'", "‘", "’", "‚", "‹", "›"};

bool followsWord(std::string_view text, std::size_t at) {
    return at > 0 && (isLetter(text[at - 1]) || isDigit(text[at - 1]) || text[at - 1] == '_');
}

} // namespace

std::size_t wordLength(std::string_view text) {
    std::size_t size = 0;
    const auto continues = [&](char c) {
        const auto comes = [&](std::string_view sign) { return text.substr(size).starts_with(sign); };
        const auto isSign = [&] {
            return std::ranges::any_of(formulaOperators, comes, &FormulaOperator::shown) ||
                   std::ranges::any_of(formulaQuotes, [&](const auto& marks) {
                       return comes(marks.first) || comes(marks.second);
                   });
        };
        return isLetter(c) || c == '_' || (size > 0 && isDigit(c)) ||
               (static_cast<unsigned char>(c) >= 0x80 && !isSign());
    };
    while (size < text.size() && continues(text[size])) {
        ++size;
    }
    return size;
}

Quotation quotationIn(std::string_view text) {
    const auto upTo = [&](std::string_view opening, std::string_view closing) {
        const std::size_t end = text.starts_with(opening) ? text.find(closing, opening.size()) : text.npos;
        return end == std::string_view::npos
                   ? Quotation()
                   : Quotation{end + closing.size(), text.substr(opening.size(), end - opening.size())};
    };
    for (const auto& [opening, closing] : formulaQuotes) {
        if (const Quotation paired = upTo(opening, closing); paired.size > 0) {
            return paired;
        }
    }
    Quotation shortest;
    for (const auto& marks : {doubleMarks, singleMarks}) {
        const auto* opening = std::ranges::find_if(marks, [&](auto mark) { return text.starts_with(mark); });
        for (const std::string_view closing :
             std::span(marks).first(opening == marks.end() ? 0 : marks.size())) {
            const Quotation found = upTo(*opening, closing);
            shortest =
                found.size > 0 && (shortest.size == 0 || found.size < shortest.size) ? found : shortest;
        }
    }
    return shortest;
}

std::size_t enclosedLength(std::string_view text, std::size_t at) {
    if (text[at] != '[') {
        // After a letter, a mark is an apostrophe.
        return followsWord(text, at) && text[at] != '"' ? 0 : quotationIn(text.substr(at)).size;
    }
    int depth = 0;
    for (std::size_t end = at; end < text.size() && text[end] != '\n'; ++end) {
        depth += (text[end] == '[' ? 1 : 0) - (text[end] == ']' ? 1 : 0);
        if (depth == 0) {
            return end + 1 - at;
        }
    }
    return 0;
}

std::size_t findOutside(std::string_view text, std::string_view token, std::size_t from) {
    int depth = 0;
    for (std::size_t at = from; at < text.size();) {
        const std::string_view rest = text.substr(at);
        const std::size_t enclosed = enclosedLength(text, at);
        const std::size_t word = enclosed > 0 ? 0 : wordLength(rest);
        if (depth == 0 && (isLetter(token[0]) ? word > 0 && folded(rest.substr(0, word)) == token
                                              : rest.starts_with(token))) {
            return at;
        }
        depth = std::max(0, depth + (rest[0] == '(' ? 1 : 0) - (rest[0] == ')' ? 1 : 0));
        at += std::max({enclosed, word, std::size_t{1}});
    }
    return std::string_view::npos;
}

std::vector<std::string> clausesIn(std::string_view cell, bool atLines) {
    std::vector<std::string> clauses;
    for (std::size_t start = 0; start < cell.size();) {
        const std::size_t semicolon = std::min(findOutside(cell, ";", start), cell.size());
        const std::size_t end =
            atLines ? std::min(semicolon, findOutside(cell.substr(0, semicolon), "\n", start)) : semicolon;
        if (std::string clause = squeezed(cell.substr(start, end - start)); !clause.empty()) {
            clauses.push_back(std::move(clause));
        }
        start = end + 1;
    }
    return clauses;
}

std::string_view unbracketed(std::string_view name) {
    name = trimmed(name);
    return name.starts_with('[') && enclosedLength(name) == name.size() ? name.substr(1, name.size() - 2)
                                                                        : name;
}

std::string balanced(std::string_view formula) {
    std::string text(formula);
    std::size_t open = 0;
    for (std::size_t at = 0; at < text.size(); at += std::max<std::size_t>(enclosedLength(text, at), 1)) {
        if ((text[at] == '"' || text[at] == '[') && enclosedLength(text, at) == 0) {
            text += text[at] == '"' ? '"' : ']';
        } else if (text[at] == ';' && open == 0) {
            text[at] = ',';
        }
        open += text[at] == '(' ? 1U : 0U;
        open -= text[at] == ')' && open > 0 ? 1U : 0U;
    }
    return text + std::string(open, ')');
}

} // namespace plenum
