#pragma once

#include "core/matrix/cells/unread_cells.hpp"
#include "core/matrix/matrix.hpp"

namespace plenum {

class FormulaNames;

/// Gives each head its members, and each action its loops. The other clauses are read with the formulas.
Problems readLoops(const Draft& draft, Matrix& matrix, const FormulaNames& names, UnreadCells& unread);

/// The rules on how a loop ends. `unread` are the problems of reading the table, so that one mistake is
/// reported once.
Problems checkLoops(const Draft& draft, const Matrix& matrix, const Problems& unread);

/// An action's prerequisites, and all that the loops before it wait for.
std::vector<ActionId> awaitedBy(const Matrix& matrix, ActionId id);

/// Whether an action would wait for itself if it were linked to another.
bool wouldWaitForItself(const Matrix& matrix, ActionId id, ActionId other);

} // namespace plenum
