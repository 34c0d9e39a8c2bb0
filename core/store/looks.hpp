#pragma once

#include "core/store/store.hpp"

namespace plenum {

/// Someone opened a case, or let its record out.
struct Look {
    DateTime at;
    std::string person;
    /// Empty for what holds many cases, such as a handover.
    std::string caseId;
    std::string what;
};

/// For an administrator: the latest first.
Result<std::vector<Look>> looksIn(Store& store, const Actor& actor);

} // namespace plenum
