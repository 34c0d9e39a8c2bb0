#pragma once

#include "core/base/problem.hpp"
#include "core/expr/arena.hpp"
#include "core/expr/sort.hpp"

namespace plenum {

/// Something that the performer of an action enters.
struct Field {
    enum Kind { Text, Integer, Decimal, YesNo, Choice, Day, Moment };

    std::string name;
    Kind kind = Text;
    bool optional = false;
    /// Missing where the range is open.
    Value low = {};
    Value high = {};
    std::string unit = {};
    std::vector<std::string> options = {};
    /// What formulas and types call it. Unique in its matrix.
    Name variable = {};

    /// As it travels. Text is never missing there: an empty entry is the empty string.
    Sort sort() const;
    /// That `variable` is given if it must be, and within its range or among its options.
    Expr domain(Arena& arena) const;
};

/// Splits a `Fields` cell at semicolons and line breaks, except inside the parentheses of a choice.
std::vector<std::string> declarationsIn(std::string_view cell);

/// `Dose?: number 1..400 mg`, cut before and after its type. Nothing is checked.
struct Declaration {
    explicit Declaration(std::string_view text);

    std::string_view name;
    bool optional = false;
    std::string_view type;
    std::string_view rest;
};

/// Of the text after a range's two dots, the upper end. A number's may be followed by a unit.
std::string_view upperEndIn(std::string_view text, bool isNumber);

/// Reads a `Fields` cell: `Weight: number 0.3..400 kg; Notes?: text`. Each bad field adds a problem.
/// A blank cell stands for one optional text, named as its action is, and `none` for no field.
std::vector<Field> fieldsOf(std::string_view cell, const std::string& action, Problems& problems);

} // namespace plenum
