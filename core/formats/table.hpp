#pragma once

#include "core/formats/grid.hpp"
#include "core/matrix/draft.hpp"

namespace plenum {

/// What a file gave: a draft, unless it holds nothing that can be taken for one.
struct DraftReading {
    std::optional<Draft> draft;
    Problems problems;
};

/// How much the best row of a grid looks like a header: 2 each for Id and Name, and 1 for every
/// other known heading.
int headerScore(const Grid& grid);
constexpr int fullHeader = 4;

/// Finds the header, tells roles from other columns, and reads each row below as an action.
DraftReading readTable(const Grid& grid);

/// A draft laid out in rows that `readTable` reads back as the same draft.
struct Layout {
    std::vector<std::vector<std::string>> rows;
    /// Counted from 0. The roles follow the Id and the Name.
    std::size_t headerRow = 0;
    std::size_t roles = 0;
};

Layout layOut(const Draft& draft);

} // namespace plenum
