#pragma once

#include "core/cases/library.hpp"
#include "core/cases/links.hpp"
#include "core/cases/live_case.hpp"
#include "core/stations/stations.hpp"

namespace plenum {

/// A case with its place in the store.
struct ShelvedCase {
    LiveCase live;
    std::int64_t journal = 0;
    std::shared_ptr<const CaseSummary> summary = std::make_shared<const CaseSummary>();
    /// How many entries it has, and how many of them its snapshot covers.
    std::int64_t length = 0;
    std::int64_t snapshotLength = 0;
};

/// Keeps cases on disk and, as a copy, in memory. It asks nobody's authority: `Cases` does that.
class Shelf {
public:
    using Summaries = std::map<std::string, std::shared_ptr<const CaseSummary>, std::less<>>;

    /// Only the process that holds the store's lock may change cases.
    Shelf(Vault& vault, Library& library, Stations& stations, bool holdsLock)
        : vault_(vault), library_(library), stations_(stations), holdsLock_(holdsLock) {}

    /// One transaction, as `Database::write`. If it fails, what it changed in memory is forgotten too.
    Refusal change(const std::function<Refusal()>& work);
    /// Within `change`. The letters that an entry gives rise to enter the outbox with it.
    Result<std::shared_ptr<ShelvedCase>> begin(std::shared_ptr<const Edition> edition, Charter charter,
                                               const Stamp& stamp);
    Refusal record(ShelvedCase& shelved, CaseEntry entry);

    /// Is told of each shared case that a change has put on disk, and so may have letters to send.
    void setListener(std::function<void(std::int64_t journal)> listener) { listener_ = std::move(listener); }

    /// Within any transaction. A case that is damaged is refused, and is summarised as such from then on.
    bool has(std::string_view id);
    Result<std::shared_ptr<ShelvedCase>> open(std::string_view id);
    const Summaries& summaries();
    Links links() { return Links(vault_.database); }

private:
    Result<std::shared_ptr<ShelvedCase>> load(std::int64_t journal, std::string_view id);
    std::optional<std::vector<RoleSnapshot>> snapshotOf(ShelvedCase& shelved,
                                                        const std::vector<Bytes>& hashes);
    std::optional<CaseSummary> storedSummary(const Database::Row& row) const;
    Bytes tagOf(std::string_view what, std::int64_t journal, const Bytes& hash, std::string_view text) const;
    void remember(const std::shared_ptr<ShelvedCase>& shelved);
    Refusal post(const ShelvedCase& shelved, const CaseEntry& entry, LiveCase::Outcome& outcome);
    void clearDrafts(const ShelvedCase& shelved, const CaseEntry& entry);

    Vault& vault_;
    Library& library_;
    Stations& stations_;
    bool holdsLock_;
    std::function<void(std::int64_t)> listener_;
    /// The most recently used last.
    std::vector<std::shared_ptr<ShelvedCase>> open_;
    std::optional<Summaries> summaries_;
    /// The cases that the change in progress has touched.
    std::vector<std::string> touched_;
};

} // namespace plenum
