#pragma once

#include "core/matrix/cells/unread_cells.hpp"
#include "core/matrix/draft.hpp"

namespace plenum {

/// Reads every cell that holds formulas into `matrix`.
Problems readFormulaCells(const Draft& draft, Matrix& matrix, UnreadCells unread);

} // namespace plenum
