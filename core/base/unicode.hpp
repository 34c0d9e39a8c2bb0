#pragma once

#include <span>
#include <string>
#include <string_view>

/// Text in any script, through utf8proc. `folded`, which nearly everything uses, is declared in text.hpp.
namespace plenum {

/// A byte that is not UTF-8 counts as U+FFFD.
std::u32string charactersOf(std::string_view text);
std::string textOf(std::u32string_view characters);

/// A letter of any script, or an accent.
bool isAnyLetter(char32_t c);
/// A digit of any script, a fraction, a raised digit or a Roman numeral.
bool isAnyNumeral(char32_t c);

/// Accents joined to their letters, since keyboards differ in that.
std::string composed(std::string_view text);

/// What may be kept and shown of a text, trimmed. Every kind of line break becomes a plain one, and any other
/// control but the tab a space, so that two numbers do not join. Marks of direction go, since they can
/// reverse the digits that follow.
std::string cleaned(std::string_view text);
/// The same on one line, for a name.
std::string cleanedLine(std::string_view text);
/// The same as `cleaned`, but that the white space at its ends stays.
std::string withoutControls(std::string_view text);
/// Whether a terminal or a window would obey a character, and not show it.
bool isControl(char32_t c);

/// What a search compares: folded, with no accents, spaces or punctuation, and with digits as 0 to 9.
std::string searchKey(std::string_view text);

/// With digits as 0 to 9, every kind of minus, plus and decimal mark as the plain one, and without the marks
/// of direction that pasting brings. What could be misread is left as it is, and so is no number: digits of
/// two scripts side by side, and the mark that reverses what is shown.
std::string plainNumerals(std::string_view text);

/// `folded`, as version 1.0 of the matrix has it: only the common letters of three alphabets lose their case.
std::string foldedAsAtFirst(std::string_view text);

/// The first of the `candidates` that the fewest slips of the hand would turn into `word`, if those are few
/// for its length. Otherwise empty.
std::string nearestTo(std::string_view word, std::span<const std::string> candidates);

/// A name or number without its case, spaces, dashes and commas, as people write them in different ways.
std::string bareKey(std::string_view text);

} // namespace plenum
