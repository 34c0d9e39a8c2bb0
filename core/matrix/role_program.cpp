#include "core/matrix/role_program.hpp"

#include "core/base/text.hpp"
#include "core/matrix/identifier.hpp"

#include <algorithm>

namespace plenum {
namespace {

class RoleWriter {
public:
    RoleWriter(const Plan& plan, RoleId role)
        : plan_(plan), matrix_(plan.matrix()), arena_(*matrix_.arena), role_(role) {}

    const Process* write(const Type* local) {
        const Process* body = follow(local, nullptr);
        Process::Define define{{}, body};
        while (define.definitions.size() < loops_.size()) {
            const Loop* loop = loops_[define.definitions.size()];
            Definition* definition = definitions_.at(loop);
            definition->body = follow(loop->body, nullptr);
            define.definitions.push_back(definition);
        }
        body = loops_.empty() ? body : makeProcess(arena_, std::move(define));
        return makeProcess(arena_,
                           Process::Link{matrix_.roleCount(), arena_.name("a"), session_, role_, body});
    }

private:
    /// `messages` are those of the choice whose branch `type` is part of.
    const Process* follow(const Type* type, const StepMessages* messages) {
        while (const auto* secret = type->as<Type::Secret>()) {
            type = secret->next;
        }
        if (const auto* jump = type->as<Type::Jump>()) {
            return makeProcess(
                arena_, Process::Call{definitionOf(jump->loop), jump->update, {arena_.variable(session_)}});
        }
        if (const auto* sum = type->as<Type::Sum>()) {
            Process::Sync sync{matrix_.roleCount(), session_, role_, {}};
            sync.arms.reserve(sum->branches.size());
            std::ranges::transform(sum->branches, std::back_inserter(sync.arms),
                                   [this](const Branch& branch) { return armFor(branch); });
            return makeProcess(arena_, std::move(sync));
        }
        const auto* message = type->as<Type::Message>();
        return message && messages ? exchange(*message, *messages) : makeProcess(arena_, Process::Stop());
    }

    Arm armFor(const Branch& branch) {
        const Move& move = plan_[branch.label];
        const StepMessages& messages = move.messages;
        Arm arm{branch.label, branch.guard, follow(branch.next, &messages)};
        arm.automatic = !move.choice || !move.say.contains(role_);
        if (move.choice && move.choice->by == role_) {
            std::ranges::transform(messages.inputs, std::back_inserter(arm.inputs),
                                   [](const Parameter& input) { return Input{input}; });
            arm.constraint =
                messages.ofRest ? arena_.all({messages.ofEntries, messages.ofRest}) : messages.ofEntries;
        }
        return arm;
    }

    const Process* exchange(const Type::Message& message, const StepMessages& messages) {
        std::vector<Name> names = message.names;
        if (names.empty()) {
            std::ranges::transform(messages.inputs, std::back_inserter(names), &Parameter::name);
        }
        const Process* next = follow(message.next, &messages);
        if (message.route.side == Route::In) {
            return makeProcess(arena_,
                               Process::Receive{session_, message.route.legs[0].channel,
                                                names.empty() ? std::vector{confirmation_} : names, next});
        }
        std::vector<Expr> values;
        std::ranges::transform(names, std::back_inserter(values),
                               [this](Name name) { return arena_.variable(name); });
        next = makeProcess(arena_,
                           Process::Send{session_, message.route.channels(), arena_.packed(values), next});
        for (const auto& [variable, value] : messages.news) {
            if (std::ranges::count(names, variable.name) > 0) {
                next = makeProcess(arena_, Process::Bind{variable, value, next});
            }
        }
        return next;
    }

    const Definition* definitionOf(const Loop* loop) {
        Definition*& definition = definitions_[loop];
        if (!definition) {
            loops_.push_back(loop);
            const Sort sort{.kind = Sort::Endpoint,
                            .type = makeType(arena_, Type::Jump{loop}),
                            .global = false,
                            .role = role_,
                            .roles = matrix_.roleCount()};
            const Name name = arena_.name(
                cat(capitalised(identifier(matrix_[role_], "role")), capitalised(loop->name.text())));
            definition = arena_.make(Definition{name, loop->parameters, {{session_, sort}}});
            definition->group = definitions_.at(loops_[0]);
        }
        return definition;
    }

    const Plan& plan_;
    const Matrix& matrix_;
    Arena& arena_;
    RoleId role_;
    Name session_ = arena_.name("s");
    /// For the empty message of an action with no fields. No field's variable has an underscore last.
    Name confirmation_ = arena_.name("confirmed_");
    std::vector<const Loop*> loops_;
    std::unordered_map<const Loop*, Definition*> definitions_;
};

} // namespace

const Process* roleProcess(const Plan& plan, const Protocol& protocol, RoleId role) {
    return RoleWriter(plan, role).write(protocol.localOf(role));
}

const Process* caseProgram(Arena& arena, const Type* global, std::vector<const Process*> roles) {
    const Process* body =
        roles.size() == 1 ? roles[0] : makeProcess(arena, Process::Parallel{std::move(roles)});
    return makeProcess(arena,
                       Process::Restrict{{arena.name("a"), {.kind = Sort::Shared, .type = global}}, body});
}

} // namespace plenum
