#pragma once

#include "core/base/problem.hpp"
#include "core/matrix/draft.hpp"

#include <functional>

namespace plenum {

struct Fix {
    /// What a button for it says.
    std::string title;
    std::function<void(Draft&)> apply;
};

/// The obvious fix for a problem that `checkDraft` found in this draft, if it has one. No fix lets a
/// role read more: that is the designer's own decision.
std::optional<Fix> fixFor(const Draft& draft, const Problem& problem);

} // namespace plenum
