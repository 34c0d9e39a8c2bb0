#include "core/cases/live_case.hpp"

#include "core/workflow/case_view.hpp"

#include <algorithm>

namespace plenum {
namespace {

std::optional<Hosting> hostingOf(const Charter& charter, const StationKey& here) {
    if (!charter.isShared()) {
        return std::nullopt;
    }
    Hosting hosting{{}, charter.conductor == here};
    for (std::size_t index = 0; index < charter.placement.size(); ++index) {
        if (charter.placement[index] == here) {
            hosting.roles.insert(RoleId::at(index));
        }
    }
    return hosting;
}

} // namespace

LiveCase::LiveCase(std::shared_ptr<const Edition> edition, Charter charter, StationKey here)
    : edition_(std::move(edition)), charter_(std::move(charter)), here_(std::move(here)),
      session_(*edition_->workflow.protocol, edition_->workflow.programs, charter_.seed,
               hostingOf(charter_, here_)),
      history_(edition_->workflow), standing_(edition_->workflow) {
    while (ledgers_.size() < edition_->matrix().roles.size()) {
        ledgers_.push_back(std::make_shared<Ledger>(edition_->workflow));
    }
}

CaseView LiveCase::view(RoleId role) const {
    return {edition_->workflow, seat(role), history_.events().front().stamp.at, ledgers_[role.index()]};
}

Refusal LiveCase::decide(RoleId role, CaseEntry::Decided& decided) {
    if (!role || !session_.hosts(role)) {
        return Problem{"not-here", phrase("That role is not at this station.")};
    }
    auto refusal = session_.decide(role, decided.decision);
    // The engine may have voted again since, to finish the case.
    for (std::size_t index = seen_; !refusal && index < session_.messages().size(); ++index) {
        if (const auto* vote = session_.messages()[index].as<Message::Vote>()) {
            decided.serial = vote->serial;
            break;
        }
    }
    return refusal;
}

Refusal LiveCase::receive(const CaseEntry::Received& received) {
    for (const SignedVote& vote : received.votes) {
        if (session_.hosts({})) {
            votes_.try_emplace({vote.round, vote.stamp.role, vote.serial}, vote);
        }
    }
    for (const Message& message : received.messages) {
        // Once it has heard of a stop, the conductor agrees nothing more. What it had agreed is still carried
        // out.
        if (auto refusal = !message.to && history_.stop() ? std::nullopt : session_.receive(message)) {
            return refusal;
        }
    }
    return std::nullopt;
}

Result<LiveCase::Outcome> LiveCase::apply(CaseEntry& entry) {
    auto* decided = std::get_if<CaseEntry::Decided>(&entry.input);
    const auto* received = std::get_if<CaseEntry::Received>(&entry.input);
    if (auto refusal = decided    ? decide(entry.stamp.role, *decided)
                       : received ? receive(*received)
                                  : std::nullopt) {
        return *refusal;
    }
    entry.agreed.clear();
    const auto noteAgreement = [&](const Message& message) {
        const auto* announcement = message.as<Message::Announcement>();
        if (announcement && (entry.agreed.empty() || entry.agreed.back().round != message.round)) {
            entry.agreed.push_back({message.round, *announcement});
        }
    };
    if (received) {
        std::ranges::for_each(received->messages, noteAgreement);
    }
    Outcome outcome{{}, session_.takeDropped()};
    for (; seen_ < session_.messages().size(); ++seen_) {
        const Message& message = session_.messages()[seen_];
        noteAgreement(message);
        if (charter_.isShared()) {
            noteVote(message, entry);
            address(message, outcome);
        }
    }
    if (!entry.agreed.empty()) {
        votes_.erase(votes_.begin(), votes_.lower_bound({entry.agreed.back().round.next(), {}, 0}));
    }
    recall(entry);
    standing_.noteOffers(session_);
    return outcome;
}

void LiveCase::recall(const CaseEntry& entry) {
    history_.note(entry);
    const RoleId role = entry.stamp.role;
    if (const auto* dismissed = std::get_if<CaseEntry::Dismissed>(&entry.input)) {
        std::ranges::for_each(dismissed->serials, [&](Serial serial) { standing_.dismiss(role, serial); });
    } else if (const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input);
               decided && decided->isRenewal) {
        standing_.noteRenewal(role, decided->decision);
    } else if (decided) {
        standing_.note({role, decided->decision, decided->serial}, decided->span);
    }
    for (const auto& [round, announcement] : entry.agreed) {
        standing_.noteAgreement(round, announcement);
    }
}

std::optional<CaseEntry> LiveCase::nextRenewal() {
    auto kept = history_.stop() ? std::nullopt : standing_.nextRenewal(session_);
    if (!kept) {
        return std::nullopt;
    }
    return CaseEntry{history_.answerOf(kept->role, kept->serial).stamp,
                     CaseEntry::Decided{std::move(kept->decision), 0, Span::Kept, true}};
}

void LiveCase::noteVote(const Message& message, const CaseEntry& entry) {
    const auto* vote = message.as<Message::Vote>();
    if (!vote || !message.from) {
        return;
    }
    const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input);
    const bool isPersonal = decided && entry.stamp.role == vote->voter && decided->serial == vote->serial;
    const Stamp stamp = isPersonal ? entry.stamp : Stamp{entry.stamp.at, {}, {}, vote->voter};
    votes_.insert_or_assign({message.round, vote->voter, vote->serial},
                            SignedVote{stamp,
                                       message.round,
                                       vote->serial,
                                       vote->labels.at(0),
                                       vote->answer,
                                       {},
                                       isPersonal && decided->isRenewal});
}

void LiveCase::address(const Message& message, Outcome& outcome) const {
    // The starter always has a role of its own to close the case, so a station that only reads never writes.
    const auto* cast = message.as<Message::Vote>();
    if (session_.hosts(message.to) || (cast && !edition_->workflow.vocabulary->find(cast->labels.at(0)))) {
        return;
    }
    CaseEntry::Received& letter = outcome.post[charter_.stationOf(message.to)];
    letter.messages.push_back(message);
    const auto enclose = [&](RoleId voter, Serial serial) {
        if (std::ranges::none_of(letter.votes, [&](const SignedVote& vote) {
                return vote.stamp.role == voter && vote.serial == serial;
            })) {
            letter.votes.push_back(votes_.at({message.round, voter, serial}));
        }
    };
    if (cast) {
        enclose(cast->voter, cast->serial);
    } else if (const auto* announcement = message.as<Message::Announcement>()) {
        for (const auto& [voter, serial] : announcement->acceptances) {
            enclose(voter, serial);
        }
    }
}

Round LiveCase::round() const {
    Round furthest;
    for (const RoleId role : rolesUpTo(edition_->matrix().roleCount())) {
        furthest = session_.hosts(role) ? std::max(furthest, seat(role).round()) : furthest;
    }
    return furthest;
}

void LiveCase::resume(std::vector<RoleSnapshot> snapshot) {
    session_.resume(std::move(snapshot));
    seen_ = session_.messages().size();
}

} // namespace plenum
