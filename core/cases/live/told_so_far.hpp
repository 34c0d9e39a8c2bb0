#pragma once

#include "core/cases/live/case_history.hpp"

namespace plenum {

/// The rounds and amendments of a shared case, from which its record can be made anew. When the case is
/// halted, the other stations' journals add those that are lacking here, and the values of any that has none.
/// Nothing that is here is ever replaced.
class ToldSoFar {
public:
    explicit ToldSoFar(const Workflow& workflow) : workflow_(workflow) {}

    /// For each entry of this station's own.
    void note(const CaseEntry& entry);

    /// These are for an entry of another station's journal. `follows` is false from the first entry on in
    /// which that station contradicts this one. `recover` returns whether anything was added. It takes only a
    /// step of which the history knows who did it.
    bool lacks(const CaseEntry& entry) const;
    bool follows(const CaseEntry& entry, const StationKey& station);
    bool recover(const CaseEntry& entry, const CaseHistory& history);

    /// Gives a new case this record, and stops it. It then offers nothing, and orders no amendment. A value
    /// that no station has given back is missing.
    void readInto(RunningCase& running);

private:
    /// A loss is numbered as its answer was, apart from the other amendments.
    using Key = std::pair<bool, Message::Restart>;
    static Key keyOf(const Amendment& amendment) {
        return {amendment.kind == Amendment::Loss, amendment.id()};
    }

    const Told* find(Round round) const;
    const Amendment* find(const Key& key) const;
    void keep(const Amendment& amendment);
    bool contradicts(const CaseEntry& entry) const;
    bool canComeNext(const Told& told, const CaseHistory& history) const;

    const Workflow& workflow_;
    /// From round 0 on.
    std::vector<Told> rounds_;
    /// How many of them are known to follow the plan.
    std::size_t checked_ = 0;
    /// In the order in which they were heard of, and their places.
    std::vector<Amendment> amendments_;
    std::map<Key, std::size_t> places_;
    std::set<StationKey> forked_;
};

} // namespace plenum
