#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Finding one's way in the text of a formula, without reading it.
namespace plenum {

/// The bytes of the bare name or keyword that `text` begins with, if any.
std::size_t wordLength(std::string_view text);

/// A quotation at the front of a text, in any marks.
struct Quotation {
    /// In bytes, the marks included. 0 if there is none, or it is not closed.
    std::size_t size = 0;
    std::string_view inside = {};
};
Quotation quotationIn(std::string_view text);

/// The bytes of the quotation or the name in brackets that begins at `at`, if one does.
std::size_t enclosedLength(std::string_view text, std::size_t at = 0);

/// Where `token` first stands outside parentheses, brackets and quotations, from `from` on. One that begins
/// with a letter is a whole word, in any case.
std::size_t findOutside(std::string_view text, std::string_view token, std::size_t from = 0);

/// The parts of a cell between such semicolons, each on one line. With `atLines`, also between such line
/// breaks.
std::vector<std::string> clausesIn(std::string_view cell, bool atLines = false);

/// `[Take sample]` without its brackets.
std::string_view unbracketed(std::string_view name);

/// With what is open closed, so that a half-typed formula does not swallow what follows it in a cell.
std::string balanced(std::string_view formula);

} // namespace plenum
