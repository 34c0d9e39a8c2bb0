#pragma once

#include "core/matrix/draft.hpp"
#include "core/matrix/matrix.hpp"

namespace plenum {

struct MatrixReading {
    /// Without what could not be read.
    Matrix matrix;
    /// An error for each cell that could not be read.
    Problems problems;
};

/// Gives a draft's cells their meaning in one version of the matrix, and judges nothing else. Stored cases
/// are read by this alone, so a rule that refuses a table belongs in `checkDraft`, and a change here needs a
/// new version.
MatrixReading readMatrix(const Draft& draft, MatrixVersion version);

/// The actions to which two readings of one draft give different meanings.
std::vector<ActionId> differencesBetween(const Matrix& a, const Matrix& b);

/// The oldest version that reads a draft as the newest does. `matrix` is what the newest made of it.
MatrixVersion oldestVersionFor(const Draft& draft, const Matrix& matrix);

} // namespace plenum
