#pragma once

#include "core/expr/arena.hpp"
#include "core/expr/solver.hpp"

namespace plenum {

/// Like `Solver::solve`, but with values that a person could type. The solver reasons about real
/// numbers, so each that it finds is rounded as far as the question allows. If only numbers with
/// endless decimals will do, the question counts as unanswered.
Solution solveInDecimals(Solver& solver, Arena& arena, Question question);

} // namespace plenum
