#pragma once

#include "core/process/process.hpp"

namespace plenum {

/// Program text, with the places in it that a view may want to mark.
struct Listing {
    /// The head of a message, or with a label, that branch of a choice or a sum.
    struct Mark {
        const Type* type;
        Label label;
        std::size_t offset;
        std::size_t size;
    };

    std::string text;
    std::vector<Mark> marks;
};

enum class View { Global, Local };

/// A type with its loops written as `rec`, as the paper does, after the named expressions that it
/// uses. A loop reached by several paths is written once per path. Text past `mostBytes`, or too
/// deep to read back, is refused.
Result<Listing> printType(const Type* type, View view, std::size_t mostBytes);

/// A whole program, which reads back to an equal one. Each loop is declared once, by name.
Result<std::string> printProgram(const Process* main, std::size_t mostBytes);

} // namespace plenum
