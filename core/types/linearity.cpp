#include "core/types/linearity.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace plenum {
namespace {

/// The search onward from one use of a channel.
struct Trail {
    const Type* at;
    Channel channel;
    RoleId sender;
    /// The roles whose next action comes after the message has been received.
    RoleSet after;

    bool operator==(const Trail&) const = default;
};

struct TrailHash {
    std::size_t operator()(const Trail& trail) const {
        return std::hash<const Type*>()(trail.at) ^ trail.after.hash() ^
               static_cast<std::size_t>((trail.channel.number * RoleSet::capacity) + trail.sender.number);
    }
};

Phrase describeUse(const Type* type, const Leg& leg) {
    const Phrase where = Problem().at(type->position).where();
    const std::string use = cat('`', type->route()->from, "=>", leg.to, ':', leg.channel, '`');
    return where.empty() ? verbatim(use) : phrase("%1 (%2)", use, where);
}

/// As the last message of each step of a table is. Nothing can race with it.
bool isFollowedByASum(const Type* type) {
    const Type* next = type->as<Type::Message>() ? type->as<Type::Message>()->next : type;
    return (next->as<Type::Jump>() ? next->as<Type::Jump>()->loop->body : next)->as<Type::Sum>() != nullptr;
}

Refusal follow(const Type* first, const Leg& firstLeg, std::unordered_set<Trail, TrailHash>& seen) {
    std::vector<Trail> pending;
    const auto goOn = [&](Trail trail) {
        for (const Type* next : trail.at->successors()) {
            trail.at = next;
            if (seen.insert(trail).second) {
                pending.push_back(trail);
            }
        }
    };
    RoleSet receiver;
    receiver.insert(firstLeg.to);
    for (goOn({first, firstLeg.channel, first->route()->from, receiver}); !pending.empty();) {
        Trail trail = pending.back();
        pending.pop_back();
        bool ordered = trail.at->as<Type::Sum>() != nullptr;
        const RoleSet before = trail.after;
        const Route* route = trail.at->route();
        for (const Leg& leg : route ? route->legs : std::vector<Leg>()) {
            const bool sentLater = before.contains(route->from);
            if (leg.channel != trail.channel) {
                if (sentLater) {
                    trail.after.insert(leg.to);
                }
            } else if (before.contains(leg.to) && (sentLater || route->from == trail.sender)) {
                ordered = true; // the search from this message takes over
            } else {
                return Problem{"not-linear",
                               phrase("The messages %1 and %2 race on channel %3.",
                                      describeUse(first, firstLeg), describeUse(trail.at, leg), leg.channel),
                               phrase("Give one of them another channel."), trail.at->position};
            }
        }
        if (!ordered) {
            goOn(trail);
        }
    }
    return std::nullopt;
}

} // namespace

Refusal findRace(const Type* global) {
    std::vector<const Type*> uses = reachable(global);
    std::erase_if(uses, [](const Type* type) { return !type->route(); });
    std::map<Channel, std::set<std::pair<RoleId, RoleId>>> users;
    for (const Type* type : uses) {
        for (const Leg& leg : type->route()->legs) {
            users[leg.channel].emplace(type->route()->from, leg.to);
        }
    }
    std::erase_if(uses, isFollowedByASum);
    std::unordered_set<Trail, TrailHash> seen;
    for (const Type* type : uses) {
        for (const Leg& leg : type->route()->legs) {
            if (auto race = users.at(leg.channel).size() > 1 ? follow(type, leg, seen) : std::nullopt) {
                return race;
            }
        }
    }
    return std::nullopt;
}

} // namespace plenum
