#pragma once

#include "core/records/patient_board.hpp"

namespace plenum::ui {

/// A line of the board: an alert, a case, or a patient who has neither. The pointers lie in `patient`.
struct BoardLine {
    std::shared_ptr<const PatientRow> patient;
    const BoardRow* row = nullptr;
    const Alert* alert = nullptr;
    /// It has left the board, and only keeps the others in their places.
    bool isGone = false;

    /// What it is a line for, whatever it now says of that.
    std::string key() const;
    /// The person's role that its alert calls, if any.
    RoleId calledRole() const;
};

/// Each patient's alerts, and then their cases.
std::vector<BoardLine> linesOf(std::vector<PatientRow> patients);

/// The lines of `shown` in their places, with what `fresh` says of each, and then the new ones.
std::vector<BoardLine> heldInPlace(std::vector<BoardLine> shown, const std::vector<BoardLine>& fresh);

} // namespace plenum::ui
