#include "core/workflow/standing_answers.hpp"

#include "core/workflow/record/ledger.hpp"

namespace plenum {
namespace {

/// Whether a step of `other` changes what an answer about `action` rested on: it is the same action, a prior
/// one or a dependent.
bool bearsOn(const Matrix& matrix, ActionId other, ActionId action) {
    return other == action || std::ranges::binary_search(matrix.priorsOf(action), other) ||
           std::ranges::binary_search(matrix.dependentsOf(action), other);
}

} // namespace

bool StandingAnswers::standsAlone(const Kept& answer) const {
    return answer.isOwnEntry() && workflow_->plan()[answer.choice->label].say.size() == 1;
}

bool StandingAnswers::hasPendingEntry(RoleId role) const {
    return std::ranges::any_of(
        kept_, [&](const Kept& each) { return each.role == role && each.isLive() && standsAlone(each); });
}

void StandingAnswers::noteRenewal(const GivenAnswer& given) {
    for (Kept& answer : kept_) {
        if (answer.role == given.role && (given.renews == 0 ? answer.decision.label == given.decision.label
                                                            : answer.serial == given.renews)) {
            answer.decision = given.decision;
            answer.vote = given.serial;
            answer.state = Kept::Given;
            std::erase_if(losses_, [&](const Amendment& loss) {
                return loss.by == answer.role && loss.serial == answer.serial;
            });
        }
    }
}

void StandingAnswers::note(const GivenAnswer& given, DateTime at, bool isQueued,
                           std::optional<Target> target) {
    const Choice* choice = workflow_->vocabulary->find(given.decision.label);
    if (given.isRenewal || !choice) {
        noteRenewal(given);
        return;
    }
    bool hadVoted = false;
    std::erase_if(kept_, [&](const Kept& old) {
        if (old.role != given.role) {
            return false;
        }
        if (old.state == Kept::Lapsed) {
            return old.choice == choice || !Lapse{old, old.choice, nullptr}.mustBeSeen() ||
                   (old.cameTooLate && old.span == Span::OneRound);
        }
        const bool isReplaced =
            old.choice == choice && old.state != Kept::Queued && !(isQueued && standsAlone(old));
        hadVoted = hadVoted || (isReplaced && old.state == Kept::Given);
        return isReplaced && (old.state == Kept::Given || given.decision.answer == Answer::Accepted);
    });
    if (hadVoted || given.decision.answer != Answer::Undecided) {
        kept_.push_back({given.role, given.decision, given.serial, given.serial, given.span, choice, at,
                         isQueued ? Kept::Queued : Kept::Given});
        kept_.back().target = target;
    }
}

Amendment lossOf(const Choice& choice, const Values& inputs, DateTime at, const Matrix& matrix) {
    Performance entry{&choice, {}};
    readEntries(entry, inputs, matrix);
    return {.kind = Amendment::Loss,
            .action = choice.action,
            .by = choice.by,
            .isOmission = entry.isOmission(),
            .time =
                matrix.version.isSecond() ? inputs.at(EntryLayout(matrix, choice).time).get<DateTime>() : at,
            .values = std::move(entry.values),
            .reason = std::move(entry.reason)};
}

void StandingAnswers::lapse(Kept& answer, const Choice* cause) {
    if (answer.isLive() && standsAlone(answer)) {
        Amendment& loss = losses_.emplace_back(
            lossOf(*answer.choice, answer.decision.inputs, answer.at, *workflow_->matrix));
        loss.serial = answer.serial;
        if (answer.state == Kept::Given && !answer.cameTooLate && !cause) {
            loss.step = answer.decision.round;
        }
    }
    answer.state = Kept::Lapsed;
    answer.cause = cause;
}

bool StandingAnswers::takeOwnAgreement(Kept& answer, Serial agreed) {
    if (agreed < answer.vote) {
        answer.cameTooLate = true;
        lapse(answer, answer.choice);
        return false;
    }
    answer.state = Kept::Proposed;
    return answer.span == Span::OneRound || !answer.isOwnEntry() ||
           !proposes(*workflow_->matrix, *answer.choice);
}

bool StandingAnswers::takeOtherAgreement(Kept& answer, Label label) {
    const Choice* step = workflow_->vocabulary->find(label);
    if (answer.state == Kept::Proposed) {
        if (step && step->action == answer.choice->action && step->by != answer.role) {
            lapse(answer, step);
            return false;
        }
        return step && step->action == answer.choice->action;
    }
    if (answer.state == Kept::Lapsed) {
        return false;
    }
    // A round that no person chose ends no answer.
    const bool isEnd = label == workflow_->vocabulary->finish();
    if (answer.decision.answer == Answer::Undecided ||
        ((step || isEnd) && answer.span == Span::OneRound && answer.state == Kept::Given &&
         !standsAlone(answer))) {
        return true;
    }
    // What is queued was judged with its role's earlier entries counted, and may wait behind a strike that
    // opens the case again.
    const bool isQueued = answer.state == Kept::Queued;
    if ((isEnd && !isQueued) || (step && !(isQueued && step->by == answer.role) &&
                                 bearsOn(*workflow_->matrix, step->action, answer.choice->action))) {
        lapse(answer, step);
    }
    return false;
}

void StandingAnswers::noteAgreement(Round round, const Message::Announcement& announcement) {
    std::vector<Kept> left;
    for (Kept& answer : kept_) {
        const auto agreed =
            std::ranges::find(announcement.acceptances, answer.role, &std::pair<RoleId, Serial>::first);
        const bool isOwn = answer.decision.round == round && answer.decision.label == announcement.label &&
                           agreed != announcement.acceptances.end() &&
                           (answer.state == Kept::Given || agreed->second == answer.vote);
        if (!(isOwn ? takeOwnAgreement(answer, agreed->second)
                    : takeOtherAgreement(answer, announcement.label))) {
            left.push_back(std::move(answer));
        }
    }
    kept_ = std::move(left);
}

void StandingAnswers::noteAmendment(RoleId role, const Amendment& amendment) {
    std::erase_if(kept_, [&](const Kept& answer) {
        return answer.role == role && answer.state == Kept::Given &&
               (answer.decision.answer == Answer::Undecided ||
                (answer.span == Span::OneRound && !standsAlone(answer)));
    });
    // A queued entry may have been made in the light of the amendment, and is judged again in any case.
    const bool changesRecord = amendment.kind == Amendment::Strike || amendment.kind == Amendment::Extra ||
                               amendment.kind == Amendment::Doubt;
    const Matrix& matrix = *workflow_->matrix;
    for (Kept& answer : kept_) {
        if (changesRecord && answer.role == role && answer.state == Kept::Given &&
            bearsOn(matrix, amendment.action, answer.choice->action)) {
            answer.isEndedByAmendment = true;
            const RoleSet& performers = matrix[amendment.action].performers;
            const RoleId by = performers.contains(amendment.by) ? amendment.by : performers.members()[0];
            lapse(answer, workflow_->vocabulary->find(amendment.action, by));
        }
    }
}

void StandingAnswers::noteLoss(const Amendment& loss) {
    std::erase_if(losses_, [&](const Amendment& each) { return each.id() == loss.id(); });
}

void StandingAnswers::lapseWhere(const std::function<bool(const Kept&)>& isOver, const Choice* cause) {
    for (Kept& answer : kept_) {
        if (answer.state != Kept::Lapsed && isOver(answer)) {
            lapse(answer, cause);
        }
    }
    std::erase_if(kept_, [this](const Kept& answer) {
        return answer.state == Kept::Lapsed && !answer.cameTooLate &&
               (answer.decision.answer == Answer::Undecided ||
                (answer.span == Span::OneRound && !standsAlone(answer)));
    });
}

void StandingAnswers::dismiss(RoleId role, Serial serial) {
    std::erase_if(kept_, [&](const Kept& answer) { return answer.role == role && answer.serial == serial; });
    std::erase_if(losses_, [&](const Amendment& loss) { return loss.by == role && loss.serial == serial; });
}

bool StandingAnswers::isNews(const Lapse& lapse) const {
    const auto& [answer, choice, cause] = lapse;
    if (lapse.mustBeSeen() || !cause) {
        return lapse.mustBeSeen();
    }
    if (cause->action != choice->action || answer.isEndedByAmendment) {
        return true;
    }
    // A new proposal is what a refusal to sign asked for. And it is no news to a role that its answer about
    // one performer is over, if it has agreed on another.
    return choice->kind == Choice::Sign ? answer.decision.answer == Answer::Accepted
                                        : !workflow_->protocol->sayOn(cause->label).contains(answer.role);
}

std::vector<StandingAnswers::Lapse> StandingAnswers::lapsesOf(RoleId role) const {
    std::vector<Lapse> lapses;
    for (const Kept& answer : kept_) {
        if (answer.role == role && answer.state == Kept::Lapsed &&
            isNews({answer, answer.choice, answer.cause})) {
            lapses.push_back({answer, answer.choice, answer.cause});
        }
    }
    return lapses;
}

} // namespace plenum
