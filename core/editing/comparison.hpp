#pragma once

#include "core/matrix/draft.hpp"

namespace plenum {

/// What changed from one draft to another, a sentence each: "Nurse can now read “Result”." Actions
/// are matched by Id, or failing that by name. The order of rows and roles does not count.
std::vector<Phrase> compareDrafts(const Draft& before, const Draft& after);

} // namespace plenum
