#include "core/process/process.hpp"

#include "core/base/overloaded.hpp"

#include <algorithm>

namespace plenum {
namespace {

using Processes = std::vector<const Process*>;

/// Visits each process once, until `visit` returns nothing; else it goes on to those returned.
template <class Visit>
void walk(const Process* root, const Visit& visit) {
    std::unordered_set<const Process*> seen;
    for (Processes pending{root}; !pending.empty();) {
        const Process* process = pending.back();
        pending.pop_back();
        if (seen.insert(process).second) {
            const std::optional<Processes> next = visit(process);
            if (!next) {
                return;
            }
            pending.insert(pending.end(), next->rbegin(), next->rend());
        }
    }
}

bool names(Expr expr, Name name) {
    return expr->op == Op::Variable && expr->name == name;
}

bool actsOn(const Process& process, Name session) {
    return match(
        process.node, [](const Process::Link&) { return false; },
        [&](const Process::Send& send) { return send.session == session || names(send.value, session); },
        [&](const Process::Call& call) {
            return std::ranges::any_of(call.arguments,
                                       [&](Expr argument) { return names(argument, session); });
        },
        [&](const auto& node) {
            if constexpr (requires { node.session; }) {
                return node.session == session;
            } else {
                return false;
            }
        });
}

bool rebinds(const Process& process, Name name) {
    return match(
        process.node, [&](const Process::Link& link) { return link.session == name; },
        [&](const Process::Receive& receive) { return std::ranges::count(receive.names, name) > 0; },
        [&](const Process::Bind& bind) { return bind.variable.name == name; },
        [&](const Process::Restrict& restrict) { return restrict.channel.name == name; },
        [](const auto&) { return false; });
}

} // namespace

const std::vector<Arm>* Process::arms() const {
    if (const auto* offer = as<Offer>()) {
        return &offer->arms;
    }
    return as<Sync>() ? &as<Sync>()->arms : nullptr;
}

Processes Process::children() const {
    Processes children;
    if (const auto* define = as<Define>()) {
        std::ranges::transform(define->definitions, std::back_inserter(children), &Definition::body);
    }
    match(
        node, [&](const Parallel& parallel) { children = parallel.parts; },
        [&](const Pick& pick) { children = pick.parts; },
        [&](const Conditional& conditional) { children = {conditional.then, conditional.otherwise}; },
        [&](const Prefix auto& prefix) { children.push_back(prefix.next); },
        [&](const auto&) {
            if (arms()) {
                std::ranges::transform(*arms(), std::back_inserter(children), &Arm::body);
            }
        });
    return children;
}

const Process** continuationOf(Process::Node& node) {
    return match(
        node, [](Prefix auto& prefix) { return &prefix.next; },
        [](auto&) -> const Process** { return nullptr; });
}

Process* makeProcess(Arena& arena, Process::Node node, Position position) {
    return arena.make(Process{std::move(node), position});
}

Processes subprocesses(const Process* root) {
    Processes found;
    walk(root, [&](const Process* process) {
        found.push_back(process);
        return process->children();
    });
    return found;
}

Processes liveProcesses(const Process* root) {
    Processes found;
    walk(root, [&](const Process* process) {
        found.push_back(process);
        if (const auto* call = process->as<Process::Call>()) {
            return Processes{call->definition->body};
        }
        return process->as<Process::Define>() ? Processes{process->children().back()} : process->children();
    });
    return found;
}

bool usesSession(const Process* process, Name session) {
    bool used = false;
    walk(process, [&](const Process* at) -> std::optional<Processes> {
        used = actsOn(*at, session);
        if (used) {
            return std::nullopt;
        }
        if (const auto* define = at->as<Process::Define>()) {
            return Processes{define->next}; // a body sees no outer session
        }
        return rebinds(*at, session) ? Processes() : at->children();
    });
    return used;
}

std::vector<Sort> sortsWrittenIn(const Process& process) {
    std::vector<Sort> sorts;
    if (const auto* restrict = process.as<Process::Restrict>()) {
        sorts.push_back(restrict->channel.sort);
    } else if (const auto* bind = process.as<Process::Bind>()) {
        sorts.push_back(bind->variable.sort);
    } else if (const auto* define = process.as<Process::Define>()) {
        for (const Definition* definition : define->definitions) {
            std::ranges::transform(definition->parameters, std::back_inserter(sorts), &Parameter::sort);
        }
    }
    return sorts;
}

} // namespace plenum
