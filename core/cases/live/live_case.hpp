#pragma once

#include "core/cases/live/case_history.hpp"
#include "core/cases/live/summary.hpp"
#include "core/cases/live/told_so_far.hpp"
#include "core/migrations/earlier_rounds.hpp"
#include "core/workflow/running_case.hpp"

#include <tuple>

namespace plenum {

/// This station's part of a stored case, in memory: the running case, and the story of who did what. It reads
/// and writes nothing, and asks nobody's authority. The same entries rebuild the same case.
class LiveCase {
public:
    /// What an entry gives rise to.
    struct Outcome {
        /// For other stations. The votes that were cast here have yet to be signed.
        std::map<StationKey, CaseEntry::Received> post = {};
        /// Messages that had come early, and did not fit their type when their turn came.
        Problems dropped = {};
    };

    LiveCase(std::shared_ptr<const Edition> edition, Charter charter, StationKey here, DateTime start);

    /// Puts an entry to the engine, and fills in what it led to. After a refusal, drop the case: some
    /// messages of a letter may have been taken in.
    Result<Outcome> apply(CaseEntry& entry);
    /// Call it after each new entry. It hands `append` the entries that the station now makes by itself,
    /// which must `apply` each.
    Refusal settle(DateTime now, const std::function<Refusal(CaseEntry)>& append);
    /// Takes in an entry with no engine. The last must be one that left the case at rest, and `resume`
    /// follows it.
    void recall(CaseEntry& entry);
    void resume(const RunningCase::Rest& rest);
    /// Call it once all the stored entries are in, before asking for a view.
    void show();

    /// Whether an entry of another station's journal would add anything, as part of a `Recovered`.
    bool lacks(const CaseEntry& entry) const { return history_.lacks(entry) || told_.lacks(entry); }

    const Edition& edition() const { return *edition_; }
    const Charter& charter() const { return charter_; }
    const CaseHistory& history() const { return history_; }
    bool hosts(RoleId role) const { return running().session().hosts(role); }
    /// It has yet to be carried over from an earlier release. One that has ended is left so until it is
    /// amended.
    bool isEarlier() const { return earlier_.has_value(); }
    /// For a role that is here.
    const Seat& seat(RoleId role) const { return running().session().seat(role); }
    CaseView view(RoleId role) const { return running().view(role); }
    const StepRecord& recordOf(RoleId role) const { return running().ledgerOf(role)->record(); }
    std::vector<StandingAnswers::Lapse> lapsesOf(RoleId role) const {
        return running().answers().lapsesOf(role);
    }
    std::vector<StandingAnswers::Kept> suspendedAnswersOf(RoleId role) const {
        return running().suspendedAnswersOf(role);
    }
    /// The agreement or the amendment of a round, or null.
    const CaseEvent* eventOf(Round round) const;
    const CaseEvent* strikeOf(const Performance& step) const;
    /// That of the role here that is furthest on.
    Round round() const;

    /// What its steps have put into the patient's chart here, under any of those folded names. These are in
    /// live_chart.cpp.
    std::vector<ChartEntry> chartEntries(const std::set<std::string>& names) const;
    /// Those that were not counted, or were still unsigned when the case was stopped. They have no values.
    std::vector<ChartEntry> unsettledEntries(const std::set<std::string>& names) const;
    /// Its acceptances that wait for others to agree, as such entries. Its record knows nothing of those.
    std::vector<ChartEntry> awaitedEntries(const std::set<std::string>& names) const;
    /// An amendment to make for the first step, proposal or answer under which the chart has changed.
    std::optional<Amendment> nextDoubt(const Chart& chart) const;
    /// A need that `before` has too keeps the time since when it has waited. In summarising.cpp.
    CaseSummary summarise(const CaseSummary& before) const;

private:
    /// What is kept of a case until it is carried over.
    struct Earlier {
        EarlierRounds rounds;
        /// The round that the conductor has given to that.
        std::optional<Round> end = {};
        /// From stations that may be past it already.
        std::vector<Message> ahead = {};
        std::vector<SignedVote> votes = {};
    };

    RunningCase& running() { return recovered_ ? *recovered_ : case_; }
    const RunningCase& running() const { return recovered_ ? *recovered_ : case_; }
    void recover(const CaseEntry::Recovered& recovered, const Stamp& stamp);

    Refusal put(CaseEntry& entry);
    Refusal receive(const std::vector<Message>& messages);
    void noteAside(const CaseEntry& entry);
    void recallReasons(const CaseEntry& entry);
    void collect(CaseEntry& entry, Outcome& outcome);
    void noteVote(const Message& message, const CaseEntry& entry);
    void address(const Message& message, Outcome& outcome) const;
    /// In earlier_case.cpp. The first returns the messages that the entry gives rise to.
    std::vector<Message> readEarlier(CaseEntry& entry);
    Refusal putEarlier(CaseEntry& entry, Outcome& outcome);
    bool mustCarryOver() const;
    std::optional<Earlier> leaveEarlier();

    std::vector<Need> needsOf(const CaseView& view, const CaseSummary& before) const;
    /// A performer of the action that is here, or nobody.
    RoleId performerHere(ActionId action) const;
    void addEntries(const Performance& step, const std::set<std::string>& names, bool isPending,
                    std::vector<ChartEntry>& entries) const;
    void summariseChart(CaseSummary& summary) const;
    /// In summary_concerns.cpp.
    std::vector<Concern> concernsOf(const CaseView& view, const CaseSummary& before) const;

    std::shared_ptr<const Edition> edition_;
    Charter charter_;
    StationKey here_;
    RunningCase case_;
    /// Takes the place of `case_` once another station has added to the record of a halted case.
    std::unique_ptr<RunningCase> recovered_;
    CaseHistory history_;
    /// Kept only for a shared case.
    ToldSoFar told_;
    std::optional<Earlier> earlier_;
    /// How many of the session's messages have been looked through.
    std::size_t seen_ = 0;
    /// The votes that a message from here may yet have to bear out.
    std::map<std::tuple<Round, RoleId, Serial>, SignedVote> votes_;
    /// While entries are recalled: the choices that a role here has given a reason against in a round.
    std::set<std::tuple<Round, RoleId, std::string>> reasoned_;
    bool isStopSeen_ = false;
};

} // namespace plenum
