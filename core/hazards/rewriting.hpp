#pragma once

#include "core/formulas/fields/declaration.hpp"
#include "core/matrix/matrix.hpp"

/// The cells of the answers to hazards. Each leaves the rest of its cell as it was typed.
namespace plenum {

using CellText = std::pair<Cell, std::string>;

Cell cellOf(const Action& action, Column column);

/// The cell in which one of a row's formulas stands, with `text` in its place.
CellText withFormula(const Draft::Row& row, const Formula& formula, const std::string& text);

/// A row's `Condition`, with a test that must hold as well. The test has no `or` outside parentheses.
CellText withTest(const Draft::Row& row, const std::string& test);

/// A formula's text, with something put before and after each of some parts, which may lie within each other.
struct Wrapping {
    Formula::Mention part;
    std::string before;
    std::string after;
};
std::string wrapped(const Formula& formula, std::vector<Wrapping> wrappings);

/// A row's `Fields`, with the declaration of one of them changed.
CellText withDeclaration(const Draft::Row& row, const Field& field,
                         const std::function<void(Declaration&)>& change);

} // namespace plenum
