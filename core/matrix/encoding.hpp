#pragma once

#include "core/matrix/vocabulary.hpp"

namespace plenum {

/// A matrix as a global type, with the means to tell from a place in it how far a case has come.
struct Encoding {
    const Type* global = nullptr;

    /// Compact: per action, conditions on the loop's state.
    std::vector<Expr> done = {};
    std::vector<Expr> skipped = {};
    /// Explicit: the done actions of each state, by the name of its loop.
    NameMap<std::vector<bool>> states = {};
};

/// One recursive sum, with a Boolean per action and a guard per branch. Its size follows the size
/// of the table. This is the form that runs.
Encoding encodeCompact(const Matrix& matrix, const Vocabulary& vocabulary);

struct StateCount {
    /// The complete state included.
    std::size_t states = 0;
    std::size_t branches = 0;
};

/// The paper's encoding (section 5): one sum per set of done actions, shared as a graph. It refuses
/// a table with conditions, or with too many states.
Result<Encoding> encodeExplicit(const Matrix& matrix, const Vocabulary& vocabulary);
Result<StateCount> countStates(const Matrix& matrix);

/// A reason why the explicit form cannot be given, with the advice to use the compact one.
Problem explicitRefusal(std::string code, std::string_view reason);

} // namespace plenum
