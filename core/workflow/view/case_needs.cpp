#include "core/workflow/view/case_view.hpp"

#include <algorithm>

namespace plenum {

std::vector<ActionId> CaseView::answersTo(ActionId action) const {
    return matrix().version.isSecond() ? matrix().priorsOf(action) : matrix().ancestorsOf(action);
}

std::vector<CaseView::Objection>
CaseView::objectionsWhere(const std::function<bool(const Choice&, Round)>& holds) const {
    std::vector<Objection> standing;
    for (const auto& [round, by, reason] : seat_.record().objections) {
        const Choice* choice = workflow().vocabulary->find(reason.label);
        if (!choice) {
            continue;
        }
        // What a role says later about a choice replaces what it said before.
        std::erase_if(standing, [&, role = by](const Objection& old) {
            return old.choice == choice && old.by == role;
        });
        if (!reason.text.empty() && holds(*choice, round)) {
            standing.push_back({choice, by, reason.text});
        }
    }
    return standing;
}

std::vector<CaseView::Objection> CaseView::objections() const {
    return objectionsWhere([this](const Choice& choice, Round since) {
        return !record().isEnteredSince(choice.action, since) &&
               std::ranges::none_of(answersTo(choice.action),
                                    [&](ActionId id) { return record().hasStepSince(id, since); });
    });
}

std::vector<CaseView::Objection> CaseView::earlierRefusalsToSign(ActionId action) const {
    return objectionsWhere([&](const Choice& choice, Round since) {
        const Performance* present = proposal(action);
        return choice.kind == Choice::Sign && choice.action == action &&
               !record().hasStepSince(action, since) && (!present || since <= present->round);
    });
}

std::vector<CaseView::Rejection> CaseView::rejections() const {
    std::vector<Rejection> found;
    for (const Objection& objection : objections()) {
        found.push_back({objection.choice, objection.by, objection.reason});
    }
    for (const Choice* choice : choices_) {
        for (const RoleId role : seat_.ballot().whoAnswered(choice->label, Answer::Rejected).members()) {
            if (std::ranges::none_of(found, [&](const Rejection& known) {
                    return known.choice == choice && known.by == role;
                })) {
                found.push_back({choice, role, {}});
            }
        }
    }
    for (Rejection& rejection : found) {
        const Choice& rejected = *rejection.choice;
        // While another role may still do the action, nothing earlier needs to be redone.
        const auto isNoWay = [&](const Choice& choice) {
            return choice.kind != Choice::Do || choice.isNext != rejected.isNext ||
                   std::ranges::any_of(
                       found, [&](const Rejection& each) { return each.choice->label == choice.label; });
        };
        if (rejected.kind == Choice::Sign) {
            rejection.ancestors = {rejected.action};
        } else if (rejected.kind == Choice::Do &&
                   std::ranges::all_of(workflow().vocabulary->choicesOf(rejected.action), isNoWay)) {
            rejection.ancestors = answersTo(rejected.action);
        }
    }
    return found;
}

bool CaseView::isOwed(const Choice& choice) const {
    const Action& action = matrix()[choice.action];
    if (!choice.isEntry()) {
        return choice.kind == Choice::Sign;
    }
    return !action.optional && (choice.isNext || (!presentStep(choice.action) && !proposal(choice.action)));
}

std::vector<const Choice*> CaseView::needs() const {
    enum Urgency { Agreeing, Redoing, Doing, Unblocking, None };
    const std::vector<Rejection> standing = rejections();
    const auto answered = [this](const Choice* choice, Answer answer) {
        return !seat_.ballot().whoAnswered(choice->label, answer).empty();
    };
    const auto callsFor = [this](const Rejection& rejection, const Choice* redo) {
        return redo->kind == Choice::Do && !redo->isNext &&
               (statusOf(redo->action) == Status::Done || statusOf(redo->action) == Status::Omitted ||
                proposal(redo->action)) &&
               std::ranges::binary_search(rejection.ancestors, redo->action);
    };
    const auto isDeadEnd = [&](const Choice* choice) {
        return std::ranges::any_of(standing, [&](const Rejection& rejection) {
            return rejection.choice == choice && std::ranges::none_of(choices_, [&](const Choice* other) {
                       return callsFor(rejection, other) ||
                              (other->action == choice->action && other->kind != Choice::Omit &&
                               isOwed(*other) && !answered(other, Answer::Rejected));
                   });
        });
    };
    const auto urgencyOf = [&](const Choice* choice) {
        const Answer answer = seat_.answerTo(choice->label);
        if (answer == Answer::Accepted || !workflow().plan()[choice->label].say.contains(seat_.role())) {
            return None;
        }
        if (answer == Answer::Rejected) {
            return isOwed(*choice) && isDeadEnd(choice) ? Unblocking : None;
        }
        if ((choice->kind == Choice::Sign || answered(choice, Answer::Accepted)) &&
            !answered(choice, Answer::Rejected)) {
            return Agreeing;
        }
        if (choice->by != seat_.role() || choice->kind != Choice::Do) {
            return None;
        }
        const auto callsForThis = [&](const Rejection& rejection) { return callsFor(rejection, choice); };

        return isOwed(*choice) && !isStopPending(choice->action) ? Doing
               : std::ranges::any_of(standing, callsForThis)     ? Redoing
                                                                 : None;
    };
    // What is due comes before what is not, but for a next cycle, which may be hours away.
    std::vector<std::tuple<Urgency, bool, DateTime, const Choice*>> ranked;
    for (const Choice* choice : choices_) {
        if (const Urgency urgency = urgencyOf(choice); urgency != None) {
            const Due* due = dueFor(*choice);
            ranked.emplace_back(urgency, choice->isNext, due ? due->at : DateTime::max(), choice);
        }
    }
    std::ranges::sort(ranked);
    std::vector<const Choice*> needed;
    std::ranges::transform(ranked, std::back_inserter(needed),
                           [](const auto& entry) { return std::get<const Choice*>(entry); });
    return needed;
}

std::vector<ActionId> CaseView::whatHoldsUp(ActionId action, bool isNext) const {
    if (std::ranges::any_of(choices_, [&](const Choice* choice) {
            return choice->action == action && choice->isNext == isNext;
        })) {
        return {};
    }
    const std::vector<ActionId> priors = matrix().priorsOf(action);
    std::vector<ActionId> holding;
    for (const Choice* choice : choices_) {
        const bool isAwaited = (isNext && matrix()[choice->action].isIn(action)) ||
                               std::ranges::binary_search(priors, choice->action);
        if (isAwaited && isOwed(*choice) && std::ranges::count(holding, choice->action) == 0) {
            holding.push_back(choice->action);
        }
    }
    return holding;
}

const CaseView::Due* CaseView::dueFor(const Choice& choice) const {
    if (due_.empty() || !isOwed(choice)) {
        return nullptr;
    }
    auto found = std::ranges::find_if(
        due_, [&](const Due& due) { return due.action == choice.action && due.isNext == choice.isNext; });
    if (found == due_.end()) {
        found = std::ranges::find_if(
            due_, [&](const Due& due) { return std::ranges::count(due.heldUpBy, choice.action) > 0; });
    }
    return found == due_.end() ? nullptr : &*found;
}

} // namespace plenum
