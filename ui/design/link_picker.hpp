#pragma once

#include "ui/design/editor.hpp"

#include <QPoint>

class QWidget;

namespace plenum::ui {

/// Opens a list of the other actions by name at `place`, with ticks for a row's `Predecessors` or
/// `After`. A tick takes effect at once.
void pickLinks(Editor& editor, std::size_t row, Column column, QWidget* parent, QPoint place);

} // namespace plenum::ui
