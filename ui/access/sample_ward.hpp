#pragma once

#include "core/store/store.hpp"

namespace plenum::ui {

/// Whom a visitor to the sample ward is at first, and the passphrase of all who have a role there.
constexpr auto sampleWardNurse = "Sample Nurse";
constexpr auto sampleWardPhrase = "sample ward";

/// Makes a store in an empty folder, with artificial people and a dozen patients who are in the middle of a
/// shift at `now`. It is slow, and any thread may call it.
Refusal makeSampleWard(const std::string& folder, DateTime now);

} // namespace plenum::ui
