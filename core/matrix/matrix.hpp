#pragma once

#include "core/base/role.hpp"
#include "core/matrix/draft.hpp"
#include "core/matrix/field.hpp"
#include "core/matrix/version.hpp"

namespace plenum {

/// An action's place among the rows of its matrix, from 0.
struct ActionId {
    std::size_t index = 0;

    auto operator<=>(const ActionId&) const = default;
};

struct Action {
    std::string id;
    std::string name;
    int row = 0;
    RoleSet performers = {};
    /// Performers included.
    RoleSet readers = {};
    std::vector<ActionId> predecessors = {};
    std::vector<ActionId> after = {};
    /// The actions that have this one among their predecessors.
    std::vector<ActionId> successors = {};
    std::vector<Field> fields = {};
    /// Formulas over the `variable`s of fields, each of which may be missing. Null always holds.
    Expr condition = nullptr;
    Expr limit = nullptr;
    /// Who must accept besides the performer.
    RoleSet agree = {};
    bool once = false;
    std::string description = {};

    std::vector<ActionId> prerequisites() const;
};

struct FieldId {
    ActionId action;
    std::size_t index = 0;
};

/// A checked Process Matrix.
struct Matrix {
    std::shared_ptr<Arena> arena = std::make_shared<Arena>();
    /// As which it was read.
    MatrixVersion version = newestVersion;
    std::vector<std::string> roles;
    std::vector<Action> actions;
    /// Every action, after all its prerequisites.
    std::vector<ActionId> order;
    /// By `Field::variable`.
    NameMap<FieldId> fields;

    const Action& operator[](ActionId id) const { return actions[id.index]; }
    const std::string& operator[](RoleId role) const { return roles[role.index()]; }
    const Field& operator[](FieldId id) const { return actions[id.action.index].fields[id.index]; }
    const Field& field(Name variable) const { return (*this)[fields.at(variable)]; }

    int roleCount() const { return static_cast<int>(roles.size()); }
    /// In the order of their rows.
    std::vector<ActionId> actionIds() const;
    std::optional<ActionId> findAction(std::string_view id) const;
    /// In any letter case.
    std::optional<RoleId> roleNamed(std::string_view name) const;
    /// The same, or why there is none.
    Result<RoleId> findRole(std::string_view name) const;
    std::vector<std::string> namesOf(const RoleSet& set) const;

    /// All that reach an action through `Predecessors`, and all that it reaches, in row order.
    std::vector<ActionId> dependentsOf(ActionId id) const;
    std::vector<ActionId> ancestorsOf(ActionId id) const;

    /// The actions whose fields a formula names, in row order.
    std::vector<ActionId> actionsNamedIn(Expr formula) const;
    /// The roles that may not read all that a comparison names, and yet are told its outcome.
    RoleSet outsidersOf(Expr comparison) const;
    /// The actions whose performers work out a comparison of a condition and make it public: those
    /// that it names, less any of which it also names a dependent.
    std::vector<ActionId> announcersOf(Expr comparison) const;
};

} // namespace plenum
