// A live case that began under an earlier release, until it has been carried over. No engine runs meanwhile.

#include "core/cases/live/live_case.hpp"
#include "core/migrations/marks.hpp"

namespace plenum {

void LiveCase::show() {
    if (earlier_) {
        const EarlierRounds& rounds = earlier_->rounds;
        case_.adopt(rounds.preview(case_.pending()), {rounds.serials(), rounds.isComplete()},
                    rounds.awaited());
    }
}

/// Marks alone leave a case that has ended as it is, or an upgrade would call people to patients who have
/// long gone.
bool LiveCase::mustCarryOver() const {
    return earlier_ && hosts({}) && !earlier_->end &&
           ((!earlier_->rounds.isComplete() && !history_.stop()) ||
            !std::ranges::all_of(case_.pending(), isMark));
}

std::vector<Message> LiveCase::readEarlier(CaseEntry& entry) {
    EarlierRounds& rounds = earlier_->rounds;
    std::vector<Message> sent;
    if (const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input)) {
        rounds.noteAnswer(entry.stamp.role, decided->decision, decided->serial);
    }
    if (const auto* received = std::get_if<CaseEntry::Received>(&entry.input)) {
        const bool isNew = entry.agreed.empty();
        if (earlier_->end && hosts({})) {
            std::ranges::copy(received->votes, std::back_inserter(earlier_->votes));
        }
        for (const Message& message : received->messages) {
            const auto* announcement = message.as<Message::Announcement>();
            if (const auto* restart = message.as<Message::Restart>();
                restart && !message.from && !restart->by) {
                earlier_->end = earlier_->end.value_or(message.round);
            } else if (announcement && !message.from && isNew &&
                       (entry.agreed.empty() || entry.agreed.back().round < message.round)) {
                entry.agreed.push_back({message.round, *announcement});
            }
            rounds.hear(message);
            if (message.round > rounds.readUpTo() && !message.as<Message::Reason>()) {
                earlier_->ahead.push_back(message);
            }
        }
    }
    if (std::holds_alternative<CaseEntry::CarriedOver>(entry.input)) {
        earlier_->end = rounds.agreedUpTo();
        for (const RoleId role : rolesUpTo(edition_->matrix().roleCount())) {
            sent.push_back({{}, role, rounds.agreedUpTo(), Message::Restart()});
        }
    }
    for (const auto& [round, announcement] : entry.agreed) {
        if (!earlier_->end || round < *earlier_->end) {
            std::ranges::move(rounds.noteAgreement(round, announcement, entry.stamp.at),
                              std::back_inserter(sent));
        }
    }
    return sent;
}

/// Once every round before the conductor's has been read, the running case takes over the ledgers.
std::optional<LiveCase::Earlier> LiveCase::leaveEarlier() {
    if (earlier_->rounds.readUpTo() != earlier_->end) {
        return std::nullopt;
    }
    std::optional<Earlier> left = std::move(earlier_);
    earlier_.reset();
    case_.adopt(left->rounds.carriedOver(case_.pending()), {left->rounds.serials()});
    return left;
}

Refusal LiveCase::putEarlier(CaseEntry& entry, Outcome& outcome) {
    recallReasons(entry);
    if (const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input)) {
        case_.adopt(
            {entry.stamp.role, decided->decision, decided->span, decided->serial, decided->isRenewal});
    } else if (auto* amendment = std::get_if<Amendment>(&entry.input); amendment && isMark(*amendment)) {
        case_.hear(*amendment);
    } else if (amendment) {
        show();
        if (auto refusal = put(entry)) {
            return refusal;
        }
    }
    const Round before = earlier_->rounds.agreedUpTo();
    for (const Message& message : readEarlier(entry)) {
        address(message, outcome);
    }
    for (const auto& [round, announcement] : entry.agreed) {
        if (round >= before && round < earlier_->rounds.agreedUpTo()) {
            case_.adopt(round, announcement);
        }
    }
    auto left = leaveEarlier();
    if (!left) {
        return std::nullopt;
    }
    seen_ = case_.session().messages().size();
    case_.resume({left->rounds.serials()});
    std::erase_if(left->ahead, [&](const Message& message) { return message.round <= left->end; });
    for (const SignedVote& vote : left->votes) {
        votes_.try_emplace({vote.round, vote.stamp.role, vote.serial}, vote);
    }
    return receive(left->ahead);
}

} // namespace plenum
