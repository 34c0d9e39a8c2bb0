#include "core/records/board.hpp"

#include "core/store/patients.hpp"

#include <algorithm>

namespace plenum {
namespace {

const Pending* pendingNamed(const CaseSummary& summary, const std::string& action) {
    const auto found = std::ranges::find(summary.pending, action, &Pending::action);
    return found == summary.pending.end() ? nullptr : &*found;
}

} // namespace

std::vector<const Concern*> concernsOf(const WorkItem& item) {
    std::vector<const Concern*> concerns;
    for (const CaseSummary::Role& role : item.summary->roles) {
        for (const Concern& own : role.concerns) {
            const auto known = std::ranges::find_if(concerns, [&](const Concern* each) {
                return each->kind == own.kind &&
                       (each->action == own.action || own.kind == ConcernKind::CaseStopped);
            });
            if (known == concerns.end()) {
                concerns.push_back(&own);
            } else if ((*known)->reason.empty() && !own.reason.empty()) {
                *known = &own; // of two roles, one may have been told the reason
            }
        }
    }
    std::ranges::stable_sort(concerns, {}, &Concern::since);
    return concerns;
}

std::vector<const Alert*> alertsOf(const WorkItem& item) {
    std::vector<const Alert*> alerts;
    for (const CaseSummary::Role& role : item.summary->roles) {
        for (const Alert& alert : role.alerts) {
            if (std::ranges::count(alerts, alert.key, &Alert::key) == 0) {
                alerts.push_back(&alert);
            }
        }
    }
    std::ranges::stable_sort(alerts, {}, &Alert::since);
    return alerts;
}

bool mustBeSeen(const Concern& concern) {
    return concern.kind != ConcernKind::Twin && concern.kind != ConcernKind::Rejected &&
           concern.kind != ConcernKind::Barred;
}

bool needsAttention(const WorkItem& item) {
    return item.waitsOn || item.alertFor() ||
           std::ranges::any_of(item.summary->roles, [](const CaseSummary::Role& role) {
               return std::ranges::any_of(role.concerns, mustBeSeen);
           });
}

bool isOnBoard(const WorkItem& item) {
    const CaseState state = item.summary->state;
    return state == CaseState::Open || state == CaseState::Damaged || !concernsOf(item).empty() ||
           !alertsOf(item).empty();
}

BoardRow::BoardRow(WorkItem work, DateTime now)
    : item(std::move(work)), concerns(concernsOf(item)), alerts(alertsOf(item)), when(item.summary->changed) {
    const CaseSummary& summary = *item.summary;
    const Concern* concern = concerns.empty() ? nullptr : concerns.front();
    if (summary.state == CaseState::Damaged ||
        (summary.state != CaseState::Open && !concern && alerts.empty())) {
        urgency = summary.state == CaseState::Damaged ? Damaged : Ended;
        return;
    }
    const Deadline* deadline = item.deadline;
    next = concern ? pendingNamed(summary, concern->action) : nullptr;
    if (!next && deadline) {
        next = pendingNamed(summary, deadline->action);
    }
    if (!next && !summary.pending.empty()) {
        next = summary.pending.data();
    }
    if (deadline) {
        timing = deadline->at <= now ? Late : deadline->at <= now + soon ? DueSoon : Due;
        when = deadline->at;
    }
    urgency = !alerts.empty() ? Alerted : concern ? OfConcern : timing;
    when = !alerts.empty() ? alerts[0]->since : concern ? concern->since : when;
}

std::vector<BoardRow> boardOf(const std::vector<WorkItem>& items, DateTime now) {
    std::vector<BoardRow> rows;
    for (const WorkItem& item : items) {
        if (isOnBoard(item)) {
            rows.emplace_back(item, now);
        }
    }
    std::ranges::stable_sort(rows, {}, [](const BoardRow& row) { return std::pair(row.urgency, row.when); });
    return rows;
}

} // namespace plenum
