// What the record holds against going on as usual.

#include "core/workflow/view/case_view.hpp"

#include <ranges>

namespace plenum {
namespace {

/// The stop and the entry may have been made in either order.
void addEntriesAfterStop(const StepRecord& record, ActionId action, std::vector<RecordConcern>& concerns) {
    for (const StepRecord::Key& key : record.stepsOf(action) | std::views::reverse) {
        const Performance* stop = stopBefore(record, action, key.first);
        if (!stop) {
            return;
        }
        if (const Performance& step = record[key]; step.isExtra && step.values && !step.isOmission()) {
            concerns.push_back({ConcernKind::AfterStop, action, step.round, stop->choice->action});
        }
    }
}

} // namespace

bool CaseView::stands(const RecordConcern& concern) const {
    switch (concern.kind) {
    case ConcernKind::Withdrawn:
        return !ledger_->isCalledFor(concern.action) &&
               !record().isEnteredSince(concern.action, concern.round);
    case ConcernKind::StopStruck:
        return !record().isDoneSince(concern.action, concern.round);
    case ConcernKind::OverLimit:
    case ConcernKind::WouldCall:
        return record().of(concern.round)->counts();
    default:
        return true;
    }
}

std::vector<RecordConcern> CaseView::concerns() const {
    std::vector<RecordConcern> all;
    std::ranges::copy_if(ledger_->concerns(), std::back_inserter(all),
                         [this](const auto& each) { return stands(each); });
    for (const ActionId id : matrix().order) {
        addEntriesAfterStop(record(), id, all);
        if (const Performance* step = presentStep(id);
            step && step->stale && matrix()[id].performers.contains(seat_.role())) {
            const bool isOfChart = step->stale->cause == id && !step->doubts.empty();
            all.push_back({ConcernKind::Stale, id, step->stale->since, step->stale->cause,
                           isOfChart ? step->doubts.back() : ""});
        }
    }
    std::erase_if(all, [this](const RecordConcern& each) { return outstanding_.seen.contains(each.key()); });
    std::ranges::stable_sort(all, {}, &RecordConcern::round);
    return all;
}

std::vector<CaseView::Alert> CaseView::alerts() const {
    std::vector<Alert> all;
    const CaseView& soon = ahead();
    for (const RaisedAlert& raised : soon.ledger().alerts()) {
        const auto seen = outstanding_.alertsSeen.find({raised.action, raised.rule});
        const Performance& step = *soon.record().of(raised.round);
        if ((seen != outstanding_.alertsSeen.end() && raised.round < seen->second) ||
            step.standing == Performance::Struck) {
            continue;
        }
        const auto earlier = std::ranges::find_if(
            all, [&](const Alert& each) { return each.action == raised.action && each.rule == raised.rule; });
        if (earlier == all.end()) {
            all.push_back({raised, step.when});
        } else {
            *earlier = {raised, std::min(earlier->since, step.when)};
        }
    }
    return all;
}

std::vector<CaseView::Uncounted> CaseView::uncounted() const {
    std::vector<Uncounted> all;
    for (const Round round : record().takenAway()) {
        if (const Performance& each = *record().of(round); each.standing == Performance::NotCounted) {
            all.push_back({EntryId::of(round), each.choice->action, each.choice->by, false, each.when,
                           each.values, each.reason});
            // Proposing it again with the same time says that it is the same doing.
            if (std::any_of(&each + 1, std::to_address(history().end()), [&](const Performance& later) {
                    return later.choice->action == each.choice->action && later.when == each.when &&
                           !later.isExtra;
                })) {
                all.pop_back();
            }
        }
    }
    for (const Amendment& loss : outstanding_.losses) {
        // The conductor may have agreed it before it heard that the case was stopped.
        const Performance* step = loss.step ? record().of(*loss.step) : nullptr;
        if (!step || step->isExtra || step->choice->action != loss.action || step->choice->by != loss.by) {
            all.push_back({{loss.by, loss.serial},
                           loss.action,
                           loss.by,
                           loss.isOmission,
                           loss.time,
                           loss.values,
                           loss.reason});
        }
    }
    if (outstanding_.isStopped && awaited_ && awaited_->isEntry()) {
        all.push_back(
            {EntryId::of(ledger_->round()), awaited_->action, awaited_->by, awaited_->kind == Choice::Omit});
    }
    for (Uncounted& entry : all) {
        const auto pending = std::ranges::find(outstanding_.amendments, entry.id, &Amendment::settles);
        entry.fate = pending == outstanding_.amendments.end() ? ledger_->fateOf(entry.id) : pending->kind;
    }
    return all;
}

} // namespace plenum
