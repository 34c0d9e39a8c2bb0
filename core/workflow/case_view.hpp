#pragma once

#include "core/matrix/fields/entry.hpp"
#include "core/matrix/formulas/limit_explanation.hpp"
#include "core/session/seat.hpp"
#include "core/workflow/workflow.hpp"

namespace plenum {

/// One role's seat, read in the matrix's words. All that it tells comes from that seat, so it can
/// tell nothing that the role was not sent. It is good until the case next changes.
class CaseView {
public:
    enum class Status { Waiting, Open, Done, Skipped };

    /// One doing of an action.
    struct Performance {
        const Choice* choice;
        /// The round in which it was agreed.
        Round round;
        /// One per field, if the role may read the action.
        std::optional<Values> values;
        /// False once the action has been redone or undone.
        bool current = false;
    };

    /// A reason for rejecting a choice, which stands until its action, or one that the action
    /// depends on, is next done.
    struct Objection {
        const Choice* choice;
        RoleId by;
        std::string reason;
    };

    /// A rejection that stands: one of this round's answers, or a reason from an earlier round.
    struct Rejection {
        const Choice* choice;
        RoleId by;
        std::string reason;
        /// The actions whose redoing would answer it.
        std::vector<ActionId> ancestors = {};
    };

    /// What was typed for an action, read and checked.
    struct Entries {
        Values values;
        std::vector<Complaint> complaints;
    };

    CaseView(const Workflow& workflow, const Seat& seat);

    const Matrix& matrix() const { return *workflow_.matrix; }
    bool isComplete() const { return seat_.isFinished(); }
    Status statusOf(ActionId action) const { return statuses_[action.index]; }
    /// The choices that the role's process offers now, whether or not the role has a say in them.
    const std::vector<const Choice*>& choices() const { return choices_; }
    /// Every choice agreed so far, in order.
    const std::vector<Performance>& history() const { return history_; }
    /// A choice that has been agreed, and whose values have yet to reach this role. It is not in the history.
    const Choice* awaited() const;
    /// The performance whose values stand, if the action is done.
    const Performance* standing(ActionId action) const;
    std::vector<Objection> objections() const;
    std::vector<Rejection> rejections() const;
    /// The choice that most waits on this role, or null: one that another has accepted, then a redo
    /// that a rejection calls for, then its own next step, and last a rejection of its own that
    /// nothing else can answer.
    const Choice* need() const;
    /// The done actions that doing `action` would undo.
    std::vector<ActionId> undoneBy(ActionId action) const;

    /// The standing values that this role holds, by the variables of their fields.
    Valuation knownValues(Expr formula) const;
    /// `texts` has one entry per field of the action.
    Entries read(ActionId action, const std::vector<std::string>& texts, Notation notation) const;

private:
    void readStatuses();
    void readHistory();

    const Workflow& workflow_;
    const Seat& seat_;
    std::vector<Status> statuses_;
    std::vector<const Choice*> choices_;
    std::vector<Performance> history_;
    /// Per action, its last place in the history.
    std::vector<std::optional<std::size_t>> latest_;
};

} // namespace plenum
