#pragma once

#include "core/matrix/cells/name_list.hpp"
#include "core/matrix/draft.hpp"

#include <set>
#include <unordered_map>

/// Reads and writes `Cancelled by` in a draft, which may have mistakes. Rows are counted from 0.
namespace plenum {

/// Finds a row as the checker does: by its Id, and else by a name that no other row has.
class RowFinder {
public:
    explicit RowFinder(const Draft& draft);

    std::optional<std::size_t> operator()(std::string_view idOrName) const;
    bool isId(std::string_view text) const;
    /// The Ids and names in a `Cancelled by` cell as they are written, known or not.
    std::vector<std::string> namesIn(const Draft::Row& row) const;
    /// A cell that `namesIn` reads back as `names`.
    std::string cellOf(const std::vector<std::string>& names) const;
    /// What to call a row so that it is found: its name or its Id. Nothing if neither is its own.
    std::optional<std::string> nameOf(const Draft& draft, std::size_t row, bool prefersId = false) const;

private:
    Recogniser recogniser() const;

    std::unordered_map<std::string, std::size_t> ids_;
    /// A name that several rows have leads to none.
    std::unordered_map<std::string, std::optional<std::size_t>> names_;
};

/// The actions in a row's cell as people know them: with names for Ids, and what is unknown as it is written.
std::vector<std::string> cancellerNames(const Draft& draft, const RowFinder& find, const Draft::Row& row);

/// The cell with one more action, or one less. What else it lists stays.
std::string withCanceller(const Draft& draft, std::size_t row, std::size_t stop, bool cancels);

/// After an edit that may have changed Ids and names, makes each cell mean the rows that it meant `before`.
/// The cells of the `typed` rows were part of the edit, and stay.
void followCancellers(Draft& draft, const RowFinder& before, const std::set<std::size_t>& typed);

/// Takes rows that are about to go out of the cells of all.
void dropCancellers(Draft& draft, const std::set<std::size_t>& rows);

struct CancelOptions {
    /// The stops of the loops around the action, which cancel it unless its cell says `never`.
    std::vector<std::size_t> throughLoops;
    /// The other actions that its cell may name.
    std::vector<std::size_t> candidates;
};
CancelOptions cancelOptionsFor(const Draft& draft, std::size_t row);

} // namespace plenum
