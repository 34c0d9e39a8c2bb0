#include "core/types/protocol.hpp"

#include "core/base/text.hpp"
#include "core/types/linearity.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// The sender and the readers of the value with which `type` begins. A value may go out in one
/// message, or as in the paper in one unnamed message per reader.
std::optional<RoleSet> firstReaders(const Type* type) {
    const auto* first = type->as<Type::Message>();
    if (!first) {
        return std::nullopt;
    }
    RoleSet readers;
    readers.insert(first->route.from);
    for (const auto* message = first; message; message = message->next->as<Type::Message>()) {
        if (message != first && (message->route.from != first->route.from || !message->names.empty())) {
            break;
        }
        std::ranges::for_each(message->route.legs, [&](const Leg& leg) { readers.insert(leg.to); });
    }
    return readers;
}

} // namespace

RoleSet Protocol::sayOn(Label label) const {
    const auto found = say.find(label);
    return found == say.end() ? RoleSet::upTo(roles()) : found->second;
}

RoleSet Protocol::audienceOf(Label label) const {
    const auto found = audience.find(label);
    return found == audience.end() ? RoleSet::upTo(roles()) : found->second;
}

int highestRole(const Type* global) {
    RoleId highest;
    for (const Type* type : reachable(global)) {
        if (const Route* route = type->route()) {
            highest = std::max(highest, route->from);
            std::ranges::for_each(route->legs, [&](const Leg& leg) { highest = std::max(highest, leg.to); });
        } else if (const auto* sum = type->as<Type::Sum>()) {
            for (const Branch& branch : sum->branches) {
                if (branch.say && !branch.say->empty()) {
                    highest = std::max(highest, branch.say->members().back());
                }
            }
        }
    }
    return highest.number;
}

Result<Protocol> makeProtocol(const Type* global, int roles, Projections& projections) {
    Protocol protocol{global};
    for (const RoleId role : rolesUpTo(roles)) {
        const auto local = projections.project(global, role);
        if (!local) {
            return local.problem();
        }
        protocol.locals.push_back(*local);
    }
    if (auto race = findRace(global)) {
        return *race;
    }
    const RoleSet everyone = RoleSet::upTo(roles);
    for (const Type* type : reachable(global)) {
        for (const Branch& branch : type->as<Type::Sum>() ? *type->branches() : std::vector<Branch>()) {
            const RoleSet say = branch.say.value_or(everyone);
            if (protocol.say.emplace(branch.label, say).first->second != say) {
                return Problem{"unsteady-say",
                               phrase("Different roles have a say in %1 in different sums.", branch.label),
                               phrase("Give it the same `by` everywhere, or use two labels."),
                               type->position};
            }
            protocol.audience.emplace(branch.label, everyone).first->second &=
                firstReaders(branch.next).value_or(everyone);
        }
    }
    return protocol;
}

} // namespace plenum
