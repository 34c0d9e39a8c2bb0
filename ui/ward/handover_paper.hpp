#pragma once

#include "core/records/patient_board.hpp"
#include "ui/cases/paper.hpp"

namespace plenum::ui {

/// The board on paper for the next shift, with each case's latest note that the person may read. With
/// `patients`, it has only those. That it was let out as `form` is noted in the station's journal.
Result<Paper> handoverPaper(Store& store, const Actor& actor,
                            const std::optional<std::set<std::string>>& patients, const char* form);

} // namespace plenum::ui
