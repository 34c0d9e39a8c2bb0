#pragma once

#include "core/cases/live/live_case.hpp"
#include "core/cases/live/step_tally.hpp"
#include "core/editions/library.hpp"
#include "core/patients/patient_register.hpp"
#include "core/post/links.hpp"
#include "core/stations/stations.hpp"
#include "core/storage/journal.hpp"
#include "core/workflow/view/amending.hpp"

namespace plenum {

/// A case with its place in the store.
struct StoredCase {
    LiveCase live;
    std::int64_t journal = 0;
    /// How far that has been read.
    Journal::Head head = {};
    std::shared_ptr<const CaseSummary> summary = std::make_shared<const CaseSummary>();
};

/// Keeps cases on disk and, as a copy that catches up with their journals, in memory. It asks nobody's
/// authority: `Cases` does that.
class CaseRepository {
public:
    using Summaries = std::map<std::string, std::shared_ptr<const CaseSummary>, std::less<>>;

    /// In a lone store, only the process that holds its lock may change cases.
    CaseRepository(StoreContext& context, Library& library, Stations& stations, bool holdsLock)
        : context_(context), library_(library), stations_(stations), holdsLock_(holdsLock) {}

    /// One transaction, as `Database::write`. If it fails, what it changed in memory is forgotten too.
    Refusal change(const std::function<Refusal()>& work);
    /// One transaction, as `Database::read`. What it learns of damage, and any summary that it had to
    /// rebuild, is written afterwards.
    template <class Work>
    auto read(const Work& work) {
        auto outcome = context_.database.read([&] {
            catchUp();
            return work();
        });
        saveRebuilt();
        return outcome;
    }
    /// Within `change`. The letters that an entry gives rise to enter the outbox with it. `patient` is the
    /// entry of the register that has been picked for it, if any.
    Result<std::shared_ptr<StoredCase>> begin(std::shared_ptr<const Edition> edition, Charter charter,
                                              const Stamp& stamp, const std::string& patient = {});
    /// Writes the entry, and after it all that the station then does by itself.
    Refusal record(StoredCase& stored, CaseEntry entry);

    /// Is told of each shared case that a change has put on disk, and so may have letters to send.
    void setListener(std::function<void(std::int64_t journal)> listener) { listener_ = std::move(listener); }

    /// Tells it of those that other workstations have added to.
    void announceArrivals();

    /// For the ward. See `Workstation::Cases`. In case_returning.cpp.
    void noteGrowth(const JournalPart& part);
    Refusal salvage(const JournalPart& part);
    /// Keeps what someone entered in a case that has gone on without it, as an entry that was not counted. It
    /// does nothing for an act that enters nothing.
    Refusal keepUncounted(StoredCase& stored, const Stamp& stamp, const Act& act);
    void forget();

    /// Within any transaction. A case that is damaged is refused, and is summarised as such until it opens
    /// again.
    bool has(std::string_view id);
    Result<std::shared_ptr<StoredCase>> open(std::string_view id);
    const Summaries& summaries();
    /// Those of them that are not over. Their number does not grow with the store's history.
    const Summaries& current();
    /// Of one case. Null if there is none.
    std::shared_ptr<const CaseSummary> summaryOf(const std::string& id);
    /// Of the entry, and of those that are joined to it.
    std::vector<std::shared_ptr<const CaseSummary>> casesOf(const PatientEntry& entry);
    /// Null if the case is too damaged to say.
    PatientRegister::Shared patientOf(const CaseSummary& summary);
    /// Calls `take` for each case that `wants` and that can be read, with its tally. Returns the ids of the
    /// rest of them.
    std::vector<std::string> tallies(const std::function<bool(const CaseSummary&)>& wants,
                                     const std::function<void(const CaseSummary&, const StepTally&)>& take);
    /// These are in case_chart.cpp. The chart is no table: it is what the patient's cases have charted, so a
    /// step and its entry are one append, and entries follow their case.
    Chart chartOf(const PatientEntry& patient, const std::set<std::string>& names,
                  std::string_view butCase = {});
    /// As much of it as a case asks for. Null if it asks for nothing.
    std::shared_ptr<const Chart> chartFor(const StoredCase& stored);
    /// Within `change`: puts in doubt whatever the patient's open cases took from the chart that is no longer
    /// so.
    Refusal unsettle(const PatientEntry& patient);
    /// Within `change`: tells the other stations of the patient's cases who the patient is, if that is news.
    Refusal identify(const PatientEntry& patient, const Stamp& stamp, bool isAnother);
    /// Nothing may be written to other stations about a case that is back from a backup. Nothing if it is
    /// not.
    std::optional<StationKey> unconfirmedPeerOf(const StoredCase& stored);
    PatientRegister& patients() { return patients_; }
    Links links() { return Links(context_); }

    /// Within a transaction that upgrades the store: carries over the open cases that this station conducts,
    /// and works out anew what is kept beside each journal. Returns the digests of their workflows.
    std::set<std::string> upgradeAll();

private:
    static constexpr std::string_view selectCases = "SELECT journal, id, summary, tag FROM cases";

    /// The `summary` tells since when each role has waited. With none, that is worked out along the way.
    Result<std::shared_ptr<StoredCase>> load(std::int64_t journal, std::string_view id,
                                             const std::optional<CaseSummary>& summary);
    /// Brings the summaries and the register up to what any connection has committed.
    void catchUp();
    void follow(const Database::Row& row);
    void list(const std::string& id, const std::shared_ptr<const CaseSummary>& summary);
    void endChange(bool isCommitted);
    Refusal append(StoredCase& stored, CaseEntry entry);
    Refusal settle(StoredCase& stored);
    void writeSummary(std::int64_t journal, const CaseSummary& summary);
    void writeSummaryAndTally(const StoredCase& stored);
    void saveRebuilt();
    Summaries summariesWhere(std::string_view condition);
    std::optional<CaseSummary> storedSummary(const Database::Row& row) const;
    std::shared_ptr<const CaseSummary> summaryIn(const Database::Row& row);
    Bytes tagOf(std::string_view what, std::int64_t journal, std::string_view text) const;
    void remember(const std::shared_ptr<StoredCase>& stored);
    /// Holds the register to what another station says of a case's patient.
    Refusal takeIdentity(const StoredCase& stored, const Stamp& stamp, bool isAnother);
    /// In case_posting.cpp.
    Refusal post(const StoredCase& stored, const CaseEntry& entry, LiveCase::Outcome& outcome);
    void clearDrafts(const StoredCase& stored, const CaseEntry& entry);

    StoreContext& context_;
    Library& library_;
    Stations& stations_;
    bool holdsLock_;
    PatientRegister patients_{context_};
    std::function<void(std::int64_t)> listener_;
    /// The most recently used last.
    std::vector<std::shared_ptr<StoredCase>> open_;
    std::optional<Summaries> summaries_;
    std::optional<Summaries> current_;
    /// By journal, summaries that differ from those on disk. They wait, since the transaction that finds a
    /// case damaged is rolled back.
    std::map<std::int64_t, CaseSummary> rebuilt_;
    /// The cases that the change in progress has touched.
    std::vector<std::string> touched_;
    bool isChanging_ = false;
    bool isUnsettling_ = false;
    /// The latest `changed` of the table of journals that has been caught up with.
    std::optional<std::int64_t> seen_;
    std::set<std::int64_t> arrivals_;
};

} // namespace plenum
