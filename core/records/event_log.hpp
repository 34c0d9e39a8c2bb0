#pragma once

#include "core/store/store.hpp"

namespace plenum {

/// The cases in which a person has a role, or the one named, as an XES log for process mining. A trace has
/// a pseudonym and a workflow; an event has an action, a role and a time. There is no patient, person,
/// case id or value in it. A damaged case is left out, and added to `skipped`.
Result<std::string> eventLog(Store& store, const Actor& actor, std::string_view onlyCase, Problems& skipped);

} // namespace plenum
