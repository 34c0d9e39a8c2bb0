#pragma once

#include "core/matrix/draft.hpp"

#include <map>

namespace plenum {

/// Given some rows as they were before an edit, finds the Ids and fields that it renamed, and updates
/// the links, formulas and scenarios that refer to them. A name that is blank or used twice, before or
/// after, is not followed, since it could not be told apart.
void followRenames(Draft& draft, const std::map<std::size_t, Draft::Row>& before);

/// A formula with another name wherever it names one field.
std::string withFieldRenamed(std::string_view formula, const std::string& old, const std::string& name);

} // namespace plenum
