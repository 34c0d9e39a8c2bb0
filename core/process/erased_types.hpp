#pragma once

#include "core/process/checker.hpp"

#include <map>

namespace plenum {

/// The labels that a role tells the conductor it accepts, as one label: `^cases_CaseD_CaseN`.
/// The same set always gets the same label, and different sets different ones.
class CaseLabels {
public:
    explicit CaseLabels(Arena& arena) : arena_(arena) {}

    Label of(const std::vector<Label>& accepted);

private:
    Arena& arena_;
    std::map<std::vector<std::string>, Label> labels_;
};

/// Whether a role's report to the conductor says if it accepts this branch. Every role reports its
/// optional labels. A mandatory label with a guard is possible for all roles or for none, so only
/// role 1 reports on it.
bool isReported(const Branch& branch, RoleId role);

/// Translates types as in the paper's figure 4.4. The conductor is role n+1, and role p talks to it
/// on two channels above the `channels` that the program already uses.
class TypeErasure {
public:
    TypeErasure(const TypedProgram& typed, int channels)
        : typed_(typed), arena_(*typed.program().arena), channels_(channels), labels_(arena_) {}

    Channel in(RoleId role) const { return {channels_ + (2 * role.number) - 1}; }
    Channel out(RoleId role) const { return {channels_ + (2 * role.number)}; }
    Label report(const Type::Sum& sum, const std::vector<Label>& reported);

    Sort erase(const Sort& sort);

    /// True once the translation has outgrown `budget` nodes. From then on its results are of no use.
    bool isExhausted() const { return made_ > budget; }
    static constexpr std::size_t budget = 400'000;

private:
    /// A global type has no `role`.
    struct Viewpoint {
        int roles;
        RoleId role;

        auto operator<=>(const Viewpoint&) const = default;
    };

    const Type* erase(const Type* type, Viewpoint view);
    const Type* eraseHead(const Type* type, Viewpoint view);
    const Type* make(Type::Node node);
    Route toConductor(RoleId role, Viewpoint view) const;
    Route fromConductor(RoleId role, Viewpoint view) const;
    /// The reports from `role` on, and then the announcement of one of `common`.
    const Type* conduct(const Type::Sum& sum, Viewpoint view, RoleId role,
                        const std::vector<const Branch*>& common);
    const Type* announce(const std::vector<const Branch*>& common, Viewpoint view);

    const TypedProgram& typed_;
    Arena& arena_;
    int channels_;
    CaseLabels labels_;
    std::map<std::pair<const Type*, Viewpoint>, const Type*> erased_;
    std::map<std::pair<const Loop*, Viewpoint>, Loop*> loops_;
    std::vector<std::pair<const Loop*, Viewpoint>> unfinished_;
    std::map<std::tuple<const Type::Sum*, Viewpoint, RoleId, std::vector<const Branch*>>, const Type*>
        conducted_;
    std::size_t made_ = 0;
};

} // namespace plenum
