#pragma once

#include "core/base/phrase.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plenum {

/// The columns of a table other than its roles, in the order in which they are written. docs/architecture.md
/// says how to add one.
enum class Column {
    Id,
    Name,
    Predecessors,
    After,
    Fields,
    Condition,
    Limit,
    Agree,
    Once,
    Description,
    Cosign,
    MayOmit,
    Optional,
    Caution,
    Due,
    NotBefore,
    IfLate,
    Repeat,
    CancelledBy,
    Alert,
    Calls,
    Starts
};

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
    std::string cosign = {};
    std::string mayOmit = {};
    std::string optional = {};
    std::string caution = {};
    std::string due = {};
    std::string notBefore = {};
    std::string ifLate = {};
    std::string repeat = {};
    std::string cancelledBy = {};
    std::string alert = {};
    std::string calls = {};
    std::string starts = {};

    /// The member for a column, or null if it is the other kind: text, or a list of Ids.
    std::string* text(Column column);
    std::vector<std::string>* ids(Column column);
    const std::string* text(Column column) const;
    const std::vector<std::string>* ids(Column column) const;

    bool operator==(const DraftRow&) const = default;
};

/// What a column's cells hold. That settles how they are read, edited, renamed and compared.
enum class Holds { Line, Prose, Links, Fields, Formula, Roles, YesOrNo, Actions };

/// All that readers, writers, extensions, the grid, comparison and the checker know of a column.
struct ColumnDescription {
    std::string_view heading = {};
    /// In JSON and in extensions, if it is not the heading in lower case.
    std::string_view key = {};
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
    /// It came with version 2 or later. In such a column, `none` and a dash mean blank.
    bool isSecond = false;
    /// Of a formula: it may name the fields of its own action.
    bool seesOwnFields = false;

    /// How a comparison names a cell that has changed, before the action's name.
    Template subject = {};
    /// How it tells of a link, a role or a yes that has come or gone.
    Template gained = {};
    Template lost = {};
};

