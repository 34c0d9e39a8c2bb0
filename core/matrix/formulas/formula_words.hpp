#pragma once

#include "core/expr/operators.hpp"

#include <algorithm>
#include <array>

/// The operators and functions of formulas, each described once for reading, showing and renaming.
namespace plenum {

/// An operator. How tightly it binds is the same as in programs.
struct FormulaOperator {
    Op op;
    std::string_view typed;
    /// As it is shown, which can be typed too.
    std::string_view shown = typed;
};

/// One that begins with another comes before it.
inline constexpr std::array formulaOperators{
    FormulaOperator{Op::Or, "or"},
    FormulaOperator{Op::And, "and"},
    FormulaOperator{Op::Not, "not"},
    FormulaOperator{Op::LessEqual, "<=", "≤"},
    FormulaOperator{Op::GreaterEqual, ">=", "≥"},
    FormulaOperator{Op::NotEqual, "<>", "≠"},
    FormulaOperator{Op::Less, "<"},
    FormulaOperator{Op::Greater, ">"},
    FormulaOperator{Op::Equal, "="},
    FormulaOperator{Op::Add, "+"},
    FormulaOperator{Op::Subtract, "-"},
    FormulaOperator{Op::Subtract, "−"},
    FormulaOperator{Op::Multiply, "*", "×"},
    FormulaOperator{Op::Ratio, "/"},
};

struct FormulaFunction {
    enum Takes : std::uint8_t {
        /// Any number of numbers, of dates or of times. The result is of their kind.
        Ordered,
        /// The name of one field. The result holds or fails.
        FieldName
    };

    Op op;
    std::string_view name;
    Takes takes;
};

inline constexpr std::array formulaFunctions{
    FormulaFunction{Op::Min, "min", FormulaFunction::Ordered},
    FormulaFunction{Op::Max, "max", FormulaFunction::Ordered},
    FormulaFunction{Op::Given, "given", FormulaFunction::FieldName},
};

/// Opening and closing marks of text.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 3> formulaQuotes{
    {{"\"", "\""}, {"“", "”"}, {"„", "“"}}};

/// Whether a word in lower case means something of its own, so that a field of that name needs brackets.
constexpr bool isFormulaWord(std::string_view word) {
    return word == "yes" || word == "no" ||
           std::ranges::count(formulaOperators, word, &FormulaOperator::typed) > 0 ||
           std::ranges::count(formulaFunctions, word, &FormulaFunction::name) > 0;
}

} // namespace plenum
