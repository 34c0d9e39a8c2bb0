#pragma once

#include "core/matrix/matrix.hpp"
#include "core/types/type.hpp"

namespace plenum {

/// Something that can be agreed about an action.
struct Choice {
    enum Kind : std::uint8_t {
        /// On an action that is co-signed, this makes a proposal.
        Do,
        Omit,
        Sign,
        Retract
    };

    ActionId action;
    /// The role that does or omits it, or that proposed it.
    RoleId by;
    /// `^Pdata`: mandatory, and unique in its matrix.
    Label label = {};
    Kind kind = Do;
    /// It begins the next cycle of the loop that the action heads.
    bool isNext = false;

    /// Someone says that it was done or not done, and when.
    bool isEntry() const { return kind == Do || kind == Omit; }
};

/// `omit`, `sign` or `retract`, as scripts write it. Empty for doing.
std::string_view nameOf(Choice::Kind kind);

/// Those of an action, in the order of their branches, still without labels.
std::vector<Choice> choicesFor(const Matrix& matrix, ActionId action);

bool proposes(const Matrix& matrix, const Choice& choice);
/// It gives its action a new step, which replaces the last and undoes those of the dependents.
bool makesStep(const Matrix& matrix, const Choice& choice);
/// The roles whose acceptance it needs.
RoleSet sayOn(const Matrix& matrix, const Choice& choice);

/// "Nurse does Measure", or "Sign Prescribe, as Doctor proposed it".
Phrase choiceText(const Matrix& matrix, const Choice& choice);

} // namespace plenum
