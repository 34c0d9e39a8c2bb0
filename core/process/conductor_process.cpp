#include "core/process/conductor_process.hpp"

#include <algorithm>

namespace plenum {
namespace {

class ConductorWriter {
public:
    ConductorWriter(Arena& arena, int roles) : arena_(arena), roles_(roles) {}

    const Process* write(const Type* local, Name channel) {
        const Process* body = follow(local);
        Process::Define define{{}, body};
        while (define.definitions.size() < loops_.size()) {
            const Loop* loop = loops_[define.definitions.size()];
            Definition* definition = definitions_.at(loop);
            definition->body = follow(loop->body);
            define.definitions.push_back(definition);
        }
        return makeProcess(
            arena_,
            Process::Link{
                roles_, channel, session_, {roles_}, loops_.empty() ? body : makeProcess(arena_, define)});
    }

private:
    const Process* follow(const Type* type) {
        while (const auto* secret = type->as<Type::Secret>()) {
            type = secret->next;
        }
        if (const auto known = written_.find(type); known != written_.end()) {
            return known->second;
        }
        const Process* process = makeProcess(arena_, nodeFor(*type));
        return written_[type] = process;
    }

    Process::Node nodeFor(const Type& type) {
        if (const auto* jump = type.as<Type::Jump>()) {
            return Process::Call{definitionOf(jump->loop), {}, {arena_.variable(session_)}};
        }
        const auto* choice = type.as<Type::Choice>();
        if (!choice) {
            return Process::Stop();
        }
        const Channel channel = choice->route.legs[0].channel;
        if (choice->route.side == Route::In) {
            Process::Offer offer{session_, channel, {}};
            for (const Branch& branch : choice->branches) {
                offer.arms.push_back({branch.label, nullptr, follow(branch.next)});
            }
            return offer;
        }
        Process::Pick pick;
        for (const Branch& branch : choice->branches) {
            pick.parts.push_back(
                makeProcess(arena_, Process::Select{session_, channel, branch.label, follow(branch.next)}));
        }
        return pick.parts.size() == 1 ? pick.parts[0]->node : pick;
    }

    /// The conductor is told no values, so it declares a loop for any state.
    const Definition* definitionOf(const Loop* loop) {
        Definition*& definition = definitions_[loop];
        if (!definition) {
            loops_.push_back(loop);
            const Type* type = makeType(arena_, Type::Jump{loop});
            for (std::size_t i = loop->parameters.size(); i-- > 0;) {
                type = makeType(arena_, Type::Secret{loop->parameters[i], type});
            }
            const Sort sort{
                .kind = Sort::Endpoint, .type = type, .global = false, .role = {roles_}, .roles = roles_};
            definition = arena_.make(Definition{arena_.unusedName("Conductor"), {}, {{session_, sort}}});
            definition->group = definitions_.at(loops_[0]);
        }
        return definition;
    }

    Arena& arena_;
    int roles_;
    Name session_ = arena_.unusedName("c");
    std::unordered_map<const Type*, const Process*> written_;
    std::vector<const Loop*> loops_;
    std::unordered_map<const Loop*, Definition*> definitions_;
};

} // namespace

const Process* conductorProcess(Arena& arena, const Type* local, Name channel, int roles) {
    return ConductorWriter(arena, roles).write(local, channel);
}

} // namespace plenum
