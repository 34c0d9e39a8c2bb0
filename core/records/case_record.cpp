#include "core/records/case_record.hpp"

#include "core/base/text.hpp"
#include "core/workflow/case_view.hpp"

#include <algorithm>

namespace plenum {

CaseRecord::CaseRecord(const Sight& sight)
    : sharedMatrix(sight.edition().workflow.matrix), summary(sight.summary()), role(sight.role()),
      history(sight.history()) {
    const CaseView view(sight.edition().workflow, sight.seat());
    origin = cat(summary.id, ' ', sight.charter().mark, ' ', summary.patient.number, ' ',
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
        latest[action] = steps.size();
        steps.push_back({action, performance.round, sight.agreementOf(performance.round)->stamp,
                         performance.current ? Step::Current : Step::Undone, performance.values});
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
