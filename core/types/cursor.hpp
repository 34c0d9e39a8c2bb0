#pragma once

#include "core/expr/prover.hpp"
#include "core/types/type.hpp"

namespace plenum {

/// A place in a type, with what the type's variables stand for there.
struct Cursor {
    const Type* type;
    Substitution state;

    /// Passes one silent step, if it stands at one. A secret becomes a new unknown, and what is heard a fact.
    bool step(Prover& prover);
    /// Passes all of them, to stand at an end, a message, a choice or a sum.
    const Type& unfold(Prover& prover);

    /// Passes a message whose value is `value`, and returns its constraint on that value.
    Expr pass(const Type::Message& message, Expr value);
};

} // namespace plenum
