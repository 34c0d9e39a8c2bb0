#include "core/formats/tables/layout.hpp"

#include "core/formats/tables/id_cells.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {

Layout layOut(const Draft& draft) {
    // The roles come between the name and these.
    std::vector<Column> columns;
    std::ranges::copy_if(allColumns, std::back_inserter(columns), [&](Column column) {
        return column > Column::Name && (describe(column).isAlwaysWritten || isInUse(draft, column));
    });
    Layout layout{{}, 0, draft.roles.size()};
    for (const std::string& text : {draft.title, draft.about}) {
        if (!text.empty()) {
            layout.rows.push_back({text});
        }
    }
    layout.headerRow = layout.rows.size();
    const auto addRow = [&](std::string id, std::string name, const auto& roles, const auto& cellOf,
                            const auto& others) {
        auto& cells = layout.rows.emplace_back(std::vector{std::move(id), std::move(name)});
        cells.insert(cells.end(), roles.begin(), roles.end());
        std::ranges::transform(columns, std::back_inserter(cells), cellOf);
        cells.insert(cells.end(), others.begin(), others.end());
    };
    addRow(headingOf(Column::Id), headingOf(Column::Name), draft.roles, headingOf, draft.otherColumns);
    const Recogniser recognise = idRecogniser(draft.rows);
    const std::vector<std::string> ids = protectedIds(draft.rows);
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const Draft::Row& row = draft.rows[i];
        addRow(
            ids[i], row.name, row.access,
            [&](Column column) {
                return row.ids(column) ? writeNameList(*row.ids(column), recognise) : *row.text(column);
            },
            row.others);
    }
    return layout;
}

} // namespace plenum
