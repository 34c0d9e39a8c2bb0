// Which cases a person is shown, and in what order.

#include "core/cases/cases.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// Whatever lists a work item can then show all its concerns, with no thought of whose they are.
std::shared_ptr<const CaseSummary> withConcernsOf(const std::vector<RoleId>& own,
                                                  std::shared_ptr<const CaseSummary> summary) {
    std::shared_ptr<CaseSummary> copy;
    for (std::size_t index = 0; index < summary->roles.size(); ++index) {
        if (!summary->roles[index].concerns.empty() && std::ranges::count(own, RoleId::at(index)) == 0) {
            copy = copy ? copy : std::make_shared<CaseSummary>(*summary);
            copy->roles[index].concerns.clear();
        }
    }
    return copy ? copy : std::move(summary);
}

bool isOver(const WorkItem& item) {
    const CaseSummary& summary = *item.summary;
    return (summary.state == CaseState::Complete || summary.state == CaseState::Stopped) && !item.waitsOn &&
           std::ranges::all_of(summary.roles, [](const auto& role) { return role.concerns.empty(); });
}

} // namespace

void Cases::markLikenesses(std::vector<WorkItem>& items, std::vector<PatientRegister::Shared> open) {
    const auto& similar = repository_.patients().similarAmong(std::move(open));
    for (WorkItem& item : items) {
        item.hasSimilarName = similar.contains(item.patient.get());
        item.hasClash = item.patient && repository_.patients().hasClash(*item.patient);
    }
}

Result<std::vector<WorkItem>> Cases::worklist(const Actor& actor, CaseScope scope) {
    return repository_.read([&]() -> Result<std::vector<WorkItem>> {
        const auto person = people_.behind(actor);
        if (!person) {
            return person.problem();
        }

        const DateTime now = context_.now();
        std::vector<WorkItem> items;
        std::vector<PatientRegister::Shared> open;

        for (const auto& [id, stored] :
             scope == CaseScope::All ? repository_.summaries() : repository_.current()) {
            const auto patient = repository_.patientOf(*stored);
            if (patient && stored->state == CaseState::Open) {
                open.push_back(patient);
            }
            const auto amended = amendedFor(*stored, patient.get());
            const std::vector<RoleId> own = stored->rolesOf(*person);
            // Of a case so damaged that its roles are unknown, there is only the id to see.
            if (stored->roles.empty() ? person->isClinician() : !own.empty()) {
                const auto summary = withConcernsOf(own, amended ? amended : stored);
                const RoleId waiting = summary->waitingOn(*person, now);
                const Need* need = waiting ? summary->needOf(*person, waiting, now) : nullptr;
                const bool waits = need && (summary->state == CaseState::Open || need->lapsed);
                items.push_back({summary, waits ? waiting : RoleId(), waits ? need : nullptr,
                                 summary->deadlineFor(*person), patient});
            }
        }
        markLikenesses(items, std::move(open));
        std::ranges::stable_sort(items, {}, [now](const WorkItem& item) {
            const bool isLast = isOver(item);
            const bool isPressing = item.deadline && item.deadline->at <= now + std::chrono::hours(1);
            return std::tuple(isLast, isPressing ? item.deadline->at : DateTime::max(),
                              item.since().time_since_epoch() * (isLast ? -1 : 1));
        });
        return items;
    });
}

} // namespace plenum
