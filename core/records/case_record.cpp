#include "core/records/case_record.hpp"

#include "core/base/text.hpp"
#include "core/formulas/fields/entry.hpp"
#include "core/workflow/view/case_view.hpp"

#include <algorithm>

namespace plenum {

namespace {

using Step = CaseRecord::Step;

std::string keyOf(const CaseEvent& event) {
    return event.amendment ? cat("extra ", event.amendment->by, ' ', event.amendment->serial)
                           : cat(event.round.number);
}

Step stepFor(const Performance& performance, const RoleView& roleView, const CaseView& view) {
    const CaseEvent& made = *roleView.agreementOf(performance.round);
    Step step{performance, performance.choice->action, made.stamp};
    step.key = keyOf(made);
    step.standing = view.standingOf(performance);
    // Cycles are numbered in order of entry, which says nothing of where an extra entry lies among them.
    step.cycle = step.isExtra ? 0 : step.cycle;
    if (const CaseEvent* signature = step.signedIn ? roleView.agreementOf(*step.signedIn) : nullptr) {
        step.signers = signature->amendment ? std::vector{signature->stamp} : signature->signers;
    }
    if (const CaseEvent* strike = roleView.strikeOf(performance)) {
        step.error = {{step.whyStruck, step.action}, strike->stamp, step.round};
    }
    step.grounds = view.groundsOf(performance);
    const std::vector<Field>& fields = view.matrix()[step.action].fields;
    if (step.hasEntries() && std::ranges::any_of(fields, &Field::isCalculated)) {
        const Valuation known = view.knownAt(performance);
        for (std::size_t index = 0; index < fields.size(); ++index) {
            // An extra entry may keep a value that was worked out from what has changed since.
            if (fields[index].isCalculated() &&
                (!step.isExtra || calculationOf(fields[index], known) == (*step.values)[index])) {
                step.working[index] = workingOf(fields[index], known);
            }
        }
    }
    return step;
}

/// For an entry that is in no ledger.
Step stepFor(const CaseView::Uncounted& entry, const Stamp& stamp, const CaseView& view) {
    const Choice* choice = view.workflow().vocabulary->find(entry.action, entry.by,
                                                            entry.isOmission ? Choice::Omit : Choice::Do);
    Step step{{.choice = choice,
               .round = {},
               .values = entry.values,
               .standing = Performance::NotCounted,
               .time = entry.time,
               .when = entry.time.value_or(stamp.at),
               .reason = entry.reason},
              entry.action,
              stamp};
    // One that has a round becomes that round's step if its values do arrive.
    step.key = entry.id.by ? cat("entry ", entry.id.by, ' ', entry.id.serial) : cat(entry.id.serial);
    step.hasRound = false;
    step.fate = entry.fate;
    return step;
}

Step stepFor(const Outstanding::Entry& entry, const std::vector<CaseEvent>& history, const Matrix& matrix) {
    const Choice& choice = *entry.choice;
    const auto made = std::find_if(history.rbegin(), history.rend(), [&](const CaseEvent& event) {
        return event.kind == CaseEvent::Accepted && event.choice == &choice &&
               event.stamp.role == choice.by && event.stamp.at <= entry.at;
    });
    Step step{{.choice = &choice, .round = {}, .standing = Performance::Proposed},
              choice.action,
              made == history.rend() ? Stamp{entry.at, {}, {}, choice.by} : made->stamp};
    const EntryLayout layout(matrix, choice);
    step.values =
        Values(entry.inputs.begin(), entry.inputs.begin() + static_cast<std::ptrdiff_t>(layout.fields));
    if (matrix.version.isSecond()) {
        step.time = entry.inputs.at(layout.time).get<DateTime>();
        step.reason = plainText(entry.inputs.at(layout.reason));
    }
    step.when = step.happened();
    step.isUnsigned = proposes(matrix, choice);
    step.hasRound = false;
    step.isPending = true;
    return step;
}

/// The conductor can only put a strike in order, and never refuse it, so its step is shown as struck at once.
void markPendingStrikes(std::vector<Step>& steps, const RoleView& roleView, const CaseView& view) {
    for (const Amendment& pending : view.outstanding().amendments) {
        const auto step = std::ranges::find(steps, pending.step, &Step::round);
        if (pending.kind == Amendment::Strike && step != steps.end() && !step->error) {
            step->standing = Performance::Struck;
            step->endedIn = view.ledger().round();
            step->isPending = true;
            step->error = {{pending.reason, step->action}, roleView.makerOf(pending)->stamp, step->round};
        }
    }
}

void addUncounted(std::vector<Step>& steps, const RoleView& roleView, const CaseView& view) {
    for (const CaseView::Uncounted& entry : view.uncounted()) {
        if (const Performance* proposal = entry.id.by ? nullptr : view.record().of({entry.id.serial})) {
            steps[static_cast<std::size_t>(proposal - view.history().data())].fate = entry.fate;
        } else {
            const CaseEvent* made = roleView.entryOf(entry.id);
            steps.push_back(stepFor(
                entry, made ? made->stamp : Stamp{roleView.summary().changed, {}, {}, entry.by}, view));
        }
    }
}

void addPendingExtras(std::vector<Step>& steps, const RoleView& roleView, const CaseView& view) {
    for (const Amendment& pending : view.outstanding().amendments) {
        if (pending.kind != Amendment::Extra) {
            continue;
        }
        const CaseEvent& made = *roleView.makerOf(pending);
        const CaseView::Uncounted entry{{},           pending.action, pending.by,    pending.isOmission,
                                        pending.time, pending.values, pending.reason};
        Step& step = steps.emplace_back(stepFor(entry, made.stamp, view));
        step.standing = Performance::Extra;
        step.isExtra = step.isPending = true;
        step.isUnsigned = proposes(view.matrix(), *step.choice);
        step.key = keyOf(made);
    }
}

/// `steps` are in order of entry.
void traceErrors(std::vector<Step>& steps, const Matrix& matrix) {
    for (auto struck = steps.begin(); struck != steps.end(); ++struck) {
        if (!struck->error) {
            continue;
        }
        const std::vector<ActionId> dependents = matrix.dependentsOf(struck->action);
        const auto recalls = [&](const Step& later, Reference::Kind kind) {
            return struck->hasEntries() && !struck->isUnsigned &&
                   std::ranges::any_of(later.basis, [&](const auto& each) {
                       const Reference named = matrix.referent(each.first);
                       return named.kind == kind && named.action == struck->action;
                   });
        };
        bool wasLatest = true;
        bool wasPresent = !struck->isExtra && !struck->isUnsigned;
        for (auto later = struck + 1;
             later != steps.end() && later->round < struck->endedIn && later->replaces != struck->round;
             ++later) {
            wasPresent =
                wasPresent && (later->action != struck->action || later->isExtra || later->isUnsigned);
            if ((wasPresent && std::ranges::binary_search(dependents, later->action)) ||
                std::ranges::count(later->restsOn, struck->round) > 0 || recalls(*later, Reference::Sum) ||
                (wasLatest && recalls(*later, Reference::Previous))) {
                later->restsOnErrors.push_back(struck->round);
            }
            wasLatest = wasLatest && later->action != struck->action;
        }
    }
}

} // namespace

CaseRecord::CaseRecord(const RoleView& roleView)
    : sharedMatrix(roleView.edition().workflow.matrix), summary(roleView.summary()), role(roleView.role()),
      notes(roleView.notes()), patientAtStart(roleView.charter().patient), history(roleView.history()) {
    const CaseView view = roleView.view();
    origin = cat(summary.id, ' ', roleView.charter().mark, ' ', patientAtStart.number, ' ',
                 patientAtStart.name, ' ', isoText(history.front().stamp.at));
    std::ranges::transform(view.history(), std::back_inserter(steps),
                           [&](const Performance& each) { return stepFor(each, roleView, view); });
    markPendingStrikes(steps, roleView, view);
    traceErrors(steps, matrix());
    addUncounted(steps, roleView, view);
    addPendingExtras(steps, roleView, view);
    for (const Outstanding::Entry& entry : view.outstanding().entries) {
        if (entry.choice->isEntry()) {
            waiting.push_back(stepFor(entry, history, matrix()));
        }
    }
    // A step with no time of its own stays where it was entered, even if a clock has been set back since.
    DateTime latest;
    for (Step& step : steps) {
        latest = step.time ? latest : step.when = std::max(latest, step.when);
    }
    std::ranges::stable_sort(steps, {}, &Step::when);
    if (const Choice* choice = view.awaited()) {
        awaited = choice->action;
    }
    std::ranges::copy_if(matrix().order, std::back_inserter(skipped),
                         [&](ActionId id) { return view.statusOf(id) == CaseView::Status::Skipped; });
    std::ranges::copy_if(skipped, std::back_inserter(cancelled),
                         [&](ActionId id) { return view.isCancelled(id); });
}

int CaseRecord::version() const {
    const bool hasMore = std::ranges::any_of(
        steps, [](const Step& step) { return step.isExtra || step.standing == Performance::NotCounted; });
    return hasMore || !waiting.empty() ? 3 : std::min(matrix().version.number, 2);
}

std::string_view standingName(const CaseRecord::Step& step) {
    constexpr std::array names{"current",   "replaced", "undone",      "proposed",        "current",
                               "retracted", "extra",    "not-counted", "entered-in-error"};
    if (step.standing == Performance::Proposed && !step.hasRound) {
        return "waiting";
    }
    return step.isOmission() && step.counts() ? "omitted" : names.at(step.standing);
}

std::string_view fateName(const CaseRecord::Step& step) {
    if (!step.fate) {
        return {};
    }
    return step.fate == Amendment::Extra ? "made-extra" : "did-not-happen";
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
        if (isReplaced && (step.counts() || step.standing == Performance::Proposed)) {
            texts.push_back(cat(matrix[field].name, " = ", shownText(matrix[field], value)));
        }
    }
    return texts;
}

std::string_view nameOf(const CaseEvent& event) {
    constexpr std::array names{"withdrew", "accepted",  "rejected", "started",
                               "agreed",   "completed", "stopped"};
    constexpr std::array amendments{"struck", "entered-extra", "signed-extra", "denied", "not-counted"};
    return event.amendment ? amendments.at(event.amendment->kind) : names.at(event.kind);
}

} // namespace plenum
