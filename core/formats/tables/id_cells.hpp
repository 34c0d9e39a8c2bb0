#pragma once

#include "core/base/problem.hpp"
#include "core/matrix/cells/name_list.hpp"
#include "core/matrix/draft.hpp"

namespace plenum {

/// Undoes what spreadsheets do to the Id column, where that is safe: if every number in it reads
/// like `3.0`, the Ids are `3`. An Id that became a date cannot be restored, and is reported. An
/// apostrophe before such an Id says that it is meant as it stands.
Problems restoreIds(std::vector<Draft::Row>& rows);

/// The Id cells that `restoreIds` reads back as the Ids of `rows`.
std::vector<std::string> protectedIds(const std::vector<Draft::Row>& rows);

/// Knows the Ids of `rows`, also where a spreadsheet has added or dropped a `.0`.
Recogniser idRecogniser(const std::vector<Draft::Row>& rows);

bool looksLikeDate(std::string_view cell);
Problem idBecameDate(std::string_view cell);

} // namespace plenum
