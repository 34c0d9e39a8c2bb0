#include "core/session/guards.hpp"

#include <algorithm>
#include <numeric>

namespace plenum {
namespace {

bool isConnective(Expr expr) {
    return expr->op == Op::And || expr->op == Op::Or || expr->op == Op::Not || expr->op == Op::Named;
}

void list(std::vector<const Arm*>& arms, const Arm* arm, bool isOpen) {
    const auto place = std::ranges::lower_bound(arms, arm);
    isOpen ? arms.insert(place, arm) : arms.erase(place);
}

} // namespace

Guards::Guards(const Process::Sync& sync) : sync_(&sync), gates_{{.quorum = 0}} {
    FlatMap<Expr, std::size_t> known;
    for (const Arm& arm : sync.arms) {
        const std::size_t gate = arm.guard ? addGate(arm.guard, known) : 0;
        gates_[gate].arms.push_back(&arm);
        labels_.emplace(arm.label, {&arm, gate});
    }
    stale_.resize(gates_.size());
    std::iota(stale_.begin(), stale_.end(), 0);
}

std::size_t Guards::addGate(Expr guard, FlatMap<Expr, std::size_t>& known) {
    const auto combine = [&](Expr node) {
        const std::size_t index = gates_.size();
        if (!isConnective(node)) {
            gates_.push_back({.test = node});
            inputs_.push_back(index);
            for (const Name name : variablesOf(node)) {
                inputsReading_[name].push_back(index);
            }
            return index;
        }
        if (node->op == Op::Named) {
            return known.at(node->operands[0]);
        }
        for (const Expr operand : node->operands) {
            gates_[known.at(operand)].readers.push_back(index);
        }
        gates_.push_back(node->op == Op::Not   ? Gate{.votes = 1, .weight = -1}
                         : node->op == Op::And ? Gate{.quorum = static_cast<int>(node->operands.size())}
                                               : Gate());
        return index;
    };
    return fold(guard, known, combine, isConnective);
}

void Guards::update(const Frames& frames) {
    Evaluator evaluate(frames);
    if (const std::vector<Name>* changed = frames.changedSince(seen_)) {
        for (const Name name : *changed) {
            if (const auto* inputs = inputsReading_.find(name)) {
                std::ranges::for_each(*inputs, [&](std::size_t input) { test(input, evaluate); });
            }
        }
    } else {
        std::ranges::for_each(inputs_, [&](std::size_t input) { test(input, evaluate); });
    }
    propagate();
    seen_ = frames.mark();
}

void Guards::test(std::size_t input, Evaluator& evaluate) {
    Gate& gate = gates_[input];
    gate.votes = evaluate.holds(gate.test) ? 1 : 0;
    queueIfStale(input);
}

void Guards::queueIfStale(std::size_t index) {
    if (gates_[index].isMet() != gates_[index].holds) {
        stale_.push_back(index);
        std::ranges::push_heap(stale_, std::greater());
    }
}

void Guards::propagate() {
    while (!stale_.empty()) {
        std::ranges::pop_heap(stale_, std::greater());
        Gate& gate = gates_[stale_.back()];
        stale_.pop_back();
        if (gate.isMet() == gate.holds) {
            continue;
        }
        gate.holds = !gate.holds;
        for (const std::size_t index : gate.readers) {
            Gate& reader = gates_[index];
            reader.votes += gate.holds ? reader.weight : -reader.weight;
            queueIfStale(index);
        }
        for (const Arm* arm : gate.arms) {
            list(open_, arm, gate.holds);
            if (arm->automatic) {
                list(automatic_, arm, gate.holds);
            }
        }
    }
}

const Arm* Guards::findOpen(Label label) const {
    const auto* found = labels_.find(label);
    return found && gates_[found->second].holds ? found->first : nullptr;
}

} // namespace plenum
