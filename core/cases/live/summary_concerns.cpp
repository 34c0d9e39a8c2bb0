// The concerns of a role, as a summary keeps them.

#include "core/cases/live/live_case.hpp"

#include <ranges>

namespace plenum {
namespace {

/// The oldest rejection that stands, of something that the case waits for or that someone has given a reason
/// against.
std::optional<Concern> rejectionIn(const CaseView& view, const CaseHistory& history) {
    std::optional<Concern> oldest;
    for (const CaseView::Rejection& rejection : view.rejections()) {
        const auto events = history.events() | std::views::reverse;
        const auto made = std::ranges::find_if(events, [&](const CaseEvent& event) {
            return event.kind == CaseEvent::Rejected && event.choice == rejection.choice &&
                   event.stamp.role == rejection.by;
        });
        const DateTime since = (made == events.end() ? events.front() : *made).stamp.at;
        if ((view.isOwed(*rejection.choice) || !rejection.reason.empty()) &&
            (!oldest || since < oldest->since)) {
            oldest = {view.matrix()[rejection.choice->action].name, view.matrix()[rejection.by],
                      rejection.reason, since};
        }
    }
    return oldest;
}

/// Only the designer's own message is kept as the reason, since any other would have entered values in it.
std::string reasonFor(const Action& action, const std::vector<Complaint>& bars) {
    const auto worded = std::ranges::find_if(bars, [&](const Complaint& bar) {
        return std::ranges::count(action.formulas, bar.problem.message.english(), &Formula::message) > 0;
    });
    return worded == bars.end() ? std::string() : worded->problem.message.english();
}

/// The first thing that the case waits for and that its limit no longer allows.
std::optional<Concern> barIn(const CaseView& view, const CaseHistory& history,
                             const std::vector<Concern>& before) {
    for (const Choice* choice : view.choices()) {
        if (const auto bars = view.isOwed(*choice) ? view.barsTo(*choice) : std::vector<Complaint>();
            !bars.empty()) {
            const Action& action = view.matrix()[choice->action];
            const auto earlier = std::ranges::find_if(before, [&](const Concern& concern) {
                return concern.kind == ConcernKind::Barred && concern.action == action.name;
            });
            return Concern{.action = action.name,
                           .by = {},
                           .reason = reasonFor(action, bars),
                           .since =
                               earlier != before.end() ? earlier->since : history.events().back().stamp.at,
                           .kind = ConcernKind::Barred};
        }
    }
    return std::nullopt;
}

/// The first action that was owed by the role, or waited for its signature.
const Choice* workLeftIn(const CaseView& view) {
    const RoleId role = view.seat().role();
    const auto found = std::ranges::find_if(view.choices(), [&](const Choice* choice) {
        return view.isOwed(*choice) &&
               (choice->kind == Choice::Sign ? view.matrix()[choice->action].cosigners.contains(role)
                                             : choice->kind == Choice::Do && choice->by == role);
    });
    return found == view.choices().end() ? nullptr : *found;
}

} // namespace

std::vector<Concern> LiveCase::concernsOf(const CaseView& view, const CaseSummary& before) const {
    const Matrix& matrix = view.matrix();
    const RoleId role = view.seat().role();
    const CaseEvent* stop = history_.stop();
    std::vector<Concern> concerns;
    const auto add = [&](const std::optional<Concern>& concern) {
        if (concern && std::ranges::count(concerns, concern->kind, &Concern::kind) == 0) {
            concerns.push_back(*concern);
        }
    };
    const auto timeOf = [this](const CaseEvent* event) {
        return (event ? *event : history_.events().back()).stamp.at;
    };
    if (!stop && !view.isComplete()) {
        add(rejectionIn(view, history_));
        add(barIn(view, history_,
                  role.index() < before.roles.size() ? before[role].concerns : std::vector<Concern>()));
    }
    if (isEarlier()) {
        return concerns;
    }
    for (const RecordConcern& concern : view.concerns()) {
        // In a case that is stopped, there is no work left to doubt or to lose.
        if (!stop || (concern.kind != ConcernKind::Stale && concern.kind != ConcernKind::Withdrawn)) {
            add(Concern{matrix[concern.action].name,
                        {},
                        concern.inChart,
                        timeOf(eventOf(concern.round)),
                        concern.kind,
                        concern.other ? matrix[*concern.other].name : "",
                        concern.key()});
        }
    }
    for (const CaseView::Uncounted& entry : view.uncounted()) {
        if (!entry.fate && view.record().mayRead(entry.action)) {
            add(Concern{matrix[entry.action].name,
                        matrix[entry.by],
                        {},
                        timeOf(entry.id.by ? history_.lossOf(entry.id) : eventOf({entry.id.serial})),
                        ConcernKind::NotCounted});
        }
    }
    if (const Choice* left = stop && !isStopSeen_ && (stop->stamp.role != role || stop->stamp.onBehalf)
                                 ? workLeftIn(view)
                                 : nullptr) {
        add(Concern{matrix[left->action].name,
                    stop->stamp.role ? matrix[stop->stamp.role] : "",
                    stop->reason,
                    stop->stamp.at,
                    ConcernKind::CaseStopped,
                    {},
                    std::string(nameOf(ConcernKind::CaseStopped))});
    }
    return concerns;
}

} // namespace plenum
