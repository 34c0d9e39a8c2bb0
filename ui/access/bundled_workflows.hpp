#pragma once

#include "core/cases/edition.hpp"

namespace plenum::ui {

/// The example workflows as a new store gets them. It is slow, and any thread may call it.
std::vector<FrozenWorkflow> bundledWorkflows();

} // namespace plenum::ui
