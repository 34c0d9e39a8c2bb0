#include "core/cases/live/case_history.hpp"

#include "core/base/overloaded.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace plenum {

void CaseHistory::note(const CaseEntry& entry) {
    // An invitation and a stop from elsewhere carry their sender's time, and a renewal that of its answer.
    const auto* answer = std::get_if<CaseEntry::Decided>(&entry.input);
    if ((entry.stamp.station.empty() && !(answer && answer->isRenewal)) ||
        std::holds_alternative<CaseEntry::Received>(entry.input)) {
        lastWrittenHere_ = entry.stamp.at;
    }
    match(
        entry.input, [&](const Charter&) { events_.push_back({CaseEvent::Started, entry.stamp}); },
        [&](const CaseEntry::Decided& decided) {
            const Decision& decision = decided.decision;
            if (const auto first = answers_.find({entry.stamp.role, decided.renews});
                first != answers_.end()) {
                answers_.emplace(std::pair(entry.stamp.role, decided.serial), first->second);
                return;
            }
            noteAnswer({static_cast<CaseEvent::Kind>(decision.answer), entry.stamp,
                        workflow_.vocabulary->find(decision.label), decision.round, decided.serial,
                        decision.reason},
                       decided.isRenewal);
        },
        [&](const CaseEntry::Stopped& stopped) { noteStop(stopped, entry.stamp); },
        [&](const CaseEntry::Note& note) { notes_.push_back({note, entry.stamp}); },
        [&](const Amendment& amendment) { noteAmendment(amendment, entry.stamp); },
        [&](const CaseEntry::Acknowledged& acknowledged) {
            if (const auto alert = RaisedAlert::withKey(acknowledged.concern, *workflow_.matrix)) {
                acknowledgements_.emplace_back(entry.stamp, *alert);
            }
        },
        [&](const CaseEntry::Identified& identified) {
            // Of two that cross, the later stands at both stations.
            if (!identity_ || entry.stamp.station.empty() || entry.stamp.at >= identity_->first) {
                identity_ = {entry.stamp.at, identified.patient};
            }
        },
        [](const CaseEntry::CarriedOver&) {}, [](const CaseEntry::Recovered&) {},
        [&](const CaseEntry::Handover& handover) { handovers_.emplace_back(entry.stamp, handover); },
        [&](const CaseEntry::Received& received) { noteLetter(received, entry.stamp.station); },
        [&](const CaseEntry::Dismissed& dismissed) {
            for (const Serial serial : dismissed.isWithdrawal ? dismissed.serials : std::vector<Serial>()) {
                const Round round = agreements_.empty() ? Round() : agreements_.rbegin()->first.next();
                events_.push_back(
                    {CaseEvent::Withdrew, entry.stamp, answerOf(entry.stamp.role, serial).choice, round});
            }
        });
    for (const CaseEntry::Agreement& agreement : entry.agreed) {
        noteAgreement(agreement, entry.stamp.at);
    }
}

void CaseHistory::noteStop(const CaseEntry::Stopped& stopped, const Stamp& stamp) {
    const auto last = std::find_if(events_.rbegin(), events_.rend(), [](const CaseEvent& event) {
        return event.kind == CaseEvent::Agreed || event.kind == CaseEvent::Completed ||
               (event.amendment && event.amendment->kind != Amendment::Loss);
    });
    if (stopped.halted && last != events_.rend() && last->kind == CaseEvent::Completed) {
        halt_ = events_.size();
    } else if (stopped.isWrongPatient || !stop_) {
        stop_ = events_.size();
    }
    events_.push_back({.kind = CaseEvent::Stopped,
                       .stamp = stamp,
                       .reason = stopped.reason,
                       .isWrongPatient = stopped.isWrongPatient});
}

bool CaseHistory::has(const SignedVote& vote) const {
    const auto place = answers_.find({vote.stamp.role, vote.serial});
    if (place == answers_.end()) {
        return !workflow_.vocabulary->find(vote.label);
    }
    const CaseEvent& event = events_[place->second];
    return event.choice->label == vote.label && event.stamp.at == vote.stamp.at &&
           event.stamp.person == vote.stamp.person;
}

