#include "core/store/stored_script.hpp"

#include "core/document/script.hpp"
#include "core/workflow/replay.hpp"

namespace plenum {

Result<std::string> StoredScript::state(const Refusal& refusal) {
    return stateSince(SIZE_MAX, refusal);
}

Result<std::string> StoredScript::answer(std::string_view line) {
    const auto sight = cases_.look(actor_, id_);
    if (!sight) {
        return sight.problem();
    }
    const std::size_t steps = sight->seat().record().agreed.size();
    return stateSince(steps, apply(*sight, line));
}

Refusal StoredScript::apply(const Sight& sight, std::string_view text) {
    const auto line = readScriptLine(text);
    const auto role = line ? sight.edition().matrix().findRole(line->step.role) : line.problem();
    const auto own = role ? cases_.look(actor_, id_, *role) : role.problem();
    auto decision =
        own ? decisionFor(own->edition().workflow, own->seat(), line->step, line->round) : own.problem();
    return decision ? cases_.decide(actor_, id_, *role, std::move(*decision)) : decision.problem();
}

Result<std::string> StoredScript::stateSince(std::size_t steps, const Refusal& refusal) {
    const auto first = cases_.look(actor_, id_);
    if (!first) {
        return first.problem();
    }
    std::vector<Sight> sights;
    std::vector<const Seat*> seats;
    for (const RoleId role : rolesUpTo(first->edition().matrix().roleCount())) {
        if (const auto sight = cases_.look(actor_, id_, role)) {
            seats.push_back(&sights.emplace_back(*sight).seat());
        }
    }
    return stateLine(first->edition().workflow, seats, refusal, steps,
                     first->summary().state == CaseState::Stopped);
}

} // namespace plenum
