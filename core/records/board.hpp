#pragma once

#include "core/cases/cases.hpp"

namespace plenum {

/// Those of the person's roles, which are all that a work item has. Each is there once, the oldest first.
std::vector<const Concern*> concernsOf(const WorkItem& item);
std::vector<const Alert*> alertsOf(const WorkItem& item);
/// It calls for its role until someone has seen it or dealt with it. A rejection and a bar do not: whoever
/// can answer those has a need. Nor does a second case, which nobody can mark as seen.
bool mustBeSeen(const Concern& concern);
/// The case waits on the person, or has a concern that they must see.
bool needsAttention(const WorkItem& item);
/// A case that has ended stays while it has a concern or an alert.
bool isOnBoard(const WorkItem& item);

/// A case on the ward's board, as far as one person's roles may know it. The pointers lie in its summary.
struct BoardRow {
    /// In the order in which they are shown.
    enum Urgency : std::uint8_t { Alerted, Damaged, OfConcern, Late, DueSoon, Due, Waiting, Ended };

    BoardRow(WorkItem work, DateTime now);

    WorkItem item;
    std::vector<const Concern*> concerns;
    std::vector<const Alert*> alerts;
    /// What the first concern is about, or else what is due first, or else the first that the case waits for.
    /// Null if none.
    const Pending* next = nullptr;
    Urgency urgency = Waiting;
    /// What it would be with no concern.
    Urgency timing = Waiting;
    /// When the first concern was raised, or the next thing is due, or else the case last moved.
    DateTime when;
};

/// Within this, something is due soon.
constexpr std::chrono::minutes soon(15);

/// The cases of a person's worklist that are on the board, with trouble at the top.
std::vector<BoardRow> boardOf(const std::vector<WorkItem>& items, DateTime now);

} // namespace plenum
