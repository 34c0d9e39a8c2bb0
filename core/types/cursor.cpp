#include "core/types/cursor.hpp"

namespace plenum {

bool Cursor::step(Prover& prover) {
    if (const auto* jump = type->as<Type::Jump>()) {
        apply(jump->update, jump->loop->parameters, state);
        type = jump->loop->body;
        return true;
    }
    if (const auto* secret = type->as<Type::Secret>()) {
        state.set(secret->variable.name, prover.unknown(secret->variable.name, secret->variable.sort));
        type = secret->next;
        return true;
    }
    if (const auto* heard = type->as<Type::Heard>()) {
        prover.assume(state(heard->fact));
        type = heard->next;
        return true;
    }
    return false;
}

const Type& Cursor::unfold(Prover& prover) {
    while (step(prover)) {
    }
    return *type;
}

Expr Cursor::pass(const Type::Message& message, Expr value) {
    const auto parts = state.arena().unpacked(value, message.names.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
        state.set(message.names[i], parts[i]);
    }
    type = message.next;
    return state(message.constraint);
}

} // namespace plenum
