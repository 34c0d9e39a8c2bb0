#include "core/workflow/view/case_view.hpp"

namespace plenum {
namespace {

std::shared_ptr<const Ledger> ledgerOf(const Workflow& workflow, const Seat& seat, DateTime start) {
    const auto ledger = std::make_shared<Ledger>(workflow, seat.role(), start);
    RoundReader reader;
    while (const auto told = reader.next(seat, workflow.plan())) {
        ledger->take(*told);
    }
    return ledger;
}

} // namespace

CaseView::CaseView(const Workflow& workflow, const Seat& seat, DateTime start)
    : CaseView(seat, ledgerOf(workflow, seat, start)) {}

CaseView::CaseView(const Seat& seat, std::shared_ptr<const Ledger> ledger, Outstanding outstanding)
    : CaseView(seat, std::move(ledger), std::move(outstanding), false) {}

CaseView::CaseView(const Seat& seat, std::shared_ptr<const Ledger> ledger, Outstanding outstanding,
                   bool isSupposed)
    : seat_(seat), ledger_(std::move(ledger)), outstanding_(std::move(outstanding)),
      statuses_(matrix().actions.size(), Status::Waiting) {
    readOffers(isSupposed);
    readStatuses();
    if (!isComplete()) {
        readDeadlines();
    }
}

void CaseView::readOffers(bool isSupposed) {
    if (isSupposed || (outstanding_.isAdopting && !outstanding_.awaited && !seat_.isFinished())) {
        Evaluator evaluate(ledger_->state());
        for (const Move& move : workflow().plan().moves()) {
            if (move.choice && evaluate.holds(move.guard)) {
                choices_.push_back(move.choice);
            }
        }
        isComplete_ = isSupposed && evaluate.holds(workflow().plan().moves().back().guard);
        return;
    }
    for (const Arm* arm : seat_.choices()) {
        if (const Choice* choice = workflow().vocabulary->find(arm->label)) {
            choices_.push_back(choice);
        }
    }
    isComplete_ = seat_.isFinished();
    awaited_ = outstanding_.awaited;
    if (ledger_->round() < seat_.round() && !seat_.record().agreed.empty()) {
        awaited_ = workflow().vocabulary->find(seat_.record().agreed.back());
    }
    if (awaited_) {
        awaitedLosses_ = ledger_->lossesBy(*awaited_);
    }
}

void CaseView::readStatuses() {
    for (const Choice* choice : choices_) {
        statuses_[choice->action.index] = Status::Open;
    }
    Evaluator evaluate(ledger_->state());
    for (const ActionId id : matrix().order) {
        // The state changes only when the values arrive, but what they replace no longer stands.
        if (const Performance* step = record().stepOf(id)) {
            const bool stands = standingOf(*step) == Performance::Current;
            statuses_[id.index] = !stands              ? Status::Waiting
                                  : step->isOmission() ? Status::Omitted
                                                       : Status::Done;
        } else if (evaluate.holds(workflow().plan().terms()[id].skipped)) {
            statuses_[id.index] = Status::Skipped;
        }
    }
}

void CaseView::readDeadlines() {
    const PlanTerms& terms = workflow().plan().terms();
    Evaluator evaluate(ledger_->state());
    for (const ActionId id : workflow().formulas->timed()) {
        if (isStopPending(id) || (awaited_ && awaited_->action == id && awaited_->kind != Choice::Retract) ||
            std::ranges::binary_search(awaitedLosses_.steps, id)) {
            continue;
        }
        const bool isNext = record().stepOf(id) != nullptr;
        const bool isHead = matrix()[id].repeat.has_value();
        bool isWanted = false;
        if (isNext) {
            isWanted = isHead && evaluate.holds(terms.loopOf(id).expectsMore);
        } else if (isHead && record().finishedOf(id) > 0) {
            isWanted = !evaluate.holds(terms[id].skipped) && !evaluate.holds(terms[id].cancelled);
        } else {
            isWanted = evaluate.holds(terms[id].todo);
        }
        if (const auto at = isWanted ? deadlineOf(record(), id, isNext) : std::nullopt) {
            due_.push_back({id, *at, isNext, whatHoldsUp(id, isNext)});
        }
    }
    std::ranges::stable_sort(due_, {}, &Due::at);
}

CaseView CaseView::withChart(std::shared_ptr<const Chart> chart) && {
    outstanding_.chart = std::move(chart);
    ahead_.reset();
    return std::move(*this);
}

const CaseView& CaseView::ahead() const {
    if (outstanding_.amendments.empty() && outstanding_.entries.empty()) {
        return *this;
    }
    if (!ahead_) {
        ahead_ = std::make_shared<const CaseView>(after({}));
    }
    return *ahead_;
}

CaseView CaseView::after(const std::vector<Amendment>& amendments) const {
    const auto ledger = std::make_shared<Ledger>(*ledger_);
    Outstanding rest = outstanding_;
    // Nothing is voted behind a pending amendment, so a vote of this round comes before them all.
    if (!rest.entries.empty() && ledger->round() == seat_.round()) {
        const auto& [choice, inputs, at] = rest.entries.front();
        if (const Values* voted = seat_.inputsOf(choice->label); voted && *voted == inputs) {
            ledger->suppose(*choice, inputs, at);
            rest.entries.erase(rest.entries.begin());
        }
    }
    std::ranges::for_each(std::exchange(rest.amendments, {}),
                          [&](const Amendment& each) { ledger->suppose(each); });
    for (const auto& [choice, inputs, at] : std::exchange(rest.entries, {})) {
        if (Evaluator(ledger->state()).holds(workflow().plan()[choice->label].guard)) {
            ledger->suppose(*choice, inputs, at);
        }
    }
    std::ranges::for_each(amendments, [&](const Amendment& each) { ledger->suppose(each); });
    return {seat_, ledger, std::move(rest), true};
}

bool CaseView::offers(const Choice& choice) const {
    return std::ranges::count(choices_, choice.label, &Choice::label) > 0;
}

CaseView::Cycles CaseView::cyclesOf(ActionId head) const {
    const PlanTerms::OfLoop& loop = workflow().plan().terms().loopOf(head);
    Evaluator evaluate(ledger_->state());
    return {record().finishedOf(head) + 1, loop.times ? magnitudeOf(evaluate(loop.times)) : std::nullopt,
            evaluate.holds(loop.isFinished), evaluate.holds(loop.expectsMore)};
}

std::vector<const Performance*> CaseView::stops() const {
    std::vector<const Performance*> done;
    for (const ActionId id : matrix().order) {
        if (matrix()[id].isStop && statusOf(id) == Status::Done) {
            done.push_back(presentStep(id));
        }
    }
    std::ranges::stable_sort(done, {}, &Performance::when);
    return done;
}

bool CaseView::isStopPending(ActionId action) const {
    return std::ranges::any_of(outstanding_.stops, [&](ActionId stop) {
        const auto& repeat = matrix()[action].repeat;
        return std::ranges::binary_search(matrix()[action].cancellers, stop) ||
               (repeat && record().stepOf(action) && std::ranges::count(repeat->untilDone, stop) > 0);
    });
}

bool CaseView::isCancelled(ActionId action) const {
    return isStopPending(action) ||
           Evaluator(ledger_->state()).holds(workflow().plan().terms()[action].cancelled);
}

std::vector<const Performance*> CaseView::inOrderOfTime(std::optional<ActionId> action) const {
    std::vector<const Performance*> all;
    for (const Performance& each : history()) {
        if (!action || each.choice->action == action) {
            all.push_back(&each);
        }
    }
    std::ranges::stable_sort(all, {}, &Performance::when);
    return all;
}

Performance::Standing CaseView::standingOf(const Performance& performance) const {
    if (!awaited_) {
        return performance.standing;
    }
    const ActionId action = performance.choice->action;
    if (performance.standing == Performance::Proposed) {
        if (action != awaited_->action) {
            return std::ranges::binary_search(awaitedLosses_.proposals, action) ? Performance::NotCounted
                                                                                : Performance::Proposed;
        }
        return awaited_->kind == Choice::Sign      ? Performance::Proposed
               : awaited_->kind == Choice::Retract ? Performance::Retracted
                                                   : Performance::Replaced;
    }
    if (performance.standing != Performance::Current) {
        return performance.standing;
    }
    if (awaited_->isNext && matrix()[action].isIn(awaited_->action)) {
        return Performance::Finished;
    }
    if (action == awaited_->action) {
        return makesStep(matrix(), *awaited_) ? Performance::Replaced : Performance::Current;
    }
    return std::ranges::binary_search(awaitedLosses_.steps, action) ? Performance::Undone
                                                                    : Performance::Current;
}

const Performance* CaseView::presentStep(ActionId action) const {
    return statusOf(action) == Status::Done || statusOf(action) == Status::Omitted ? record().stepOf(action)
                                                                                   : nullptr;
}

const Performance* CaseView::proposal(ActionId action) const {
    const Performance* proposed = record().proposalOf(action);
    return proposed && standingOf(*proposed) == Performance::Proposed ? proposed : nullptr;
}

std::vector<const Performance*> CaseView::undoneBy(ActionId action) const {
    // An action that never had a step holds up all its dependents, unless it is optional.
    if (!record().hasStepSince(action, {}) && !matrix()[action].optional) {
        return {};
    }
    const Choice& step =
        *workflow().vocabulary->find(action, matrix()[action].performers.members()[0],
                                     matrix()[action].isCosigned() ? Choice::Sign : Choice::Do);
    const auto [steps, proposals] = ledger_->lossesBy(step);
    std::vector<const Performance*> undone;
    std::ranges::transform(steps, std::back_inserter(undone),
                           [this](ActionId id) { return presentStep(id); });
    std::ranges::transform(proposals, std::back_inserter(undone),
                           [this](ActionId id) { return proposal(id); });
    std::erase(undone, nullptr);
    return undone;
}

} // namespace plenum
