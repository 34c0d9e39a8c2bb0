#include "core/editing/access_review.hpp"

#include <algorithm>

namespace plenum {

ImportNote unreviewedAccess() {
    return {"The whole file", "It does not say who may read a step, or who must agree to it. Here every role "
                              "reads, and the performer alone decides."};
}

bool needsAccessReview(const Draft& draft) {
    return std::ranges::count(draft.importNotes, unreviewedAccess()) > 0;
}

void finishAccessReview(Draft& draft) {
    std::ranges::replace(
        draft.importNotes, unreviewedAccess(),
        ImportNote{"The whole file",
                   "It does not say who may read a step. A designer has been through the letters since."});
}

} // namespace plenum
