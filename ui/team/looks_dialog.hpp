#pragma once

#include "core/store/looks.hpp"

class QWidget;

namespace plenum::ui {

/// Lists who opened which case or let it out, with a search.
void showLooks(QWidget* parent, std::vector<Look> looks);

} // namespace plenum::ui
