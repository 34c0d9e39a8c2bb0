#include "core/base/text.hpp"
#include "core/process/derivation.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// A declared type that begins with `any x` suits any value of x, so it is compared with x taken
/// from the session at hand.
void instantiateSecrets(Cursor& wanted, Cursor& given, Prover& prover) {
    const Type* past = given.type;
    while (past->as<Type::Secret>() || past->as<Type::Heard>()) {
        past = past->successors()[0];
    }
    const auto* jump = past->as<Type::Jump>();
    if (!jump || !wanted.type->as<Type::Secret>()) {
        return;
    }
    while (given.type != past) {
        given.step(prover);
    }
    Cursor entered = given;
    entered.step(prover);
    for (; const auto* secret = wanted.type->as<Type::Secret>(); wanted.type = secret->next) {
        const Parameter* parameter = jump->loop->parameters.find(secret->variable.name);
        if (!parameter || *parameter != secret->variable) {
            return;
        }
        wanted.state.set(parameter->name, entered.state.valueOf(parameter->name));
    }
}

} // namespace

Refusal TypeChecker::Derivation::handOver(Expr value, const Sort& wanted, Cursor wantedAt, Context& context) {
    if (value->op != Op::Variable) {
        return Problem{"wrong-sort",
                       phrase("`%1` is not a session, but one is needed here.", exprText(value, 2)),
                       phrase("Give a session's name.")};
    }
    const auto found = sessionCalled(value->name, context);
    if (!found) {
        return found.problem();
    }
    Session& session = **found;
    if (auto refusal = checkPlace(session, wanted.roles, wanted.role)) {
        return refusal;
    }
    instantiateSecrets(wantedAt, session.at, prover_);
    if (!equality_.equal(session.at, wantedAt)) {
        return Problem{"wrong-session-type",
                       phrase("What is left of the session `%1` is not the type declared for it. %2",
                              session.name, equality_.difference()),
                       phrase("Declare the type that the session has at this point.")};
    }
    std::erase_if(context.sessions, [&](const Session& other) { return other.name == value->name; });
    return std::nullopt;
}

Refusal TypeChecker::Derivation::checkState(const Process::Call& call) {
    const Parameters& state = call.definition->state;
    for (const auto& [name, value] : call.state.assignments) {
        if (auto refusal = checkValue(value, state.find(name)->sort)) {
            return refusal;
        }
    }
    for (const Name kept : isOwnState(*call.definition) ? std::vector<Name>() : keptBy(call.state, state)) {
        if (auto refusal = checkValue(arena_.variable(kept), state.find(kept)->sort)) {
            return refusal;
        }
    }
    return std::nullopt;
}

bool TypeChecker::Derivation::isOwnState(const Definition& callee) const {
    return enclosing_.definition == &callee && !scope_.rebinds(enclosing_.variables, [&](Name name) {
        return callee.state.find(name) != nullptr;
    });
}

Cursor TypeChecker::Derivation::declaredAt(const Type* declared, const Process::Call& call,
                                           Substitution state, const Context& context) {
    const Parameters& parameters = call.definition->state;
    for (const auto& [name, value] : context.values.entries()) {
        if (parameters.find(name)) {
            state.set(name, value);
        }
    }
    Update update = call.state;
    for (Assignment& assignment : update.assignments) {
        assignment.value = context.values(assignment.value);
    }
    // If the declared type just hands the definition's state to a loop, then the call's update is the
    // loop's. Left whole, it can be compared without spelling out what it resets.
    const auto* jump = declared->as<Type::Jump>();
    if (jump && jump->update.empty() && state.entries().empty() && mirrors(*call.definition, *jump->loop)) {
        return {makeType(arena_, Type::Jump{jump->loop, std::move(update)}), std::move(state)};
    }
    for (const auto& [name, value] : withoutReset(update, parameters, arena_).assignments) {
        state.set(name, value);
    }
    return {declared, std::move(state)};
}

bool TypeChecker::Derivation::mirrors(const Definition& definition, const Loop& loop) {
    const auto [known, isNew] = mirrors_.try_emplace({&definition, &loop});
    if (isNew) {
        known->second = definition.state == loop.parameters;
    }
    return known->second;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Call& call, Context& context) {
    const Definition& definition = *call.definition;
    if (call.arguments.size() != definition.parameters.size()) {
        return Problem{"wrong-arguments",
                       phrase("`%1` takes %2, not %3.", definition.name,
                              counted(definition.parameters.size(), "%1 argument", "%1 arguments"),
                              call.arguments.size()),
                       phrase("Give one for each parameter.")};
    }
    if (auto refusal = checkState(call)) {
        return *refusal;
    }
    Substitution arguments = closures_.at(&definition);
    for (const auto& entry : closures_.at(&definition).entries()) {
        if (definition.state.find(entry.first)) {
            arguments.set(entry.first, arena_.variable(entry.first));
        }
    }
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
        const auto& [name, sort] = definition.parameters[i];
        Refusal refusal;
        if (sort.kind != Sort::Endpoint) {
            refusal = checkValue(call.arguments[i], sort);
            arguments.set(name, context.values(call.arguments[i]));
        } else if (const auto declared = projections_.localOf(sort)) {
            refusal =
                handOver(call.arguments[i], sort, declaredAt(*declared, call, arguments, context), context);
        } else {
            refusal = declared.problem();
        }
        if (refusal) {
            return *refusal;
        }
    }
    return rule(Process::Stop(), context);
}

} // namespace plenum
