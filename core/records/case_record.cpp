#include "core/records/case_record.hpp"

#include "core/base/text.hpp"
#include "core/matrix/fields/entry.hpp"
#include "core/workflow/case_view.hpp"
#include "core/workflow/mistakes.hpp"

#include <algorithm>

namespace plenum {

CaseRecord::CaseRecord(const RoleView& roleView)
    : sharedMatrix(roleView.edition().workflow.matrix), summary(roleView.summary()), role(roleView.role()),
      notes(roleView.notes()), patientAtStart(roleView.charter().patient), history(roleView.history()) {
    const CaseView view = roleView.view();
    origin = cat(summary.id, ' ', roleView.charter().mark, ' ', patientAtStart.number, ' ',
                 patientAtStart.name, ' ', isoText(history.front().stamp.at));
    for (const Performance& performance : view.history()) {
        Step& step = steps.emplace_back(
            Step{performance, performance.choice->action, roleView.agreementOf(performance.round)->stamp});
        step.standing = view.standingOf(performance);
        if (step.signedIn) {
            step.signers = roleView.agreementOf(*step.signedIn)->signers;
        }
        step.grounds = view.groundsOf(performance);
        const std::vector<Field>& fields = matrix()[step.action].fields;
        if (step.hasEntries() && std::ranges::any_of(fields, &Field::isCalculated)) {
            const Valuation known = view.knownAt(performance);
            for (std::size_t index = 0; index < fields.size(); ++index) {
                if (fields[index].isCalculated()) {
                    step.working[index] = workingOf(fields[index], known);
                }
            }
        }
    }
    for (const CaseNote& mark : notes) {
        const auto marked = std::ranges::find(steps, mark.error, &Step::round);
        if (marked == steps.end() || marked->action != mark.about || marked->error) {
            continue;
        }
        marked->error = mark;
        for (Step& later : steps) {
            if (restsOn(view, later, *marked)) {
                later.restsOnErrors.push_back(marked->round);
            }
        }
    }
    if (const Choice* choice = view.awaited()) {
        awaited = choice->action;
    }
    std::ranges::copy_if(matrix().order, std::back_inserter(skipped),
                         [&](ActionId id) { return view.statusOf(id) == CaseView::Status::Skipped; });
}

std::string_view standingName(const CaseRecord::Step& step) {
    constexpr std::array names{"current", "replaced", "undone", "proposed", "current", "retracted"};
    return step.error                            ? "entered-in-error"
           : step.isOmission() && !step.isVoid() ? "omitted"
                                                 : names.at(step.standing);
}

std::vector<Phrase> cautionsOf(const CaseRecord::Step& step, const Matrix& matrix) {
    std::vector<Phrase> texts;
    std::ranges::transform(step.overridden, std::back_inserter(texts),
                           [&](std::size_t caution) { return cautionText(matrix, step.action, caution); });
    return texts;
}

std::vector<std::string> replacedGroundsOf(const CaseRecord::Step& step, const Matrix& matrix) {
    std::vector<std::string> texts;
    for (const auto& [field, value, isReplaced] : step.grounds) {
        if (isReplaced && !step.isVoid()) {
            texts.push_back(cat(matrix[field].name, " = ", shownText(matrix[field], value)));
        }
    }
    return texts;
}

std::string_view nameOf(CaseEvent::Kind kind) {
    constexpr std::array names{"withdrew", "accepted",  "rejected", "started",
                               "agreed",   "completed", "stopped"};
    return names.at(kind);
}

} // namespace plenum
