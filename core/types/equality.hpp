#pragma once

#include "core/types/cursor.hpp"

#include <map>
#include <set>

namespace plenum {

class Projections;

/// Equality of types up to unfolding, the order of labels and the names of variables.
///
/// It is coinductive: a pair of places met again counts as equal if its state is an instance of the
/// state that it had before. If not, the two states are generalised to what they share, and the
/// comparison goes on from there. Each generalisation loses something, so it ends.
class TypeEquality {
public:
    /// State is compared under the facts that `prover` holds at the time.
    TypeEquality(Prover& prover, Projections& projections) : prover_(prover), projections_(projections) {}

    /// What is heard in `b` must follow from what is heard in `a`, so that `a` can stand in for it.
    bool equal(const Cursor& a, const Cursor& b);
    /// For closed types.
    bool equal(const Type* a, const Type* b);
    /// `plenum::fits`, with session types compared up to unfolding.
    bool fits(const Sort& given, const Sort& wanted);

    /// The global types of the shared channels that have been found equal, in pairs.
    const std::vector<std::pair<const Type*, const Type*>>& matchedChannels() const { return matched_; }

    /// After a failed comparison: where the first type parts from the second, as a sentence.
    const Phrase& difference() const { return difference_; }

private:
    class Comparison;
    using LoopPair = std::pair<const Loop*, const Loop*>;

    /// What the parameters of two loops share, and whether the loops are known to be equal whenever
    /// their arguments are.
    struct Kinship {
        bool sameSorts = false;
        bool sameNames = false;
        bool alike = false;
    };

    bool sameSession(const Sort& a, const Sort& b);

    Prover& prover_;
    Projections& projections_;
    /// For bodies of loops, which must agree whatever the facts at hand.
    Prover factless_{prover_.arena(), prover_.effort()};
    std::map<LoopPair, Kinship> kinships_;
    std::map<std::pair<const Type*, const Type*>, bool> payloads_;
    std::vector<std::pair<const Type*, const Type*>> matched_;
    Phrase difference_;
};

} // namespace plenum
