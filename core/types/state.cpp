#include "core/types/state.hpp"

namespace plenum {

const std::vector<Parameter>& Parameters::list() const {
    static const std::vector<Parameter> none;
    return content_ ? content_->list : none;
}

bool Parameters::add(Parameter parameter) {
    if (find(parameter.name)) {
        return false;
    }
    if (content_.use_count() != 1) {
        content_ = std::make_shared<Content>(content_ ? *content_ : Content());
    }
    content_->places.emplace(parameter.name, content_->list.size());
    content_->list.push_back(std::move(parameter));
    return true;
}

const Parameter* Parameters::find(Name name) const {
    const std::size_t* place = content_ ? content_->places.find(name) : nullptr;
    return place ? &content_->list[*place] : nullptr;
}

std::vector<std::pair<Name, Value>> resetValues(const ResetSet* set, const Parameters& parameters) {
    std::vector<std::pair<Name, Value>> values;
    std::unordered_set<const ResetSet*> seen;
    for (std::vector<const ResetSet*> pending(set ? 1 : 0, set); !pending.empty();) {
        const ResetSet* next = pending.back();
        pending.pop_back();
        if (!seen.insert(next).second) {
            continue;
        }
        for (const Name member : next->members) {
            if (const Parameter* parameter = parameters.find(member)) {
                values.emplace_back(member, blankValue(parameter->sort));
            }
        }
        pending.insert(pending.end(), next->subsets.begin(), next->subsets.end());
    }
    return values;
}

std::vector<Name> keptBy(const Update& update, const Parameters& parameters) {
    NameSet changed;
    for (const Assignment& assignment : update.assignments) {
        changed.insert(assignment.name);
    }
    for (const auto& reset : resetValues(update.reset, parameters)) {
        changed.insert(reset.first);
    }
    std::vector<Name> kept;
    for (const Parameter& parameter : parameters) {
        if (!changed.contains(parameter.name)) {
            kept.push_back(parameter.name);
        }
    }
    return kept;
}

Update withoutReset(const Update& update, const Parameters& parameters, Arena& arena) {
    Update spelled{update.assignments};
    NameSet assigned;
    for (const Assignment& assignment : update.assignments) {
        assigned.insert(assignment.name);
    }
    for (auto& [name, value] : resetValues(update.reset, parameters)) {
        if (assigned.insert(name).second) {
            spelled.assignments.push_back({name, arena.constant(std::move(value))});
        }
    }
    return spelled;
}

std::vector<std::pair<Name, Value>> assignedBy(const Update& update, Evaluator evaluate) {
    std::vector<std::pair<Name, Value>> changes;
    changes.reserve(update.assignments.size());
    for (const auto& [name, value] : update.assignments) {
        changes.emplace_back(name, evaluate(value));
    }
    return changes;
}

void apply(const Update& update, const Parameters& parameters, Substitution& state) {
    auto assignments = withoutReset(update, parameters, state.arena()).assignments;
    for (Assignment& assignment : assignments) {
        assignment.value = state(assignment.value);
    }
    for (const Assignment& assignment : assignments) {
        state.set(assignment.name, assignment.value);
    }
}

} // namespace plenum
