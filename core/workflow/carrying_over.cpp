// How a running case starts its session anew from the state that its ledgers give.

#include "core/workflow/running_case.hpp"

namespace plenum {
namespace {

/// A stop makes a loss of an entry whose vote is on its way, and the conductor may agree it all the same. To
/// count that entry as well would double it.
bool settlesAStep(const Amendment& amendment, const StepRecord& record) {
    const Performance* step = amendment.settles && amendment.step ? record.of(*amendment.step) : nullptr;
    return step && !step->isExtra && step->choice->action == amendment.action &&
           step->choice->by == amendment.settles->by;
}

} // namespace

const Amendment* RunningCase::amendmentIn(Round round) const {
    const auto id = ordered_.find(round);
    const auto found = id == ordered_.end() ? amendments_.end() : amendments_.find(id->second);
    return found == amendments_.end() ? nullptr : &found->second;
}

std::vector<Amendment> RunningCase::pending() const {
    std::vector<Amendment> all;
    std::ranges::transform(ofRoles_.begin()->second.pending, std::back_inserter(all),
                           [this](const Message::Restart& id) { return amendments_.at(id); });
    return all;
}

void RunningCase::applyAmendment(RoleId role, const Amendment& amendment) {
    OfRole& own = ofRoles_.at(role);
    // A conductor that gave one amendment two rounds cannot make it count twice.
    if (std::erase(own.pending, amendment.id()) > 0 && !settlesAStep(amendment, own.ledger->record())) {
        own.ledger->amend(amendment);
        answers_.noteAmendment(role, amendment);
    } else {
        own.ledger->take({own.ledger->round()});
    }
}

/// Returns whether any role has passed one. A role waits at a restart until its amendment has arrived.
bool RunningCase::passRestarts() {
    std::map<RoleId, Valuation> states;
    for (const RoleId role : roles_) {
        Seat& seat = session_.seatToRestart(role);
        const Message::Restart* restart = seat.dueRestart();
        if (!restart) {
            continue;
        }
        seat.hold(seat.isFinished());
        if (const auto amendment = amendments_.find(*restart); amendment != amendments_.end()) {
            const auto ledger = ledgerOf(role);
            applyAmendment(role, amendment->second);
            seat.passRestart();
            states.emplace(role, ledger->stateToCarry());
        }
    }
    if (!states.empty()) {
        session_.startAnew(states);
    }
    return !states.empty();
}

std::vector<Told> RunningCase::takeRounds() {
    std::vector<Told> rounds;
    while (std::ranges::all_of(roles_, [this](RoleId role) {
        return ofRoles_.at(role).journalReader.hasNext(session_.seat(role));
    })) {
        Told& all = rounds.emplace_back();
        for (const RoleId role : roles_) {
            Told own = ofRoles_.at(role).journalReader.next(session_.seat(role), workflow_.plan()).value();
            if (!own.entries) {
                own.entries = std::move(all.entries);
            }
            if (!own.confided) {
                own.confided = std::move(all.confided);
            }
            all = std::move(own);
        }
        all.at = heardAt_.at(static_cast<std::size_t>(all.round.number - firstHeard_.number));
    }
    return rounds;
}

std::optional<RunningCase::Rest> RunningCase::rest() const {
    if (isAdopting_ || !answers_.empty() || !session_.isAtRest()) {
        return std::nullopt;
    }
    Rest rest{{}, session_.seat(roles_[0]).isFinished()};
    std::ranges::transform(roles_, std::back_inserter(rest.serials),
                           [this](RoleId role) { return session_.seat(role).serial(); });
    return rest;
}

void RunningCase::recall(const Told& told) {
    const Matrix& matrix = *workflow_.matrix;
    if (!told.label) {
        ordered_.emplace(told.round, told.restart);
        std::erase(unordered_, told.restart);
        std::ranges::for_each(roles_,
                              [&](RoleId role) { applyAmendment(role, amendments_.at(told.restart)); });
        return;
    }
    const Move& move = workflow_.plan()[told.label];
    for (auto& [role, own] : ofRoles_) {
        const bool reads = move.choice && matrix[move.choice->action].readers.contains(role);
        own.ledger->take({told.round,
                          told.label,
                          {},
                          reads ? told.entries : std::nullopt,
                          move.messages.confidants.contains(role) ? told.confided : std::nullopt,
                          told.news,
                          told.at});
    }
}

void RunningCase::recall(const Message& reason) {
    for (const RoleId role : roles_) {
        // A seat refuses a reason that it may not hear.
        std::ignore = session_.seatToRestart(role).hear(reason);
    }
}

/// Holds each seat at the round that its ledger has come to.
void RunningCase::moveSeats(const Rest& rest) {
    for (std::size_t place = 0; place < roles_.size(); ++place) {
        OfRole& own = ofRoles_.at(roles_[place]);
        Seat& seat = session_.seatToRestart(roles_[place]);
        seat.hold(rest.isOver);
        seat.moveTo(own.ledger->round(), rest.serials.at(place));
        own.reader = own.journalReader = {};
        firstHeard_ = own.ledger->round();
    }
    heardAt_.clear();
    session_.resumeConductor(firstHeard_);
    noted_ = session_.messages().size();
}

void RunningCase::resume(const Rest& rest) {
    moveSeats(rest);
    isAdopting_ = false;
    if (!rest.isOver) {
        std::map<RoleId, Valuation> states;
        std::ranges::for_each(
            roles_, [&](RoleId role) { states.emplace(role, ofRoles_.at(role).ledger->stateToCarry()); });
        session_.startAnew(states);
    }
    advance();
}

void RunningCase::adopt(const GivenAnswer& answer) {
    const Choice* choice = workflow_.vocabulary->find(answer.decision.label);
    // An earlier release let a second entry take the place of a first that the conductor had yet to see.
    const bool isBehindAnother =
        choice && choice->isEntry() && choice->by == answer.role &&
        answer.decision.answer == Answer::Accepted &&
        std::ranges::any_of(answers_.all(), [&](const StandingAnswers::Kept& earlier) {
            return earlier.choice == choice && earlier.isLive() && answers_.standsAlone(earlier);
        });
    answers_.note(answer, now_, isBehindAnother);
}

void RunningCase::adopt(Round round, const Message::Announcement& announcement) {
    // What was not given again for this round had left the offer.
    answers_.lapseWhere([round](const StandingAnswers::Kept& answer) {
        return answer.state == StandingAnswers::Kept::Given && answer.decision.round < round;
    });
    answers_.noteAgreement(round, announcement);
}

void RunningCase::adopt(std::vector<Ledger> ledgers, const Rest& rest, const Choice* awaited) {
    isAdopting_ = true;
    awaited_ = awaited;
    for (Ledger& ledger : ledgers) {
        const RoleId role = ledger.record().role();
        ofRoles_.at(role).ledger = std::make_shared<Ledger>(std::move(ledger));
    }
    moveSeats(rest);
}

} // namespace plenum
