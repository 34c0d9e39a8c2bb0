#include "core/types/closure.hpp"

#include <algorithm>

namespace plenum {

std::vector<std::vector<Name>> outerVariables(const std::vector<Loop*>& loops) {
    struct Summary {
        NameSet known;
        std::vector<Name> outer;
        std::vector<std::size_t> callers;
    };
    std::vector<Summary> summaries(loops.size());
    std::unordered_map<const Loop*, std::size_t> places;
    for (const Loop* loop : loops) {
        places.emplace(loop, places.size());
    }
    std::vector<std::pair<std::size_t, Name>> pending;
    for (std::size_t place = 0; place < loops.size(); ++place) {
        NameSet& known = summaries[place].known;
        std::ranges::transform(loops[place]->parameters, std::inserter(known, known.end()), &Parameter::name);
        Mentions read;
        for (const Type* type : region(loops[place]->body)) {
            if (const auto* message = type->as<Type::Message>()) {
                known.insert(message->names.begin(), message->names.end());
                read.add(message->constraint);
            } else if (const auto* secret = type->as<Type::Secret>()) {
                known.insert(secret->variable.name);
            } else if (type->branches()) {
                std::ranges::for_each(*type->branches(),
                                      [&](const Branch& branch) { read.add(branch.guard); });
            } else if (const auto* jump = type->as<Type::Jump>()) {
                std::ranges::for_each(jump->update.assignments,
                                      [&](const Assignment& a) { read.add(a.value); });
                if (jump->loop == loops[place]) {
                    continue;
                }
                for (const Name kept : keptBy(jump->update, jump->loop->parameters)) {
                    read.add(kept);
                }
                if (const auto target = places.find(jump->loop); target != places.end()) {
                    summaries[target->second].callers.push_back(place);
                }
            }
        }
        std::ranges::for_each(read.names(), [&](Name name) { pending.emplace_back(place, name); });
    }
    for (std::size_t next = 0; next < pending.size(); ++next) {
        const auto [place, name] = pending[next];
        if (Summary& summary = summaries[place]; summary.known.insert(name).second) {
            summary.outer.push_back(name);
            for (const std::size_t caller : summary.callers) {
                pending.emplace_back(caller, name);
            }
        }
    }
    std::vector<std::vector<Name>> outer;
    std::ranges::transform(summaries, std::back_inserter(outer), &Summary::outer);
    return outer;
}

VariableSorts sortsOfVariables(const Type* global) {
    VariableSorts sorts;
    const auto declare = [&](const Parameter& variable) {
        std::optional<Sort>& sort = sorts.try_emplace(variable.name, variable.sort).first->second;
        sort = sort == variable.sort ? sort : std::nullopt;
    };
    for (const Type* type : reachable(global)) {
        if (const auto* message = type->as<Type::Message>()) {
            std::ranges::for_each(message->bindings(), declare);
        } else if (const auto* jump = type->as<Type::Jump>()) {
            std::ranges::for_each(jump->loop->parameters, declare);
        }
    }
    return sorts;
}

bool reads(const Type& type, Name variable) {
    const auto names = [variable](Expr expr) { return std::ranges::count(variablesOf(expr), variable) > 0; };
    if (const auto* message = type.as<Type::Message>()) {
        return !hides(type, variable) && names(message->constraint);
    }
    if (const auto* heard = type.as<Type::Heard>()) {
        return names(heard->fact);
    }
    if (const auto* jump = type.as<Type::Jump>()) {
        return std::ranges::any_of(jump->update.assignments, names, &Assignment::value) ||
               std::ranges::count(keptBy(jump->update, jump->loop->parameters), variable) > 0;
    }
    return type.branches() && std::ranges::any_of(*type.branches(), names, &Branch::guard);
}

bool hides(const Type& type, Name variable) {
    const auto* message = type.as<Type::Message>();
    const auto* secret = type.as<Type::Secret>();
    return type.as<Type::Jump>() || (message && std::ranges::count(message->names, variable) > 0) ||
           (secret && secret->variable.name == variable);
}

} // namespace plenum
