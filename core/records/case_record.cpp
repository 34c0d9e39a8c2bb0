#include "core/records/case_record.hpp"

#include "core/base/text.hpp"
#include "core/workflow/case_view.hpp"

#include <algorithm>

namespace plenum {

CaseRecord::CaseRecord(const RoleView& roleView)
    : sharedMatrix(roleView.edition().workflow.matrix), summary(roleView.summary()), role(roleView.role()),
      history(roleView.history()) {
    const CaseView view(roleView.edition().workflow, roleView.seat());
    origin = cat(summary.id, ' ', roleView.charter().mark, ' ', summary.patient.number, ' ',
                 summary.patient.name, ' ', isoText(history.front().stamp.at));
    std::map<ActionId, std::size_t> latest;
    const auto replaceLatest = [&](ActionId action) {
        if (const auto earlier = latest.find(action); earlier != latest.end()) {
            steps[earlier->second].standing = Step::Replaced;
        }
    };
    for (const CaseView::Performance& performance : view.history()) {
        const ActionId action = performance.choice->action;
        replaceLatest(action);
        const auto replaces =
            latest.contains(action) ? std::optional(steps[latest[action]].round) : std::nullopt;
        latest[action] = steps.size();
        steps.push_back({action, performance.round, roleView.agreementOf(performance.round)->stamp,
                         performance.current ? Step::Current : Step::Undone, performance.values, replaces});
    }
    if (const Choice* choice = view.awaited()) {
        awaited = choice->action;
        replaceLatest(*awaited);
    }
    std::ranges::copy_if(matrix().order, std::back_inserter(skipped),
                         [&](ActionId id) { return view.statusOf(id) == CaseView::Status::Skipped; });
}

std::string_view nameOf(CaseRecord::Step::Standing standing) {
    constexpr std::array names{"current", "replaced", "undone"};
    return names.at(standing);
}

std::string_view nameOf(CaseEvent::Kind kind) {
    constexpr std::array names{"withdrew", "accepted",  "rejected", "started",
                               "agreed",   "completed", "stopped"};
    return names.at(kind);
}

} // namespace plenum
