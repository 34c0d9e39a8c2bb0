#pragma once

#include "core/matrix/scenario.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plenum {

/// The columns of a table other than its roles.
enum class Column { Id, Name, Predecessors, After, Fields, Condition, Limit, Agree, Once, Description };

inline constexpr std::array allColumns{
    Column::Id,        Column::Name,  Column::Predecessors, Column::After, Column::Fields,
    Column::Condition, Column::Limit, Column::Agree,        Column::Once,  Column::Description};

std::string headingOf(Column column);
/// The column that a heading means, in any case and under its common other names.
std::optional<Column> columnHeaded(std::string_view heading);

enum class Access : char { None = 'N', Read = 'R', Write = 'W' };

/// Reads `W`, `read`, `RW`, `-` and the like. A blank cell is not a letter.
std::optional<Access> readAccess(std::string_view cell);

/// Reads a `Once` cell, in which blank means no.
std::optional<bool> readOnce(std::string_view cell);

/// What became of an element of the BPMN or FHIR file that a draft was made from.
struct ImportNote {
    std::string element;
    std::string text;
    /// It could not be expressed, as opposed to being approximated.
    bool isLoss = false;
    bool isAcknowledged = false;

    bool barsPublishing() const { return isLoss && !isAcknowledged; }
    std::string message() const { return element + ": " + text; }
    bool operator==(const ImportNote&) const = default;
};

/// A Process Matrix as it was written, mistakes and all. Files hold drafts, so that nothing typed
/// is lost; checking one gives a `Matrix`.
struct Draft {
    struct Row {
        /// The row number that a spreadsheet shows.
        int number = 0;
        std::string id;
        std::string name;
        /// One cell per role.
        std::vector<std::string> access;
        std::vector<std::string> predecessors = {};
        std::vector<std::string> after = {};
        std::string fields = {};
        std::string condition = {};
        std::string limit = {};
        std::string agree = {};
        std::string once = {};
        std::string description = {};
        /// One cell per other column.
        std::vector<std::string> others = {};

        /// The member for a column, or null if it is the other kind: text, or a list of Ids.
        std::string* text(Column column);
        std::vector<std::string>* ids(Column column);
        const std::string* text(Column column) const;
        const std::vector<std::string>* ids(Column column) const;

        bool operator==(const Row&) const = default;
    };

    std::string title;
    /// A few sentences on the workflow, shown with its title.
    std::string about;
    std::vector<std::string> roles;
    /// The headings of columns that mean nothing to Plenum, and are kept as they are.
    std::vector<std::string> otherColumns;
    std::vector<Row> rows;
    int headerRow = 1;
    std::vector<Scenario> scenarios = {};
    std::vector<ImportNote> importNotes = {};

    bool operator==(const Draft&) const = default;
};

/// Whether any row has something under that column.
bool isInUse(const Draft& draft, Column column);

} // namespace plenum
