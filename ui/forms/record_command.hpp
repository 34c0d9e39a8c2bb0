#pragma once

#include "core/workflow/record/amendment.hpp"

#include <QString>

namespace plenum::ui {

/// Something that a person can do about the record, as opposed to answering a choice. It names its step by a
/// lasting id, so it stays good while the case moves on.
struct RecordCommand {
    enum Kind : std::uint8_t {
        Correct,
        Strike,
        /// Makes an extra entry.
        Add,
        /// Signs one.
        Sign,
        /// These three answer a review: the loose doing stands as done, is kept as an extra entry, or is
        /// followed by another.
        Restate,
        Keep,
        DoAgain,
        /// These two answer for an entry that was not counted.
        Count,
        Deny,
        /// Has a colleague sign the proposal of a card, on this screen.
        SignHere,
        /// Notes that a concern has been seen, or acknowledges an alert.
        Acknowledge,
        /// Takes back an entry that awaits the conductor.
        Withdraw
    };

    Kind kind = Correct;
    /// On its button.
    QString text = {};
    /// What it is about, for someone who cannot see where the button is.
    QString subject = {};
    ActionId action = {};
    std::optional<Round> step = {};
    std::optional<EntryId> entry = {};
    /// The key of the concern or the alert.
    std::string concern = {};
    /// The card that does a correction, if the step can simply be redone; or the choice to withdraw.
    Label label = {};
    /// It has a form of its own, and is otherwise done in one click.
    bool asks = true;

    bool operator==(const RecordCommand&) const = default;
};

} // namespace plenum::ui
