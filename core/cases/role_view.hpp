#pragma once

#include "core/cases/case_repository.hpp"

namespace plenum {

/// A summary with the details of the entry, or null if it has them already.
inline std::shared_ptr<const CaseSummary> amendedFor(const CaseSummary& summary, const PatientEntry* entry) {
    if (!entry || entry->details == summary.patient) {
        return nullptr;
    }
    const auto amended = std::make_shared<CaseSummary>(summary);
    amended->patient = entry->details;
    return amended;
}

/// How much of a case someone has been shown.
struct Sight {
    std::size_t events = 0;
    Journal::Head head = {};
};

/// A case as one role may see it. It is good until the case is next changed.
class RoleView {
public:
    RoleId role() const { return role_; }
    /// Its patient is as the register has them now. The charter's is as the case began.
    const CaseSummary& summary() const { return amended_ ? *amended_ : *case_->summary; }
    const PatientEntry& patient() const { return *patient_; }
    const Charter& charter() const { return case_->live.charter(); }
    const Edition& edition() const { return case_->live.edition(); }
    const Seat& seat() const { return case_->live.seat(role_); }
    CaseView view() const { return case_->live.view(role_).withChart(chart_); }
    std::vector<CaseEvent> history() const { return case_->live.history().seenBy(role_); }
    /// As it was when this was made, for `Cases::act`.
    const Sight& shown() const { return shown_; }
    const CaseEvent* overtakerOf(ActionId action, const Sight& shown) const {
        return case_->live.history().overtakerOf(action, role_, shown.events);
    }
    /// With the strikes.
    std::vector<CaseNote> notes() const { return case_->live.history().notesFor(role_); }
    const auto& acknowledgements() const { return case_->live.history().acknowledgements(); }
    const auto& handovers() const { return case_->live.history().handovers(); }
    std::vector<StandingAnswers::Lapse> lapses() const { return case_->live.lapsesOf(role_); }
    std::vector<StandingAnswers::Kept> suspendedAnswers() const {
        return case_->live.suspendedAnswersOf(role_);
    }
    /// Who gave one of the role's answers, and when.
    const Stamp& stampOf(Serial serial) const { return case_->live.history().answerOf(role_, serial).stamp; }
    /// Who did the step or made the amendment of a round, and when. Null if it has had neither.
    const CaseEvent* agreementOf(Round round) const { return case_->live.eventOf(round); }
    const CaseEvent* makerOf(const Amendment& pending) const {
        return case_->live.history().amendmentOf(pending.id());
    }
    /// Who struck a step, and when. Null unless it is struck.
    const CaseEvent* strikeOf(const Performance& step) const { return case_->live.strikeOf(step); }
    /// Who made an entry that was not counted. Null if that is not known here.
    const CaseEvent* entryOf(EntryId entry) const {
        return entry.by ? case_->live.history().lossOf(entry) : agreementOf({entry.serial});
    }
    /// The case began under an earlier release, and waits for its conductor's station to carry it over.
    bool awaitsCarryingOver() const { return case_->live.isEarlier() && summary().state == CaseState::Open; }
    /// The time of the case's last entry here, if the clock is now behind that. A few seconds are let pass,
    /// as clocks are nudged by that much.
    std::optional<DateTime> entryAheadOf(DateTime now) const {
        const DateTime last = case_->live.history().lastWrittenHere();
        return last > now + std::chrono::seconds(5) ? std::optional(last) : std::nullopt;
    }
    /// Null unless the case has been stopped.
    const CaseEvent* stop() const { return case_->live.history().stop(); }

private:
    friend class Cases;
    RoleView(std::shared_ptr<const StoredCase> stored, RoleId role, PatientRegister::Shared patient,
             std::shared_ptr<const Chart> chart)
        : case_(std::move(stored)), role_(role), patient_(std::move(patient)),
          amended_(amendedFor(*case_->summary, patient_.get())),
          shown_{case_->live.history().events().size(), case_->head}, chart_(std::move(chart)) {}

    std::shared_ptr<const StoredCase> case_;
    RoleId role_;
    PatientRegister::Shared patient_;
    std::shared_ptr<const CaseSummary> amended_;
    Sight shown_;
    std::shared_ptr<const Chart> chart_;
};

} // namespace plenum
