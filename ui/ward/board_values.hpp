#pragma once

#include "ui/access/store_session.hpp"

namespace plenum::ui {

/// Asks which of the chart's values the ward's board is to show.
void askForBoardValues(StoreSession& session, QWidget* parent);

} // namespace plenum::ui
