#pragma once

#include "core/expr/arena.hpp"

namespace plenum {

/// Users' text as part of a name in a program: "Check dose" gives `checkDose`, and "Blodprøve"
/// `blodproeve`. It begins with a small letter, and is `fallback` if nothing usable is left.
std::string identifier(std::string_view text, std::string_view fallback);

std::string capitalised(std::string word);

/// A variable named after `text`, different from every keyword and every name made so far.
Name newVariable(Arena& arena, std::string_view text, std::string_view suffix = {});

} // namespace plenum
