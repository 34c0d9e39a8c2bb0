#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plenum {

/// The columns of a table other than its roles, in the order in which they are written. docs/architecture.md
/// says how to add one.
enum class Column { Id, Name, Predecessors, After, Fields, Condition, Limit, Agree, Once, Description };

/// An action's cells, as they were typed.
struct DraftRow {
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

    bool operator==(const DraftRow&) const = default;
};

/// What a column's cells hold. That settles how they are read, edited, renamed and compared.
enum class Holds { Line, Prose, Links, Fields, Formula, Roles, YesOrNo };

/// All that readers, writers, extensions, the grid, comparison and the checker know of a column.
struct ColumnDescription {
    /// In lower case, it is also the column's key in JSON and in extensions.
    std::string_view heading = {};
    /// What else people call it, with `|` between.
    std::string_view otherHeadings = {};
    Holds holds = Holds::Line;
    /// One of the two is set.
    std::string DraftRow::* text = nullptr;
    std::vector<std::string> DraftRow::* ids = nullptr;

    /// It is written even if no row uses it.
    bool isAlwaysWritten = false;
    /// BPMN and FHIR have a place of their own for it, so it needs no extension.
    bool isStandard = false;
    /// Of a formula: it may name the fields of its own action.
    bool seesOwnFields = false;

    /// How a comparison names a cell that has changed, before the action's name.
    std::string_view subject = {};
    /// How it tells of a link, a role or a yes that has come or gone.
    std::string_view gained = {};
    std::string_view lost = {};
};

constexpr ColumnDescription describe(Column column) {
    switch (column) {
    case Column::Id:
        return {.heading = "Id",
                .otherHeadings = "No|Nr|#|Number|Action id|Activity id|Step no|Step id",
                .text = &DraftRow::id,
                .isAlwaysWritten = true,
                .subject = "The Id of"};
    case Column::Name:
        return {.heading = "Name",
                .otherHeadings = "Action|Activity|Task|Action name|Activity name",
                .text = &DraftRow::name,
                .isAlwaysWritten = true,
                .isStandard = true,
                .gained = "is now called"};
    case Column::Predecessors:
        return {.heading = "Predecessors",
                .otherHeadings = "Predecessor|Predecessor(s)|Depends on|Dependencies|Requires",
                .holds = Holds::Links,
                .ids = &DraftRow::predecessors,
                .isAlwaysWritten = true,
                .gained = "now depends on",
                .lost = "no longer depends on"};
    case Column::After:
        return {.heading = "After",
                .holds = Holds::Links,
                .ids = &DraftRow::after,
                .gained = "now comes after",
                .lost = "no longer comes after"};
    case Column::Fields:
        return {.heading = "Fields",
                .otherHeadings = "Field",
                .holds = Holds::Fields,
                .text = &DraftRow::fields,
                .gained = "now asks for",
                .lost = "no longer asks for"};
    case Column::Condition:
        return {.heading = "Condition",
                .otherHeadings = "Conditions",
                .holds = Holds::Formula,
                .text = &DraftRow::condition,
                .subject = "The condition of"};
    case Column::Limit:
        return {.heading = "Limit",
                .otherHeadings = "Limits",
                .holds = Holds::Formula,
                .text = &DraftRow::limit,
                .seesOwnFields = true,
                .subject = "The limit of"};
    case Column::Agree:
        return {.heading = "Agree",
                .holds = Holds::Roles,
                .text = &DraftRow::agree,
                .gained = "must now agree to",
                .lost = "need no longer agree to"};
    case Column::Once:
        return {.heading = "Once",
                .holds = Holds::YesOrNo,
                .text = &DraftRow::once,
                .gained = "can now be done only once",
                .lost = "can now be redone"};
    case Column::Description:
        return {.heading = "Description",
                .otherHeadings = "Guidance",
                .holds = Holds::Prose,
                .text = &DraftRow::description,
                .isStandard = true,
                .subject = "The guidance for"};
    }
    return {};
}

/// Counted from the descriptions, so that none can be left out.
inline constexpr auto allColumns = [] {
    constexpr std::size_t count = [] {
        std::size_t described = 0;
        while (!describe(static_cast<Column>(described)).heading.empty()) {
            ++described;
        }
        return described;
    }();
    std::array<Column, count> columns{};
    for (std::size_t index = 0; index < count; ++index) {
        columns.at(index) = static_cast<Column>(index);
    }
    return columns;
}();

std::vector<Column> columnsHolding(Holds kind);

std::string headingOf(Column column);
/// In JSON and in extensions.
std::string keyOf(Column column);
/// The column that a heading means, in any case and under its common other names.
std::optional<Column> columnHeaded(std::string_view heading);

} // namespace plenum
