#pragma once

#include "core/types/hearsay.hpp"

#include <map>

namespace plenum {

/// Projects global types onto roles, each part once. A loop projected twice gives the same local
/// loop, which is what lets the type checker compare large types at a glance.
///
/// A role that takes no part in a loop sees an end. A value that others exchange becomes a secret,
/// and state that only such values feed is left out, unless the role's guards or duties read it.
class Projections {
public:
    /// Whether local types also say what a role may assume of messages between others.
    enum Knowledge { OwnMessages, WithHearsay };

    explicit Projections(Arena& arena, Knowledge knowledge = OwnMessages);
    Projections(const Projections&) = delete;
    Projections& operator=(const Projections&) = delete;
    ~Projections();

    Result<const Type*> project(const Type* global, RoleId role);
    /// The local type of an endpoint sort.
    Result<const Type*> localOf(const Sort& endpoint);

private:
    class Projector;

    Arena& arena_;
    Knowledge knowledge_;
    Solver solver_;
    /// Hearsay depends on the way to a part, so with it each global type has projectors of its own.
    std::map<std::pair<const Type*, RoleId>, std::unique_ptr<Projector>> projectors_;
};

} // namespace plenum
