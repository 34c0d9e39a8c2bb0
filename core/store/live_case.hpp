#pragma once

#include "core/session/gathering.hpp"
#include "core/store/chronicle.hpp"
#include "core/store/summary.hpp"

namespace plenum {

/// A stored case in memory: the engine, and the story of who did what. It reads and writes nothing,
/// and asks nobody's authority. The same entries rebuild the same case.
class LiveCase {
public:
    LiveCase(std::shared_ptr<const Edition> edition, Charter charter);

    /// Puts an entry to the engine, and fills in what came of it. A refused one changes nothing.
    Refusal apply(CaseEntry& entry);
    /// Takes in an entry whose effect on the engine is part of the snapshot that `resume` is given.
    void recall(const CaseEntry& entry) { chronicle_.note(entry); }
    void resume(std::vector<RoleSnapshot> snapshot);
    std::optional<std::vector<RoleSnapshot>> snapshot() const { return gathering_.snapshot(); }

    const Edition& edition() const { return *edition_; }
    const Charter& charter() const { return charter_; }
    const Chronicle& chronicle() const { return chronicle_; }
    const Seat& seat(RoleId role) const { return gathering_.seat(role); }

    /// A need that `before` has too keeps the time since when it has waited.
    CaseSummary summarise(const CaseSummary& before) const;

private:
    Refusal decide(RoleId role, CaseEntry::Decided& decided);

    std::shared_ptr<const Edition> edition_;
    Charter charter_;
    Gathering gathering_;
    Chronicle chronicle_;
    /// How many of the gathering's messages have been looked through.
    std::size_t seen_ = 0;
};

} // namespace plenum
