#include "core/matrix/matrix.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"

#include <algorithm>
#include <set>

namespace plenum {
namespace {

std::vector<ActionId> closure(const Matrix& matrix, ActionId start, std::vector<ActionId> Action::* links) {
    std::vector<bool> seen(matrix.actions.size());
    std::vector<ActionId> found{start};
    for (std::size_t next = 0; next < found.size(); ++next) {
        for (const ActionId linked : matrix[found[next]].*links) {
            if (!seen[linked.index]) {
                seen[linked.index] = true;
                found.push_back(linked);
            }
        }
    }
    found.erase(found.begin());
    std::ranges::sort(found);
    return found;
}

} // namespace

std::vector<ActionId> Action::prerequisites() const {
    std::vector<ActionId> all = predecessors;
    all.insert(all.end(), after.begin(), after.end());
    return all;
}

std::vector<ActionId> Matrix::actionIds() const {
    std::vector<ActionId> ids(actions.size());
    for (std::size_t index = 0; index < ids.size(); ++index) {
        ids[index] = {index};
    }
    return ids;
}

std::optional<ActionId> Matrix::findAction(std::string_view id) const {
    const auto found = std::ranges::find(actions, id, &Action::id);
    return found == actions.end()
               ? std::nullopt
               : std::optional(ActionId{static_cast<std::size_t>(found - actions.begin())});
}

std::optional<RoleId> Matrix::roleNamed(std::string_view name) const {
    auto found = std::ranges::find(roles, name);
    if (found == roles.end()) {
        found = std::ranges::find(roles, version.keyOf(name),
                                  [this](const std::string& role) { return version.keyOf(role); });
    }
    return found == roles.end() ? std::nullopt
                                : std::optional(RoleId::at(static_cast<std::size_t>(found - roles.begin())));
}

Result<RoleId> Matrix::findRole(std::string_view name) const {
    if (const auto role = roleNamed(name)) {
        return *role;
    }
    return unknownName("unknown-role", "There is no role ", {std::string(name), nearestTo(name, roles)},
                       cat("The roles are ", listed(roles), "."));
}

std::vector<std::string> Matrix::namesOf(const RoleSet& set) const {
    std::vector<std::string> names;
    std::ranges::transform(set.members(), std::back_inserter(names),
                           [this](RoleId role) { return (*this)[role]; });
    return names;
}

std::vector<ActionId> Matrix::dependentsOf(ActionId id) const {
    return closure(*this, id, &Action::successors);
}

std::vector<ActionId> Matrix::ancestorsOf(ActionId id) const {
    return closure(*this, id, &Action::predecessors);
}

std::vector<ActionId> Matrix::actionsNamedIn(Expr formula) const {
    std::set<ActionId> named;
    for (const Name variable : variablesOf(formula)) {
        named.insert(fields.at(variable).action);
    }
    return {named.begin(), named.end()};
}

RoleSet Matrix::outsidersOf(Expr comparison) const {
    RoleSet outsiders;
    for (const ActionId named : actionsNamedIn(comparison)) {
        for (const RoleId role : rolesUpTo(roleCount())) {
            if (!(*this)[named].readers.contains(role)) {
                outsiders.insert(role);
            }
        }
    }
    return outsiders;
}

std::vector<ActionId> Matrix::announcersOf(Expr comparison) const {
    const std::vector<ActionId> named = actionsNamedIn(comparison);
    std::vector<ActionId> announcers = named;
    for (const ActionId action : named.size() > 1 ? named : std::vector<ActionId>()) {
        const auto ancestors = ancestorsOf(action);
        std::erase_if(announcers,
                      [&](ActionId other) { return std::ranges::binary_search(ancestors, other); });
    }
    return announcers;
}

} // namespace plenum
