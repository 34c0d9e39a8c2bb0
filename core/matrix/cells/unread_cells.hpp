#pragma once

#include "core/matrix/matrix.hpp"

#include <set>

namespace plenum {

/// The actions with a cell that could not be read in full. Its problem is reported, and what may only follow
/// from it is passed over, so that one slip gives one problem.
struct UnreadCells {
    std::set<ActionId> fields;
    std::set<ActionId> links;
    /// Heads whose loops may have more members than were found.
    std::set<ActionId> loops;

    /// Whether an action may have more priors than were found.
    bool hidesPriorsOf(ActionId id, const Matrix& matrix) const {
        return std::ranges::any_of(links,
                                   [&](ActionId each) { return each == id || matrix.isPrior(each, id); });
    }
};

} // namespace plenum
