#pragma once

#include "core/matrix/fields/entry.hpp"
#include "core/matrix/formulas/judging.hpp"
#include "core/workflow/ledger.hpp"

namespace plenum {

/// One role's seat, read in the matrix's words. All that it tells comes from that seat, so it can
/// tell nothing that the role was not sent. It is good until the case next changes.
///
/// What calls for the role is in case_needs.cpp, and what has to do with entries in case_entries.cpp.
class CaseView {
public:
    enum class Status { Waiting, Open, Done, Skipped, Omitted };

    /// A reason for rejecting a choice, which stands until something is next entered for its action, or one
    /// before it has a new step.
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
        /// The actions whose redoing would answer it, in row order.
        std::vector<ActionId> ancestors = {};
    };

    struct Due {
        ActionId action;
        DateTime at;
        /// It is the next cycle of the action's loop that is due.
        bool isNext = false;
        /// What must be settled before it can be done.
        std::vector<ActionId> heldUpBy = {};
    };

    struct Cycles {
        /// From 1.
        std::int64_t present;
        std::optional<Number> most;
        bool isFinished;
        bool expectsMore;
    };

    /// What a person has typed for a choice.
    struct Typed {
        /// One per field. That of a calculated one is passed over.
        std::vector<std::string> texts = {};
        std::string reason = {};
        DateTime time = {};
    };

    struct Entries : Judgement {
        /// What the choice is accepted with.
        Values inputs = {};
        /// It is an omission, or a caution fails.
        bool needsReason = false;
    };

    /// A value of another action against which entries were judged.
    struct Ground {
        FieldId field;
        Value value;
        /// It has since been corrected or undone.
        bool isReplaced;
    };

    /// `start` is when the case began. A `ledger` that is kept with the seat saves reading its whole record.
    CaseView(const Workflow& workflow, const Seat& seat, DateTime start = {},
             std::shared_ptr<Ledger> ledger = {});

    const Workflow& workflow() const { return workflow_; }
    const Matrix& matrix() const { return *workflow_.matrix; }
    const Seat& seat() const { return seat_; }
    const Ledger& ledger() const { return *ledger_; }
    bool isComplete() const { return seat_.isFinished(); }
    Status statusOf(ActionId action) const { return statuses_[action.index]; }
    /// For the head of a loop.
    Cycles cyclesOf(ActionId head) const;
    /// The choices that the role's process offers now, whether or not the role has a say in them.
    const std::vector<const Choice*>& choices() const { return choices_; }

    /// All that has been entered so far, in order.
    const std::vector<Performance>& history() const { return ledger_->history(); }
    /// A choice that has been agreed, and whose values have yet to reach this role. It is not in the history.
    const Choice* awaited() const;
    /// With what the awaited choice does to it.
    Performance::Standing standingOf(const Performance& performance) const;
    /// An action's step and its proposal, or null.
    const Performance* standing(ActionId action) const;
    const Performance* proposal(ActionId action) const;
    /// The steps and proposals of other actions that a new step of this one would undo.
    std::vector<const Performance*> undoneBy(ActionId action) const;

    std::vector<Objection> objections() const;
    std::vector<Rejection> rejections() const;
    /// Reasons against proposals that have since been changed or retracted, until the action has a new step.
    std::vector<Objection> earlierRefusalsToSign(ActionId action) const;
    /// Whether a choice is a way to do something that the case waits for, as opposed to a correction, a
    /// retraction or an optional action.
    bool isOwed(const Choice& choice) const;
    /// The choices that wait on this role, the most pressing first: what another has accepted or proposed,
    /// then a redo that a rejection calls for, then its own next steps, and last a rejection of its own that
    /// nothing else can answer.
    std::vector<const Choice*> needs() const;
    /// What the role can know to be due, the earliest first.
    const std::vector<Due>& due() const { return due_; }
    /// See `Ledger::dueAt`.
    std::optional<DateTime> dueAt(const Performance& step) const {
        return ledger_->dueAt(step, seat_, start_);
    }
    /// That of the choice itself, or else the earliest that it holds up; or null.
    const Due* dueFor(const Choice& choice) const;

    /// What the formulas of a choice's action would see if it were entered at `time`, but for its own fields.
    Valuation basisFor(const Choice& choice, DateTime time) const;
    /// For the role that makes the choice.
    Entries read(const Choice& choice, const Typed& typed, Notation notation) const;
    /// All that its action's formulas saw. What this role may not read is hidden.
    Valuation knownAt(const Performance& performance) const;
    /// What its action's limit says, as things now stand, against a step whatever is typed for it, or against
    /// the proposal that is to be signed. It rests only on what this role may read.
    std::vector<Complaint> barsTo(const Choice& choice) const;
    /// Those that this role may read.
    std::vector<Ground> groundsOf(const Performance& performance) const;

private:
    void readStatuses();
    void readDeadlines();
    std::vector<ActionId> whatHoldsUp(ActionId action, bool isNext) const;
    /// The actions whose new step answers a rejection of this one.
    std::vector<ActionId> answersTo(ActionId action) const;
    /// Each role's last reason against each choice, if it is not withdrawn and `holds`.
    std::vector<Objection> objectionsWhere(const std::function<bool(const Choice&, Round)>& holds) const;
    bool mayRead(Name variable) const;

    const Workflow& workflow_;
    const Seat& seat_;
    DateTime start_;
    std::shared_ptr<Ledger> ledger_;
    std::vector<Status> statuses_;
    std::vector<const Choice*> choices_;
    std::vector<Due> due_;
};

/// Refuses the time of a step that lies ahead of the clock.
Refusal checkTime(DateTime time, DateTime now);

/// The names under which what is typed for a choice is kept. Those of one cycle are not those of the next, so
/// that a correction and a next dose never share an entry.
struct DraftKeys {
    /// `pass` is that of the cycle that the choice would be part of.
    DraftKeys(const Matrix& matrix, const Choice& choice, std::int64_t pass);

    std::vector<std::string> all() const;

    std::vector<std::string> fields;
    std::string time;
    std::string reason;
};

} // namespace plenum
