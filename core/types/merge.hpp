#pragma once

#include "core/types/closure.hpp"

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

    /// Names the global type whose choices are merged from here to `finish`.
    void begin(const Type* global);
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

    /// The merged type binds a name that `other` does not bind here. What `other` reads by that name would
    /// then be another value, so the choice is refused.
    void refuseCapture(Name name, const Type* other, const Type* choice);
    /// A secret stands for any value of its sort, and so for the other branch's too, if that has the same
    /// sort.
    void hoist(const Type::Secret& secret, const Type* other, const Type* choice);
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
    const Type* global_ = nullptr;
    /// Worked out when first needed.
    std::optional<VariableSorts> sorts_;
    /// For each name, the nodes that have been searched for it.
    NameMap<std::unordered_set<const Type*>> searched_;
    Refusal capture_;
};

} // namespace plenum
