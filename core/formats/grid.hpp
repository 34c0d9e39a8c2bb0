#pragma once

#include "core/base/problem.hpp"

#include <map>

namespace plenum {

/// The cells of one sheet as text, without the empty ones. Rows and columns count from 1.
class Grid {
public:
    using Row = std::map<int, std::string>;

    /// Refuses a cell too long, or one too many for any table within the limits.
    Refusal set(int row, int column, std::string_view text);
    /// Empty where there is no cell.
    const std::string& at(int row, int column) const;

    const std::map<int, Row>& rows() const { return rows_; }
    /// How many times a cell has been given text.
    std::size_t written() const { return written_; }

private:
    std::map<int, Row> rows_;
    std::size_t written_ = 0;
    std::size_t bytes_ = 0;
};

/// A, B, ..., AA.
std::string columnLetters(int column);

} // namespace plenum
