#include "core/types/type.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// What can be done along a route, as each side of it says.
struct Deeds {
    Template global;
    Template out;
    Template in;
};

constexpr Deeds ofMessage{Template("send %1 from role %2 to role %3 on %4"), Template("send %1 on %2"),
                          Template("receive %1 on %2")};
constexpr Deeds ofChoice{Template("select %1 from role %2 to role %3 on %4"), Template("select %1 on %2"),
                         Template("offer %1 on %2")};

Phrase describe(const Route& route, const Deeds& deeds, const Phrase& what) {
    const Phrase channels =
        route.legs.empty() ? phrase("no channel") : phrase("channel %1", join(route.channels(), ","));
    if (route.side == Route::Global) {
        const auto readers = join(route.legs, ",", [](const Leg& leg) { return leg.to; });
        return phrase(deeds.global, what, route.from, readers, channels);
    }
    return phrase(route.side == Route::Out ? deeds.out : deeds.in, what, channels);
}

template <class Visit>
void forEachSuccessor(const Type& type, const Visit& visit) {
    match(
        type.node, [](const Type::End&) {}, [&](const Type::Jump& jump) { visit(jump.loop->body); },
        [&](const Type::Choice& choice) { std::ranges::for_each(choice.branches, visit, &Branch::next); },
        [&](const Type::Sum& sum) { std::ranges::for_each(sum.branches, visit, &Branch::next); },
        [&](const auto& prefix) { visit(prefix.next); });
}

int depthOf(const Sort& sort) {
    int depth = sort.type ? sort.type->depth + 1 : 0;
    for (const Sort& part : sort.parts) {
        depth = std::max(depth, depthOf(part));
    }
    return depth;
}

Phrase labelsOf(const std::vector<Branch>& branches) {
    std::vector<std::string> labels;
    labels.reserve(branches.size());
    for (const Branch& branch : branches) {
        labels.push_back(branch.label.text());
    }
    return anyOf(labels);
}

} // namespace

bool Route::reaches(RoleId role) const {
    return std::ranges::find(legs, role, &Leg::to) != legs.end();
}

std::vector<Channel> Route::channels() const {
    std::vector<Channel> channels;
    std::ranges::transform(legs, std::back_inserter(channels), &Leg::channel);
    return channels;
}

bool Route::matches(const Route& other) const {
    if (side != other.side) {
        return false;
    }
    return side == Global ? from == other.from && legs == other.legs : channels() == other.channels();
}

const Branch* findBranch(const std::vector<Branch>& branches, Label label) {
    const auto found = std::ranges::find(branches, label, &Branch::label);
    return found == branches.end() ? nullptr : &*found;
}

std::vector<Parameter> Type::Message::bindings() const {
    std::vector<Parameter> bound;
    bound.reserve(names.size());
    for (const Name name : names) {
        bound.push_back({name, names.size() == 1 ? sort : sort.parts[bound.size()]});
    }
    return bound;
}

const std::vector<Branch>* Type::branches() const {
    if (const auto* choice = as<Choice>()) {
        return &choice->branches;
    }
    return as<Sum>() ? &as<Sum>()->branches : nullptr;
}

const Route* Type::route() const {
    if (const auto* message = as<Message>()) {
        return &message->route;
    }
    return as<Choice>() ? &as<Choice>()->route : nullptr;
}

std::vector<const Type*> Type::successors() const {
    std::vector<const Type*> all;
    forEachSuccessor(*this, [&](const Type* next) { all.push_back(next); });
    return all;
}

Type* makeType(Arena& arena, Type::Node node, Position position) {
    Type* type = arena.make(Type{std::move(node), position});
    if (!type->as<Type::Jump>()) {
        const int step = type->branches() ? 1 : 0;
        forEachSuccessor(*type,
                         [&](const Type* next) { type->depth = std::max(type->depth, next->depth + step); });
    }
    if (const auto* message = type->as<Type::Message>()) {
        type->depth = std::max(type->depth, depthOf(message->sort));
    }
    return type;
}

std::vector<const Type*> reachable(const Type* root, const std::function<bool(const Loop*)>& enter) {
    std::vector<const Type*> found;
    FlatSet<const Type*> seen;
    for (std::vector<const Type*> pending{root}; !pending.empty();) {
        const Type* type = pending.back();
        pending.pop_back();
        if (!seen.insert(type)) {
            continue;
        }
        found.push_back(type);
        if (const auto* jump = type->as<Type::Jump>(); !jump || !enter || enter(jump->loop)) {
            const auto first = std::ssize(pending);
            forEachSuccessor(*type, [&](const Type* next) { pending.push_back(next); });
            std::reverse(pending.begin() + first, pending.end());
        }
    }
    return found;
}

std::vector<const Type*> region(const Type* root) {
    return reachable(root, [](const Loop*) { return false; });
}

Phrase describeHead(const Type* type) {
    return match(
        type->node, [](const Type::End&) { return phrase("end"); },
        [](const Type::Message& message) {
            return describe(message.route, ofMessage, describeSort(message.sort));
        },
        [](const Type::Choice& choice) {
            return describe(choice.route, ofChoice, labelsOf(choice.branches));
        },
        [](const Type::Heard& heard) { return describeHead(heard.next); },
        [](const Type::Sum& sum) { return phrase("agree on %1", labelsOf(sum.branches)); },
        [](const Type::Jump& jump) { return phrase("go on with the loop `%1`", jump.loop->name); },
        [](const Type::Secret& secret) { return phrase("allow for any `%1`", secret.variable.name); });
}

} // namespace plenum
