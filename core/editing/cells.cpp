#include "core/editing/cells.hpp"

#include "core/base/text.hpp"
#include "core/editing/cancelling.hpp"
#include "core/editing/renaming.hpp"
#include "core/editing/structure.hpp"
#include "core/matrix/cells/name_list.hpp"

#include <algorithm>

namespace plenum {
namespace {

Recogniser idsOrNames(const Draft& draft) {
    return [&draft](std::string_view text) -> std::optional<std::string> {
        if (std::ranges::count(draft.rows, text, &Draft::Row::id) > 0) {
            return std::string(text);
        }
        const auto isNamed = [key = folded(text)](const Draft::Row& row) { return folded(row.name) == key; };
        return std::ranges::count_if(draft.rows, isNamed) == 1
                   ? std::optional(std::ranges::find_if(draft.rows, isNamed)->id)
                   : std::nullopt;
    };
}

void setPlainCell(Draft::Row& row, GridColumn column, std::string_view text) {
    if (column.kind == GridColumn::Role) {
        const auto access = readAccess(text);
        row.access[column.index] = access ? cat(static_cast<char>(*access)) : cat(trimmed(text));
    } else if (column.kind == GridColumn::Other) {
        row.others[column.index] = trimmed(text);
    } else {
        *row.text(column.known) =
            describe(column.known).holds == Holds::Line ? squeezed(text) : cat(trimmed(text));
    }
}

} // namespace

std::vector<GridColumn> gridColumns(const Draft& draft) {
    std::vector<GridColumn> columns;
    for (const Column known : allColumns) {
        if (!describe(known).isSecond || isInUse(draft, known)) {
            columns.push_back({GridColumn::Known, known});
        }
        for (std::size_t role = 0; known == Column::Name && role < draft.roles.size(); ++role) {
            columns.push_back({GridColumn::Role, Column::Id, role});
        }
    }
    for (std::size_t other = 0; other < draft.otherColumns.size(); ++other) {
        columns.push_back({GridColumn::Other, Column::Id, other});
    }
    return columns;
}

std::string headingOf(const Draft& draft, GridColumn column) {
    return column.kind == GridColumn::Known
               ? headingOf(column.known)
               : (column.kind == GridColumn::Role ? draft.roles : draft.otherColumns)[column.index];
}

std::string cellText(const Draft& draft, std::size_t row, GridColumn column) {
    const Draft::Row& cells = draft.rows[row];
    if (column.kind != GridColumn::Known) {
        return (column.kind == GridColumn::Role ? cells.access : cells.others)[column.index];
    }
    if (!column.isLinks()) {
        return *cells.text(column.known);
    }
    return writeNameList(*cells.ids(column.known), [&](std::string_view id) {
        return std::ranges::count(draft.rows, id, &Draft::Row::id) > 0 ? std::optional(std::string(id))
                                                                       : std::nullopt;
    });
}

void setCells(Draft& draft, const std::vector<CellEdit>& edits) {
    const std::size_t existing = draft.rows.size();
    const auto oldNames =
        isInUse(draft, Column::CancelledBy) ? std::optional(RowFinder(draft)) : std::nullopt;
    std::map<std::size_t, Draft::Row> before;
    std::set<std::size_t> typedStops;
    for (const auto& [row, column, text] : edits) {
        if (column == GridColumn{GridColumn::Known, Column::CancelledBy}) {
            typedStops.insert(row);
        }
        if (row >= draft.rows.size() && !trimmed(text).empty()) {
            insertActions(draft, draft.rows.size(), row + 1 - draft.rows.size());
        }
        if (row < existing) {
            before.try_emplace(row, draft.rows[row]);
        }
        if (row < draft.rows.size() && !column.isLinks()) {
            setPlainCell(draft.rows[row], column, text);
        }
    }
    followRenames(draft, before);
    if (oldNames) {
        followCancellers(draft, *oldNames, typedStops);
    }
    for (const auto& [row, column, text] : edits) {
        if (row < draft.rows.size() && column.isLinks()) {
            const NameList list = readNameList(text, idsOrNames(draft));
            *draft.rows[row].ids(column.known) = list.names;
        }
    }
}

} // namespace plenum
