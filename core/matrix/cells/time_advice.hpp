#pragma once

#include "core/matrix/draft.hpp"

/// What is really wrong with a time or a clause that could not be read, where that can be told better than
/// the reader of formulas can. Each problem has a rewrite for each thing that may have been meant.
namespace plenum {

/// For a `Due` or a `Not before`.
Refusal adviceOnTiming(const Draft::Row& row, Column column);

/// For one clause of the row's `Repeat`, as it is written.
Refusal adviceOnClause(const Draft::Row& row, const std::string& clause);

} // namespace plenum