constexpr ColumnDescription describe(Column column) { // NOLINT(readability-function-size): it is a table
    switch (column) {
    case Column::Id:
        return {.heading = "Id",
                .otherHeadings = "No|Nr|#|Number|Action id|Activity id|Step no|Step id",
                .text = &DraftRow::id,
                .isAlwaysWritten = true,
                .subject = Template("The Id of %1")};
    case Column::Name:
        return {.heading = "Name",
                .otherHeadings = "Action|Activity|Task|Action name|Activity name",
                .text = &DraftRow::name,
                .isAlwaysWritten = true,
                .isStandard = true,
                .gained = Template("%1 is now called %2.")};
    case Column::Predecessors:
        return {.heading = "Predecessors",
                .otherHeadings = "Predecessor|Predecessor(s)|Depends on|Dependencies|Requires",
                .holds = Holds::Links,
                .ids = &DraftRow::predecessors,
                .isAlwaysWritten = true,
                .gained = Template("%1 now depends on %2."),
                .lost = Template("%1 no longer depends on %2.")};
    case Column::After:
        return {.heading = "After",
                .holds = Holds::Links,
                .ids = &DraftRow::after,
                .gained = Template("%1 now comes after %2."),
                .lost = Template("%1 no longer comes after %2.")};
    case Column::Fields:
        return {.heading = "Fields",
                .otherHeadings = "Field",
                .holds = Holds::Fields,
                .text = &DraftRow::fields,
                .gained = Template("%1 now asks for %2."),
                .lost = Template("%1 no longer asks for %2.")};
    case Column::Condition:
        return {.heading = "Condition",
                .otherHeadings = "Conditions",
                .holds = Holds::Formula,
                .text = &DraftRow::condition,
                .subject = Template("The condition of %1")};
    case Column::Limit:
        return {.heading = "Limit",
                .otherHeadings = "Limits",
                .holds = Holds::Formula,
                .text = &DraftRow::limit,
                .seesOwnFields = true,
                .subject = Template("The limit of %1")};
    case Column::Agree:
        return {.heading = "Agree",
                .holds = Holds::Roles,
                .text = &DraftRow::agree,
                .gained = Template("%1 must now agree to %2."),
                .lost = Template("%1 need no longer agree to %2.")};
    case Column::Once:
        return {.heading = "Once",
                .holds = Holds::YesOrNo,
                .text = &DraftRow::once,
                .gained = Template("%1 can now be done only once."),
                .lost = Template("%1 can now be redone.")};
    case Column::Description:
        return {.heading = "Description",
                .otherHeadings = "Guidance",
                .holds = Holds::Prose,
                .text = &DraftRow::description,
                .isStandard = true,
                .subject = Template("The guidance for %1")};
    case Column::Cosign:
        return {.heading = "Co-sign",
                .key = "cosign",
                .otherHeadings = "Cosign|Co sign",
                .holds = Holds::Roles,
                .text = &DraftRow::cosign,
                .isSecond = true,
                .gained = Template("%1 must now co-sign %2."),
                .lost = Template("%1 need no longer co-sign %2.")};
    case Column::MayOmit:
        return {.heading = "May omit",
                .key = "mayOmit",
                .holds = Holds::Roles,
                .text = &DraftRow::mayOmit,
                .isSecond = true,
                .gained = Template("%1 may now omit %2."),
                .lost = Template("%1 may no longer omit %2.")};
    case Column::Optional:
        return {.heading = "Optional",
                .holds = Holds::YesOrNo,
                .text = &DraftRow::optional,
                .isSecond = true,
                .gained = Template("%1 is now optional."),
                .lost = Template("%1 is no longer optional.")};
    case Column::Caution:
        return {.heading = "Caution",
                .otherHeadings = "Cautions",
                .holds = Holds::Formula,
                .text = &DraftRow::caution,
                .isSecond = true,
                .seesOwnFields = true,
                .subject = Template("The caution of %1")};
    case Column::Due:
        return {.heading = "Due",
                .holds = Holds::Formula,
                .text = &DraftRow::due,
                .isSecond = true,
                .subject = Template("The deadline of %1")};
    case Column::NotBefore:
        return {.heading = "Not before",
                .key = "notBefore",
                .holds = Holds::Formula,
                .text = &DraftRow::notBefore,
                .isSecond = true,
                .subject = Template("The wait before %1")};
    case Column::IfLate:
        return {.heading = "If late",
                .key = "ifLate",
                .holds = Holds::Roles,
                .text = &DraftRow::ifLate,
                .isSecond = true,
                .gained = Template("%1 is now called for a late %2."),
                .lost = Template("%1 is no longer called for a late %2.")};
    case Column::Repeat:
        return {.heading = "Repeat",
                .holds = Holds::Formula,
                .text = &DraftRow::repeat,
                .isSecond = true,
                .seesOwnFields = true,
                .subject = Template("The repetition of %1")};
    case Column::CancelledBy:
        return {.heading = "Cancelled by",
                .key = "cancelledBy",
                .otherHeadings = "Canceled by",
                .holds = Holds::Actions,
                .text = &DraftRow::cancelledBy,
                .isSecond = true,
                .subject = Template("What cancels %1")};
    case Column::Alert:
        return {.heading = "Alert",
                .otherHeadings = "Alerts",
                .holds = Holds::Formula,
                .text = &DraftRow::alert,
                .isSecond = true,
                .seesOwnFields = true,
                .subject = Template("The alert of %1")};
    case Column::Calls:
        return {.heading = "Calls",
                .holds = Holds::Roles,
                .text = &DraftRow::calls,
                .isSecond = true,
                .gained = Template("%1 is now called by an alert of %2."),
                .lost = Template("%1 is no longer called by an alert of %2.")};
    case Column::Starts:
        return {.heading = "Starts",
                .text = &DraftRow::starts,
                .isSecond = true,
                .subject = Template("What %1 offers to start")};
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

/// What stands before the message of a formula in that column.
constexpr std::string_view messageWordOf(Column column) {
    return column == Column::Alert ? "say" : "else";
}

std::vector<Column> columnsHolding(Holds kind);

std::string headingOf(Column column);
/// In JSON and in extensions.
std::string keyOf(Column column);
/// The column that a heading means, in any case and under its common other names.
std::optional<Column> columnHeaded(std::string_view heading);

} // namespace plenum
