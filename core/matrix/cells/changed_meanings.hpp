#pragma once

#include "core/formulas/fields/declaration.hpp"
#include "core/matrix/draft.hpp"

/// Declarations that can be read both before and after version 3 of the native file, and mean different
/// things: `kg public` was a unit, and `Drain (optional)` the name of a required field.
namespace plenum {

/// For a draft from an earlier file. It fills `Draft::changedInMeaning`.
void noteChangedMeanings(Draft& draft);

struct ChangedMeaning {
    /// As `Draft::changedInMeaning` has it.
    std::string written;
    Declaration before;
    Declaration now;
};

/// Those that a row still has.
std::vector<ChangedMeaning> changedMeaningsIn(const Draft& draft, const Draft::Row& row);

/// An error for each row that has one.
Problems checkChangedMeanings(const Draft& draft);

} // namespace plenum
