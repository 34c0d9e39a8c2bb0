#include "core/records/board.hpp"

#include "core/cases/patients/patients.hpp"

#include <algorithm>

namespace plenum {
namespace {

std::vector<const Concern*> concernsOf(const Person& person, const CaseSummary& summary) {
    std::vector<const Concern*> concerns;
    for (const RoleId role : summary.rolesOf(person)) {
        for (const Concern& own : summary[role].concerns) {
            const auto known = std::ranges::find(concerns, own.kind, &Concern::kind);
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

} // namespace

BoardRow::BoardRow(WorkItem work, const Person& person, DateTime now)
    : item(std::move(work)), when(item.summary->changed) {
    const CaseSummary& summary = *item.summary;
    if (summary.state != CaseState::Open) {
        urgency = summary.state == CaseState::Damaged ? Damaged : Ended;
        return;
    }
    concerns = concernsOf(person, summary);
    const Concern* concern = concerns.empty() ? nullptr : concerns.front();
    const Deadline* deadline = item.deadline;
    const auto named = std::ranges::find(summary.pending,
                                         concern    ? concern->action
                                         : deadline ? deadline->action
                                                    : "",
                                         &Pending::action);
    next = named != summary.pending.end() ? &*named
           : summary.pending.empty()      ? nullptr
                                          : summary.pending.data();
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
        if ((summary.state == CaseState::Open || summary.state == CaseState::Damaged) &&
            (filter.workflow.empty() || summary.workflow == filter.workflow) &&
            (!filter.isMineOnly || (summary.carer.to == person.id && !summary.carer.name.empty())) &&
            hasAll(item.patient ? item.patient->searchText : std::string_view(), words)) {
            rows.emplace_back(item, person, now);
        }
    }
    std::ranges::stable_sort(rows, {}, [](const BoardRow& row) { return std::pair(row.urgency, row.when); });
    return rows;
}

} // namespace plenum
