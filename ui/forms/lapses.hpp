#pragma once

#include "core/workflow/standing_answers.hpp"
#include "ui/widgets/chip_row.hpp"

namespace plenum::ui {

/// Tells a role what became of an answer, with what it had entered. `author` is who gave it and when, or
/// empty.
Chip lapseNotice(const Matrix& matrix, const StandingAnswers::Lapse& lapse, const QString& author = {});

} // namespace plenum::ui
