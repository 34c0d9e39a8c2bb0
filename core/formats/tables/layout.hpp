#pragma once

#include "core/matrix/draft.hpp"

namespace plenum {

/// A draft laid out in rows that `readTable` reads back as the same draft.
struct Layout {
    std::vector<std::vector<std::string>> rows;
    /// Counted from 0. The roles follow the Id and the Name.
    std::size_t headerRow = 0;
    std::size_t roles = 0;
};

Layout layOut(const Draft& draft);

} // namespace plenum
