#pragma once

#include "core/types/projection.hpp"

namespace plenum {

/// A coherent global type, with what a running session needs to know about it.
struct Protocol {
    const Type* global = nullptr;
    /// One per role.
    std::vector<const Type*> locals = {};

    int roles() const { return static_cast<int>(locals.size()); }
    const Type* localOf(RoleId role) const { return locals[role.index()]; }

    /// The roles whose acceptance of a label is awaited.
    RoleSet sayOn(Label label) const;
    /// The roles that may hear why a label was rejected: those that share the value with which its
    /// branch begins, or all if it begins with none.
    RoleSet audienceOf(Label label) const;

    NameMap<RoleSet> say = {};
    NameMap<RoleSet> audience = {};
};

/// The highest role that a global type names, or 0.
int highestRole(const Type* global);

/// Checks that a global type is coherent for a session of `roles`: projectable and linear.
Result<Protocol> makeProtocol(const Type* global, int roles, Projections& projections);

} // namespace plenum
