#pragma once

#include "core/types/type.hpp"

#include <deque>
#include <map>

namespace plenum {

class Projections;

/// Merges the local types of the branches of a choice, for a role that is not told the label.
///
/// Equal sends, receives and ends merge. Offers take the union of their labels and selections the
/// intersection. Sums need the same mandatory labels, and keep the optional ones that both have.
class Merger {
public:
    Merger(Arena& arena, Projections& projections, RoleId role)
        : arena_(arena), projections_(projections), role_(role) {}

    /// The result may hold gaps, since a loop cannot be unfolded while its body is being projected.
    const Type* merge(const Type* a, const Type* b, const Type* choice);
    /// Fills the gaps, once every loop has its body.
    Refusal finish();

private:
    /// Stands in the result as a jump to `loop`, which has no body yet.
    struct Gap {
        const Type* a;
        const Type* b;
        const Type* choice;
        Type* standIn;
        Loop* loop;
    };

    const Type* mergeHeads(const Type* a, const Type* b, const Type* choice);
    std::optional<std::vector<Branch>> mergeBranches(const Type* a, const Type* b, const Type* choice);
    const Type* leaveGap(const Type* a, const Type* b, const Type* choice);
    /// Gaps may lie inside the loops that they join, so they are tried together: if each has equal
    /// sides once all are replaced by their first sides, then those are the merges.
    bool fillWithFirstSides();
    Refusal fillByUnfolding(const Gap& gap);

    Arena& arena_;
    Projections& projections_;
    RoleId role_;
    std::map<std::pair<const Type*, const Type*>, const Type*> merged_;
    std::deque<Gap> gaps_;
};

} // namespace plenum
