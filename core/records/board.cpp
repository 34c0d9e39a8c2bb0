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

bool mustBeSeen(const Concern& concern) {
    return concern.kind != ConcernKind::Rejected && concern.kind != ConcernKind::Barred;
}

bool needsAttention(const WorkItem& item) {
    return item.waitsOn || std::ranges::any_of(item.summary->roles, [](const CaseSummary::Role& role) {
               return std::ranges::any_of(role.concerns, mustBeSeen);
           });
}

bool isOnBoard(const WorkItem& item) {
    const CaseState state = item.summary->state;
    return state == CaseState::Open || state == CaseState::Damaged || !concernsOf(item).empty();
}

BoardRow::BoardRow(WorkItem work, DateTime now)
    : item(std::move(work)), concerns(concernsOf(item)), when(item.summary->changed) {
    const CaseSummary& summary = *item.summary;
    const Concern* concern = concerns.empty() ? nullptr : concerns.front();
    if (summary.state == CaseState::Damaged || (summary.state != CaseState::Open && !concern)) {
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
    urgency = concern ? OfConcern : timing;
    when = concern ? concern->since : when;
}

std::vector<BoardRow> boardOf(const std::vector<WorkItem>& items, const Person& person, DateTime now,
                              const BoardFilter& filter) {
    const std::vector<std::string> words = searchWordsOf(filter.words);
    std::vector<BoardRow> rows;
    for (const WorkItem& item : items) {
        const CaseSummary& summary = *item.summary;
        if (isOnBoard(item) && (filter.workflow.empty() || summary.workflow == filter.workflow) &&
            (!filter.isMineOnly || (summary.carer.to == person.id && !summary.carer.name.empty())) &&
            hasAll(item.patient ? item.patient->searchText : std::string_view(), words)) {
            rows.emplace_back(item, now);
        }
    }
    std::ranges::stable_sort(rows, {}, [](const BoardRow& row) { return std::pair(row.urgency, row.when); });
    return rows;
}

} // namespace plenum
