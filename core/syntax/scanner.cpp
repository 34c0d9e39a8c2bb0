#include "core/syntax/scanner.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <functional>

namespace plenum {
namespace {

bool isWordCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
}

std::vector<std::size_t> lineStartsOf(std::string_view text) {
    std::vector<std::size_t> starts{0};
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n' || (text[at] == '\r' && !text.substr(at).starts_with("\r\n"))) {
            starts.push_back(at + 1);
        }
    }
    return starts;
}

} // namespace

Scanner::Scanner(std::string_view text) : text_(text), lineStarts_(lineStartsOf(text)) {}

std::size_t Scanner::offset() {
    constexpr std::string_view nonBreakingSpace = "\u00A0";
    while (at_ < text_.size()) {
        const char c = text_[at_];
        if (c == ' ' || (c >= '\t' && c <= '\r')) {
            ++at_;
        } else if (c == '/' && text_.substr(at_).starts_with("//")) {
            at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
        } else if (text_.substr(at_).starts_with(nonBreakingSpace)) {
            at_ += nonBreakingSpace.size();
        } else {
            break;
        }
    }
    return at_;
}

Position Scanner::position() {
    const auto next = std::ranges::upper_bound(lineStarts_, offset());
    const auto line = static_cast<int>(next - lineStarts_.begin());
    auto& [from, position] = counted_;
    if (position.line != line) {
        counted_ = {*(next - 1), {line, 1}};
    }
    const auto between = text_.substr(std::min(from, at_), std::max(from, at_) - std::min(from, at_));
    const auto characters = static_cast<int>(std::ranges::count_if(between, std::not_fn(continuesCharacter)));
    position.column += from <= at_ ? characters : -characters;
    from = at_;
    return position;
}

char Scanner::peek() {
    return atEnd() ? '\0' : text_[at_];
}

bool Scanner::take(std::string_view symbol) {
    const bool found = rest().starts_with(symbol);
    at_ += found ? symbol.size() : 0;
    return found;
}

void Scanner::expect(std::string_view symbol) {
    if (!take(symbol)) {
        expected(verbatim(cat('`', symbol, '`')));
    }
}

std::string_view Scanner::peekWord() {
    const std::string_view text = rest();
    return {text.begin(), std::ranges::find_if_not(text, isWordCharacter)};
}

char Scanner::peekPastWord() {
    const std::size_t start = offset();
    at_ += peekWord().size();
    const char next = peek();
    at_ = start;
    return next;
}

bool Scanner::takeWord(std::string_view keyword, std::string_view before) {
    return peek() == keyword[0] && peekWord() == keyword &&
           (before.empty() || before.find(peekPastWord()) != std::string_view::npos) && take(keyword);
}

std::string_view Scanner::word(bool (*initial)(char), Template what) {
    if (!initial(peek())) {
        expected(phrase(what));
    }
    const std::string_view found = peekWord();
    at_ += found.size();
    return found;
}

std::string_view Scanner::markedWord(std::string_view marks, Template what) {
    const std::string_view text = rest();
    if (text.size() < 2 || marks.find(text[0]) == std::string_view::npos || !isWordCharacter(text[1])) {
        expected(phrase(what));
    }
    ++at_;
    return text.substr(0, word(isWordCharacter, what).size() + 1);
}

int Scanner::integer(int least, int most, Template what) {
    if (!isDigit(peek())) {
        expected(phrase(what));
    }
    const std::size_t start = at_;
    long long number = 0;
    for (; at_ < text_.size() && isDigit(text_[at_]); ++at_) {
        number = std::min((number * 10) + (text_[at_] - '0'), most + 1LL);
    }
    if (number < least || number > most) {
        at_ = start;
        expected(phrase("%1 from %2 to %3", phrase(what), least, most));
    }
    return static_cast<int>(number);
}

std::string_view Scanner::numeral() {
    const std::string_view text = rest();
    const auto digitsFrom = [&](std::size_t start) {
        return std::min(text.find_first_not_of("0123456789", start), text.size());
    };
    std::size_t size = digitsFrom(0);
    if (size + 1 < text.size() && text[size] == '.' && isDigit(text[size + 1])) {
        size = digitsFrom(size + 1);
    }
    at_ += size;
    return text.substr(0, size);
}

bool Scanner::atString() {
    return peek() == '"' || rest().starts_with("e\"");
}

std::string Scanner::string() {
    const Position start = position();
    const bool escapes = take("e");
    expect("\"");
    std::string text;
    for (; at_ < text_.size() && text_[at_] != '"'; ++at_) {
        if (!escapes || text_[at_] != '\\' || at_ + 1 == text_.size()) {
            text += text_[at_];
            continue;
        }
        const std::size_t which = std::string_view("nrt\"\\").find(text_[++at_]);
        if (which == std::string_view::npos) {
            fail(start, "syntax", phrase("This string has an unknown escape."),
                 phrase("Use \\n, \\r, \\t, \\\" or \\\\."));
        }
        text += std::string_view("\n\r\t\"\\")[which];
    }
    if (at_++ == text_.size()) {
        fail(start, "syntax", phrase("This string is never closed."), phrase("End it with a double quote."));
    }
    if (text.size() > limits::valueBytes) {
        fail(start, "limit-value", phrase("This string is longer than 64 KB."), phrase("Shorten it."));
    }
    return text;
}

void Scanner::expected(const Phrase& what) {
    std::string_view found = rest();
    std::size_t size = std::max<std::size_t>(peekWord().size(), 1);
    while (size < found.size() && continuesCharacter(found[size])) {
        ++size;
    }
    fail(position(), "syntax",
         atEnd() ? phrase("Expected %1, but the text ends.", what)
                 : phrase("Expected %1, but found %2.", what, inQuotes(found.substr(0, size))),
         {});
}

void Scanner::fail(Position position, std::string code, Phrase message, Phrase remedy) {
    throw SyntaxError{{std::move(code), std::move(message), std::move(remedy), position}};
}

Scanner::Nesting::Nesting(Scanner& scanner) : scanner_(scanner) {
    scanner.checkDepth(++scanner.depth_);
}

void Scanner::checkDepth(int depth) {
    if (depth > limits::nesting) {
        fail(position(), "limit-nesting",
             phrase("The program is nested more than %1 deep here.", limits::nesting),
             phrase("Give inner parts names or definitions of their own."));
    }
}

std::string excerpt(std::string_view source, const Problem& problem) {
    constexpr int context = 70;
    const auto* position = std::get_if<Position>(&problem.place);
    const auto starts = lineStartsOf(source);
    if (!position || position->line < 1 || std::cmp_greater(position->line, starts.size())) {
        return {};
    }
    const std::string_view rest = source.substr(starts[static_cast<std::size_t>(position->line - 1)]);
    const int first = std::max(1, position->column - context);
    std::string line;
    int column = 0;
    for (const char c : rest.substr(0, rest.find_first_of("\r\n"))) {
        column += continuesCharacter(c) ? 0 : 1;
        if (column >= first && column <= position->column + context) {
            line += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
    }
    return cat(line, '\n', std::string(static_cast<std::size_t>(position->column - first), ' '), '^');
}

} // namespace plenum
