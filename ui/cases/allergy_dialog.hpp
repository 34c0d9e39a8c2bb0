#pragma once

#include "ui/access/store_session.hpp"

namespace plenum::ui {

/// Lists a patient's allergies, and lets one be added or removed, or that none is known be noted.
void askAboutAllergies(StoreSession& session, QWidget* parent, const std::string& patient);

} // namespace plenum::ui
