#pragma once

#include "core/base/problem.hpp"
#include "core/matrix/draft.hpp"

#include <functional>

namespace plenum {

struct Fix {
    /// What a button for it says.
    Phrase title;
    std::function<void(Draft&)> apply;
};

/// The obvious fixes for a problem that was found in this draft, the likeliest first. None lets a role read
/// what its table does not say that it may: that is the designer's own decision.
std::vector<Fix> fixesFor(const Draft& draft, const Problem& problem);

/// The open loss that a problem tells of, or null.
const ImportNote* lossBehind(const Draft& draft, const Problem& problem);

} // namespace plenum