bool CaseHistory::lacksInputOf(const CaseEntry& entry) const {
    const auto isAsStamped = [&](const Stamp& stamp) {
        return stamp.at == entry.stamp.at && stamp.role == entry.stamp.role;
    };
    return match(
        entry.input,
        [&](const CaseEntry::Received& received) {
            return !std::ranges::all_of(received.votes, [this](const SignedVote& vote) {
                return has(vote);
            }) || std::ranges::any_of(received.messages, [this](const Message& message) {
                const auto* reason = message.as<Message::Reason>();
                return reason && !reasons_.contains({message.from, reason->serial});
            });
        },
        [&](const CaseEntry::Note& note) {
            return std::ranges::none_of(
                notes_, [&](const CaseNote& own) { return isAsStamped(own.stamp) && own.text == note.text; });
        },
        [&](const CaseEntry::Stopped& stopped) {
            return std::ranges::none_of(events_, [&](const CaseEvent& event) {
                return event.kind == CaseEvent::Stopped && isAsStamped(event.stamp) &&
                       event.isWrongPatient == stopped.isWrongPatient;
            });
        },
        [&](const Amendment& amendment) {
            return amendment.kind == Amendment::Loss ? !lossOf({amendment.by, amendment.serial})
                                                     : !amendmentOf(amendment.id());
        },
        [](const auto&) { return false; });
}

bool CaseHistory::lacks(const CaseEntry& entry) const {
    return lacksInputOf(entry) ||
           std::ranges::any_of(entry.agreed, [this](const CaseEntry::Agreement& agreement) {
               const Label label = agreement.announcement.label;
               return !agreementOf(agreement.round) &&
                      (workflow_.vocabulary->find(label) || label == workflow_.vocabulary->finish());
           });
}

void CaseHistory::recover(const CaseEntry& entry) {
    if (const auto* received = std::get_if<CaseEntry::Received>(&entry.input)) {
        // A store that was copied by hand may have given a lost answer's number to another.
        for (const SignedVote& vote : received->votes) {
            if (!has(vote)) {
                answers_.erase({vote.stamp.role, vote.serial});
            }
        }
    }
    const DateTime written = lastWrittenHere_;
    note(lacksInputOf(entry) ? entry : CaseEntry{entry.stamp, CaseEntry::Received(), entry.agreed});
    lastWrittenHere_ = written;
}

const CaseEvent* CaseHistory::overtakerOf(ActionId action, RoleId role, std::size_t shown) const {
    const Matrix& matrix = *workflow_.matrix;
    const auto leadsTo = [&](ActionId earlier, ActionId later) {
        return std::ranges::count(matrix.ancestorsOf(later), earlier) > 0;
    };
    for (const CaseEvent& event : events_ | std::views::drop(static_cast<std::ptrdiff_t>(shown))) {
        if (event.kind == CaseEvent::Stopped) {
            return &event;
        }
        if (!event.choice || (event.amendment && event.amendment->kind == Amendment::Loss)) {
            continue;
        }
        const ActionId other = event.choice->action;
        const bool isAnswer = event.kind <= CaseEvent::Rejected;
        if (isAnswer ? other == action && event.stamp.role == role
                     : other == action || leadsTo(other, action) || leadsTo(action, other) ||
                           std::ranges::count(matrix[action].cancellers, other) > 0) {
            return &event;
        }
    }
    return nullptr;
}

void CaseHistory::noteLetter(const CaseEntry::Received& received, const StationKey& sender) {
    for (const SignedVote& vote : received.votes) {
        Stamp stamp = vote.stamp;
        stamp.station = sender;
        noteAnswer({static_cast<CaseEvent::Kind>(vote.answer), stamp, workflow_.vocabulary->find(vote.label),
                    vote.round, vote.serial},
                   vote.isRenewal);
    }
    for (const Message& message : received.messages) {
        if (const auto* reason = message.as<Message::Reason>()) {
            reasons_[{message.from, reason->serial}] = reason->text;
        }
    }
}

void CaseHistory::noteAnswer(CaseEvent answer, bool isRenewal) {
    const RoleId role = answer.stamp.role;
    if (!answer.choice || answers_.contains({role, answer.serial})) {
        return;
    }
    // A station that missed the answer itself tells its first renewal instead.
    const auto before = !isRenewal
                            ? events_.rend()
                            : std::find_if(events_.rbegin(), events_.rend(), [&](const CaseEvent& event) {
                                  return event.kind <= CaseEvent::Rejected && event.choice == answer.choice &&
                                         event.stamp.role == role;
                              });
    if (before != events_.rend() && before->kind == answer.kind && before->stamp.at == answer.stamp.at &&
        before->stamp.person == answer.stamp.person) {
        answers_[{role, answer.serial}] = static_cast<std::size_t>(events_.rend() - before) - 1;
        return;
    }
    answers_[{role, answer.serial}] = events_.size();
    if (std::ranges::none_of(answerers_, [&](const Stamp& known) {
            return known.role == role && known.personId == answer.stamp.personId &&
                   known.person == answer.stamp.person;
        })) {
        answerers_.push_back(answer.stamp);
    }
    events_.push_back(std::move(answer));
}

