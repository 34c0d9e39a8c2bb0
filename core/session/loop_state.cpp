#include "core/session/loop_state.hpp"

#include <algorithm>

namespace plenum {

const Value& LoopState::valueOf(Name name) const {
    static const Value missing;
    const Value* value = find(name);
    return value ? *value : missing;
}

const Value* LoopState::find(Name name) const {
    return values_.find(name);
}

Value LoopState::set(Name name, Value value) {
    if (const auto* sets = resets_ ? resets_->holding.find(name) : nullptr) {
        spoil(*sets);
    }
    return std::exchange(values_[name], std::move(value));
}

void LoopState::spoil(const std::vector<Known*>& sets) {
    if (std::ranges::none_of(sets, &Known::isBlank)) {
        return;
    }
    for (std::vector<Known*> pending = sets; !pending.empty();) {
        Known& known = *pending.back();
        pending.pop_back();
        if (std::exchange(known.isBlank, false)) {
            pending.insert(pending.end(), known.supersets.begin(), known.supersets.end());
        }
    }
}

std::vector<Name> LoopState::reset(const ResetSet* set, const Parameters& parameters) {
    std::vector<Name> visited;
    if (!set) {
        return visited;
    }
    if (!resets_ || resets_->parameters != &parameters) {
        resets_ = std::make_unique<Resets>(Resets{&parameters});
    }
    if (resets_->sets[set].isBlank) {
        return visited;
    }
    for (std::vector pending{set}; !pending.empty();) {
        const ResetSet* next = pending.back();
        pending.pop_back();
        Known& known = resets_->sets[next];
        if (std::exchange(known.isBlank, true)) {
            continue;
        }
        const bool isNew = !std::exchange(known.isLinked, true);
        for (const Name member : next->members) {
            if (const Parameter* parameter = parameters.find(member)) {
                values_[member] = blankValue(parameter->sort);
                visited.push_back(member);
                if (isNew) {
                    resets_->holding[member].push_back(&known);
                }
            }
        }
        for (const ResetSet* subset : next->subsets) {
            pending.push_back(subset);
            if (isNew) {
                resets_->sets[subset].supersets.push_back(&known);
            }
        }
    }
    return visited;
}

} // namespace plenum
