#pragma once

#include "core/base/problem.hpp"

#include <string_view>

namespace plenum {

/// Unwinds the reader from its first error. It never leaves the functions of reader.hpp.
struct SyntaxError {
    Problem problem;
};

/// Program text, read on demand rather than cut into tokens first, because what `<<<` or `defX`
/// means depends on what the reader expects. Every call first passes white space and comments.
class Scanner {
public:
    explicit Scanner(std::string_view text);

    std::size_t offset();
    void seek(std::size_t offset) { at_ = offset; }
    Position position();
    bool atEnd() { return offset() == text_.size(); }
    /// The next character, or 0 at the end.
    char peek();
    std::string_view rest() { return text_.substr(offset()); }

    bool take(std::string_view symbol);
    /// Also for a keyword that must come next, which may run into what follows, as in `1of3`.
    void expect(std::string_view symbol);

    /// The letters, digits and underscores that come next.
    std::string_view peekWord();
    /// The first character after the next word and any space.
    char peekPastWord();
    /// Takes `keyword` if it is the whole next word, or with `before`, only if one of those follows.
    bool takeWord(std::string_view keyword, std::string_view before = {});

    /// A word whose first letter passes `initial`.
    std::string_view word(bool (*initial)(char), Template what);
    /// A word with the mark before it: `^A`, `$t`.
    std::string_view markedWord(std::string_view marks, Template what);
    int integer(int least, int most, Template what);
    /// Digits, with a fraction if one follows.
    std::string_view numeral();
    /// `"..."`, taken as it stands, or `e"..."` with backslash escapes.
    bool atString();
    std::string string();

    [[noreturn]] void expected(const Phrase& what);
    [[noreturn]] static void fail(Position position, std::string code, Phrase message, Phrase remedy);

    /// Counts one level of nesting for as long as it lives, and refuses one too many.
    class Nesting {
    public:
        explicit Nesting(Scanner& scanner);
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --scanner_.depth_; }

    private:
        Scanner& scanner_;
    };

    /// Refuses something that was built `depth` deep.
    void checkDepth(int depth);

private:
    std::string_view text_;
    std::size_t at_ = 0;
    std::vector<std::size_t> lineStarts_;
    /// The last place asked for, from which the next is counted: a line may be very long.
    std::pair<std::size_t, Position> counted_;
    int depth_ = 0;
};

/// The line of `source` that a problem names, with a caret under its column; empty if it names none.
std::string excerpt(std::string_view source, const Problem& problem);

} // namespace plenum
