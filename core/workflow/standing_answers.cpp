#include "core/workflow/standing_answers.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// Whether a step of `other` changes what an answer about `action` rested on: it is the same action, a prior
/// one or a dependent.
bool bearsOn(const Matrix& matrix, ActionId other, ActionId action) {
    std::vector<bool> isPrior(matrix.actions.size());
    for (std::vector<ActionId> open{action}; !open.empty();) {
        const ActionId id = open.back();
        open.pop_back();
        if (!isPrior[id.index]) {
            isPrior[id.index] = true;
            std::ranges::copy(matrix[id].prerequisites(), std::back_inserter(open));
        }
    }
    return isPrior[other.index] || std::ranges::binary_search(matrix.dependentsOf(action), other);
}

/// It has been agreed, or is a withdrawal that came in time. A choice is agreed only with this role's vote in
/// that round, so no later round can have agreed it.
bool hasTakenEffect(const StandingAnswers::Kept& answer, const Seat& seat) {
    const Decision& decision = answer.decision;
    return !answer.cameTooLate && decision.round < seat.round() &&
           (decision.answer == Answer::Undecided ||
            seat.record().agreed.at(static_cast<std::size_t>(decision.round.number)) == decision.label);
}

} // namespace

void StandingAnswers::note(Kept answer, Span span) {
    const auto isReplaced = [&](const Kept& old) {
        return old.role == answer.role && old.decision.label == answer.decision.label;
    };
    // What was not renewed for this round has ended.
    const auto hasBeenSeen = [&](const Kept& old) {
        return old.role == answer.role && old.decision.round < answer.decision.round &&
               !Lapse{old, workflow_.vocabulary->find(old.decision.label), nullptr}.mustBeSeen();
    };
    const bool withdrawsKept =
        std::erase_if(kept_, isReplaced) > 0 && answer.decision.answer == Answer::Undecided;
    std::erase_if(kept_, hasBeenSeen);
    latest_[answer.role] = answer.serial;
    if ((span == Span::Kept || withdrawsKept) && workflow_.vocabulary->find(answer.decision.label)) {
        kept_.push_back(std::move(answer));
    }
}

void StandingAnswers::noteRenewal(RoleId role, const Decision& decision) {
    for (Kept& answer : kept_) {
        if (answer.role == role && answer.decision.label == decision.label) {
            answer.decision.round = decision.round;
        }
    }
}

void StandingAnswers::noteAgreement(Round round, const Message::Announcement& announcement) {
    for (Kept& answer : kept_) {
        const auto agreedWith =
            std::ranges::find(announcement.acceptances, answer.role, &std::pair<RoleId, Serial>::first);
        answer.cameTooLate |= answer.decision.round == round && answer.decision.label == announcement.label &&
                              agreedWith != announcement.acceptances.end() &&
                              agreedWith->second < answer.serial && answer.serial < latest_[answer.role];
    }
}

void StandingAnswers::dismiss(RoleId role, Serial serial) {
    std::erase_if(kept_, [&](const Kept& answer) { return answer.role == role && answer.serial == serial; });
}

std::optional<StandingAnswers::Lapse> StandingAnswers::lapseOf(const Kept& answer, const Seat& seat) const {
    const Choice* choice = workflow_.vocabulary->find(answer.decision.label);
    for (Round round = answer.decision.round; round < seat.round(); round = round.next()) {
        const Choice* step =
            workflow_.vocabulary->find(seat.record().agreed.at(static_cast<std::size_t>(round.number)));
        if (!step || bearsOn(*workflow_.matrix, step->action, choice->action)) {
            return Lapse{answer, choice, step};
        }
    }
    // Only a step that bears on a choice can bring it back, so this is as final. A hand-written role may also
    // refuse the entries that it took before.
    const Arm* arm = seat.choice(choice->label);
    const bool isRefused =
        !arm || arm->automatic ||
        (answer.decision.round < seat.round() && answer.decision.answer == Answer::Accepted &&
         seat.checkInputs(*arm, answer.decision.inputs));
    if (seat.isFinished() || (seat.isOffering() && isRefused)) {
        return Lapse{answer, choice, nullptr};
    }
    return std::nullopt;
}

std::optional<StandingAnswers::Kept> StandingAnswers::nextRenewal(const LocalSession& session) {
    std::erase_if(kept_,
                  [&](const Kept& answer) { return hasTakenEffect(answer, session.seat(answer.role)); });
    for (const Kept& answer : kept_) {
        const Seat& seat = session.seat(answer.role);
        if (answer.decision.round < seat.round() && seat.isOffering() && !lapseOf(answer, seat)) {
            Kept renewal = answer;
            renewal.decision.round = seat.round();
            return renewal;
        }
    }
    return std::nullopt;
}

std::vector<StandingAnswers::Kept> StandingAnswers::suspendedAt(const Seat& seat) const {
    std::vector<Kept> suspended;
    std::ranges::copy_if(kept_, std::back_inserter(suspended), [&](const Kept& answer) {
        return answer.role == seat.role() && !seat.isOffering() && !hasTakenEffect(answer, seat) &&
               !lapseOf(answer, seat);
    });
    return suspended;
}

std::vector<StandingAnswers::Lapse> StandingAnswers::lapsesOf(const Seat& seat, bool isStopped) const {
    std::vector<Lapse> lapses;
    for (const Kept& answer : kept_) {
        if (answer.role != seat.role() || hasTakenEffect(answer, seat)) {
            continue;
        }
        auto lapse = lapseOf(answer, seat);
        if (!lapse && isStopped) {
            lapse = Lapse{answer, workflow_.vocabulary->find(answer.decision.label), nullptr};
        }
        // It is no news to a role that its answer about one performer is over, if it has agreed on another.
        if (lapse &&
            (lapse->mustBeSeen() ||
             (lapse->cause && (lapse->cause->action != lapse->choice->action ||
                               !workflow_.protocol->sayOn(lapse->cause->label).contains(seat.role()))))) {
            lapses.push_back(std::move(*lapse));
        }
    }
    return lapses;
}

Refusal StandingAnswers::decide(LocalSession& session, RoleId role, const Decision& decision, Span span,
                                const std::function<void(const Kept&)>& given) {
    const Kept answer{role, decision, session.seat(role).serial() + 1};
    if (auto refusal = session.decide(role, decision)) {
        return refusal;
    }
    note(answer, span);
    if (given) {
        given(answer);
    }
    while (const auto renewal = nextRenewal(session)) {
        // It can only be refused by a session that has failed, which says so itself.
        if (session.decide(renewal->role, renewal->decision)) {
            break;
        }
        noteRenewal(renewal->role, renewal->decision);
        if (given) {
            given(*renewal);
        }
    }
    return std::nullopt;
}

} // namespace plenum
