#pragma once

#include "core/matrix/matrix.hpp"

namespace plenum {

/// Finds the field that a name in a formula means, or says why there is none.
using FieldFinder = std::function<Result<const Field*>(std::string_view name)>;

/// Reads a `Condition` or a `Limit`, with the usual precedence, into comparisons joined by `not`,
/// `and` and `or`.
Result<Expr> readFormula(std::string_view text, Arena& arena, const FieldFinder& findField,
                         MatrixVersion version = newestVersion);

/// The bytes of the bare name or keyword that `text` begins with, if any.
std::size_t wordLength(std::string_view text);

/// The comparisons of a formula, `given(...)` included, once each and in reading order.
std::vector<Expr> comparisonsOf(Expr formula);

/// A formula, or a part of one, in the designer's words: `Dose ≤ 2 × Weight`.
std::string formulaText(Expr formula, const Matrix& matrix);

} // namespace plenum
