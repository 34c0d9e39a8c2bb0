#pragma once

#include "core/workflow/case_view.hpp"
#include "ui/widgets/chip_row.hpp"

namespace plenum::ui {

/// "✓ Measure", in the tone of its status.
Chip statusChip(CaseView::Status status, const QString& text);

/// How far a case has come: a chip per action, or for a long matrix a count per status.
QList<Chip> progressOf(const CaseView& view);

} // namespace plenum::ui
