#pragma once

#include "core/entries/case_entry.hpp"
#include "core/workflow/record/ledger.hpp"

#include <set>

namespace plenum {

/// Something that happened in a case. It never holds a value that was entered.
struct CaseEvent {
    /// The first three are the answers, in their order.
    enum Kind { Withdrew, Accepted, Rejected, Started, Agreed, Completed, Stopped, Amended };

    Kind kind;
    /// Of an agreement: its performer, with their `serial`, and the time of its last acceptance.
    Stamp stamp;
    const Choice* choice = nullptr;
    Round round = {};
    Serial serial = 0;
    std::string reason = {};
    /// Of an answer: its choice had been agreed, on an earlier answer of the same role, before it arrived.
    bool isLate = false;
    /// Of an agreement to sign: all who did. The first of them is in `stamp`.
    std::vector<Stamp> signers = {};
    /// Of a stop.
    bool isWrongPatient = false;
    /// Of an amendment, with no values or reason. Its `choice` is one of its action's, and its `round` means
    /// nothing.
    std::optional<Amendment> amendment = {};
};

struct CaseNote : CaseEntry::Note {
    Stamp stamp;
    /// Set if it tells of a strike: the round of the struck step. The text is then the reason.
    std::optional<Round> error = {};
};

/// Who did what in a case, and when. It follows from the journal alone, with no engine.
class CaseHistory {
public:
    explicit CaseHistory(const Workflow& workflow) : workflow_(workflow) {}

    void note(const CaseEntry& entry);
    /// For an entry of another station's journal: whether it tells anything new, and noting just that.
    bool lacks(const CaseEntry& entry) const;
    void recover(const CaseEntry& entry);

    /// In order. It has the reasons of every role here, so only `seenBy` may be shown.
    const std::vector<CaseEvent>& events() const { return events_; }
    /// Without the reasons for rejecting what the role may not read.
    std::vector<CaseEvent> seenBy(RoleId role) const;
    /// Null if no such amendment is known here.
    const CaseEvent* amendmentOf(Message::Restart id) const;
    /// The same for the loss of an entry.
    const CaseEvent* lossOf(EntryId entry) const;
    /// The event of an answer that has been noted.
    const CaseEvent& answerOf(RoleId role, Serial serial) const {
        return events_[answers_.at({role, serial})];
    }
    /// Each person's first answer in each role.
    const std::vector<Stamp>& answerers() const { return answerers_; }
    /// Null if the round has not been agreed.
    const CaseEvent* agreementOf(Round round) const;
    /// By this station's clock, when it last wrote an entry that a person here or a letter had caused.
    DateTime lastWrittenHere() const { return lastWrittenHere_; }
    /// Notes and strikes in order, as far as the role may read them.
    std::vector<CaseNote> notesFor(RoleId role) const;
    const std::vector<std::pair<Stamp, CaseEntry::Handover>>& handovers() const { return handovers_; }

    /// Who has acknowledged which alerts, in order.
    const std::vector<std::pair<Stamp, RaisedAlert>>& acknowledgements() const { return acknowledgements_; }
    /// Who the stations of a shared case last said that its patient is, and when. Nothing if none has since
    /// it began.
    const std::optional<std::pair<DateTime, Patient>>& identity() const { return identity_; }
    /// The first event after so many that someone who answers for the action in that role must have seen: a
    /// step, proposal or amendment of it, of one before or after it or of its stop; an answer of their own
    /// role to it; or the case's stop. Null if there is none.
    const CaseEvent* overtakerOf(ActionId action, RoleId role, std::size_t shown) const;

    /// Null unless the case has been stopped. If it was ever closed as of the wrong patient, it is that. A
    /// halt stops a case that is complete only once that is amended.
    const CaseEvent* stop() const { return stop_ ? &events_[*stop_] : nullptr; }

private:
    void noteLetter(const CaseEntry::Received& received, const StationKey& sender);
    bool has(const SignedVote& vote) const;
    bool lacksInputOf(const CaseEntry& entry) const;
    void noteStop(const CaseEntry::Stopped& stopped, const Stamp& stamp);
    bool isLate(const CaseEvent& event) const;
    void noteAnswer(CaseEvent answer, bool isRenewal);
    void noteAmendment(const Amendment& amendment, const Stamp& stamp);
    void noteAgreement(const CaseEntry::Agreement& agreement, DateTime at);

    const Workflow& workflow_;
    std::vector<CaseEvent> events_;
    std::vector<Stamp> answerers_;
    /// These are no events: they neither move the case on, nor end anyone's wait.
    std::vector<CaseNote> notes_;
    std::vector<std::pair<Stamp, CaseEntry::Handover>> handovers_;
    std::vector<std::pair<Stamp, RaisedAlert>> acknowledgements_;
    std::optional<std::pair<DateTime, Patient>> identity_;
    /// Places in `events_`. A renewal has that of the answer that it repeats.
    std::map<std::pair<RoleId, Serial>, std::size_t> answers_;
    std::map<Message::Restart, std::size_t> amendments_;
    std::map<EntryId, std::size_t> losses_;
    std::map<Round, std::size_t> agreements_;
    std::optional<std::size_t> stop_;
    std::optional<std::size_t> halt_;
    DateTime lastWrittenHere_ = {};
    /// The answer with which each role agreed in each round.
    std::map<std::pair<Round, RoleId>, Serial> agreedWith_;
    /// From other stations. They come straight from the voter, and so before or after the vote.
    std::map<std::pair<RoleId, Serial>, std::string> reasons_;
};

} // namespace plenum