void CaseHistory::noteAmendment(const Amendment& amendment, const Stamp& stamp) {
    if (amendment.kind == Amendment::Loss) {
        losses_.try_emplace({amendment.by, amendment.serial}, events_.size());
    } else {
        amendments_.try_emplace(amendment.id(), events_.size());
        stop_ = stop_ ? stop_ : halt_;
    }
    if (amendment.kind == Amendment::Strike) {
        notes_.push_back({{amendment.reason, amendment.action}, stamp, amendment.step});
    }
    const Action& action = (*workflow_.matrix)[amendment.action];
    const RoleId performer =
        action.performers.contains(amendment.by) ? amendment.by : action.performers.members()[0];
    events_.push_back({.kind = CaseEvent::Amended,
                       .stamp = stamp,
                       .choice = workflow_.vocabulary->find(amendment.action, performer),
                       .reason = amendment.reason,
                       .amendment = amendment.seenBy({}, *workflow_.matrix)});
}

void CaseHistory::noteAgreement(const CaseEntry::Agreement& agreement, DateTime at) {
    const Choice* choice = workflow_.vocabulary->find(agreement.announcement.label);
    if (!choice && agreement.announcement.label != workflow_.vocabulary->finish()) {
        return;
    }
    CaseEvent event{choice ? CaseEvent::Agreed : CaseEvent::Completed, {at, {}}, choice, agreement.round};
    std::optional<DateTime> last;
    for (const auto& acceptance : agreement.announcement.acceptances) {
        agreedWith_.try_emplace({agreement.round, acceptance.first}, acceptance.second);
        if (const auto place = answers_.find(acceptance); choice && place != answers_.end()) {
            const Stamp& stamp = events_[place->second].stamp;
            last = std::max(last.value_or(stamp.at), stamp.at);
            if (choice->kind == Choice::Sign &&
                (*workflow_.matrix)[choice->action].cosigners.contains(stamp.role)) {
                event.signers.push_back(stamp);
                event.stamp = event.signers.front();
            } else if (choice->kind != Choice::Sign && stamp.role == choice->by) {
                event.stamp = stamp;
                event.serial = events_[place->second].serial;
            }
        }
    }
    event.stamp.at = last.value_or(at);
    if (agreements_.try_emplace(agreement.round, events_.size()).second) {
        events_.push_back(std::move(event));
    }
}

std::vector<CaseEvent> CaseHistory::seenBy(RoleId role) const {
    std::vector<CaseEvent> seen = events_;
    for (const auto& [vote, reason] : reasons_) {
        if (const auto place = answers_.find(vote);
            place != answers_.end() && seen[place->second].kind == CaseEvent::Rejected) {
            seen[place->second].reason = reason;
        }
    }
    for (CaseEvent& event : seen) {
        event.isLate = isLate(event);
        if (event.choice && !workflow_.protocol->audienceOf(event.choice->label).contains(role)) {
            event.reason.clear();
        }
    }
    // A session that is started anew for an amendment ends anew, which is no news unless a step came between.
    bool isComplete = false;
    std::vector<CaseEvent> told;
    for (CaseEvent& event : seen) {
        const bool ends = event.kind == CaseEvent::Completed;
        const bool wasComplete =
            std::exchange(isComplete, ends || (isComplete && event.kind != CaseEvent::Agreed));
        if (!ends || !wasComplete) {
            told.push_back(std::move(event));
        }
    }
    return told;
}

std::vector<CaseNote> CaseHistory::notesFor(RoleId role) const {
    std::vector<CaseNote> seen;
    for (const CaseNote& note : notes_) {
        if (!note.about || (*workflow_.matrix)[*note.about].readers.contains(role)) {
            seen.push_back(note);
        } else if (note.error) {
            seen.emplace_back(note).text.clear();
        }
    }
    return seen;
}

bool CaseHistory::isLate(const CaseEvent& event) const {
    // An entry that needs nobody's agreement queues behind the role's earlier one, and does not replace it.
    if (event.kind == CaseEvent::Accepted && event.choice->isEntry() &&
        workflow_.plan()[event.choice->label].say.size() == 1) {
        return false;
    }
    const auto agreed = agreedWith_.find({event.round, event.stamp.role});
    return event.kind <= CaseEvent::Rejected && agreed != agreedWith_.end() &&
           event.serial > agreed->second && agreementOf(event.round)->choice == event.choice;
}

const CaseEvent* CaseHistory::amendmentOf(Message::Restart id) const {
    const auto found = amendments_.find(id);
    return found == amendments_.end() ? nullptr : &events_[found->second];
}

const CaseEvent* CaseHistory::lossOf(EntryId entry) const {
    const auto found = losses_.find(entry);
    return found == losses_.end() ? nullptr : &events_[found->second];
}

const CaseEvent* CaseHistory::agreementOf(Round round) const {
    const auto found = agreements_.find(round);
    return found == agreements_.end() ? nullptr : &events_[found->second];
}

} // namespace plenum
