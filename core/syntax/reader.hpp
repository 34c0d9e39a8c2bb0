#pragma once

#include "core/process/process.hpp"

namespace plenum {

struct Reading {
    /// Null after an error.
    const Process* main = nullptr;
    /// Warnings, and then at most one error, each with its line and column.
    Problems problems;
};

/// Reads a `.mps` program into `arena`.
Reading readProgram(std::string_view text, Arena& arena);

/// Reads a type on its own, after any `define` lines: what `printType` writes.
Result<const Type*> readType(std::string_view text, Arena& arena);

} // namespace plenum
