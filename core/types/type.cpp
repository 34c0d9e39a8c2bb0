#include "core/types/type.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

#include <algorithm>

namespace plenum {
namespace {

std::string describe(const Route& route, std::string_view out, std::string_view in, const std::string& what) {
    const std::string channels = route.legs.empty() ? "no channel" : "channel " + join(route.channels(), ",");
    if (route.side == Route::Global) {
        const auto readers = join(route.legs, ",", [](const Leg& leg) { return leg.to; });
        return cat(out, ' ', what, " from role ", route.from, " to role ", readers, " on ", channels);
    }
    return cat(route.side == Route::Out ? out : in, ' ', what, " on ", channels);
}

int depthOf(const Sort& sort) {
    int depth = sort.type ? sort.type->depth + 1 : 0;
    for (const Sort& part : sort.parts) {
        depth = std::max(depth, depthOf(part));
    }
    return depth;
}

std::string labelsOf(const std::vector<Branch>& branches) {
    std::vector<std::string> labels;
    labels.reserve(branches.size());
    for (const Branch& branch : branches) {
        labels.push_back(branch.label.text());
    }
    return listed(labels, "or");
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
    using Types = std::vector<const Type*>;
    return match(
        node, [](const End&) { return Types(); }, [](const Message& message) { return Types{message.next}; },
        [](const Secret& secret) { return Types{secret.next}; },
        [](const Jump& jump) { return Types{jump.loop->body}; },
        [](const auto& branching) {
            Types next;
            std::ranges::transform(branching.branches, std::back_inserter(next), &Branch::next);
            return next;
        });
}

Type* makeType(Arena& arena, Type::Node node, Position position) {
    Type* type = arena.make(Type{std::move(node), position});
    if (!type->as<Type::Jump>()) {
        for (const Type* next : type->successors()) {
            type->depth = std::max(type->depth, next->depth + (type->branches() ? 1 : 0));
        }
    }
    if (const auto* message = type->as<Type::Message>()) {
        type->depth = std::max(type->depth, depthOf(message->sort));
    }
    return type;
}

std::vector<const Type*> reachable(const Type* root, const std::function<bool(const Loop*)>& enter) {
    std::vector<const Type*> found;
    std::unordered_set<const Type*> seen;
    for (std::vector<const Type*> pending{root}; !pending.empty();) {
        const Type* type = pending.back();
        pending.pop_back();
        if (!seen.insert(type).second) {
            continue;
        }
        found.push_back(type);
        if (const auto* jump = type->as<Type::Jump>(); !jump || !enter || enter(jump->loop)) {
            const auto next = type->successors();
            pending.insert(pending.end(), next.rbegin(), next.rend());
        }
    }
    return found;
}

std::vector<const Type*> region(const Type* root) {
    return reachable(root, [](const Loop*) { return false; });
}

std::string describeHead(const Type* type) {
    return match(
        type->node, [](const Type::End&) { return std::string("end"); },
        [](const Type::Message& message) {
            return describe(message.route, "send", "receive", sortText(message.sort));
        },
        [](const Type::Choice& choice) {
            return describe(choice.route, "select", "offer", labelsOf(choice.branches));
        },
        [](const Type::Sum& sum) { return "agree on " + labelsOf(sum.branches); },
        [](const Type::Jump& jump) { return cat("go on with the loop `", jump.loop->name, '`'); },
        [](const Type::Secret& secret) { return cat("allow for any `", secret.variable.name, '`'); });
}

} // namespace plenum
