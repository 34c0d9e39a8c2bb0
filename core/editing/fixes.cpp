#include "core/editing/fixes.hpp"

#include "core/base/text.hpp"
#include "core/editing/structure.hpp"

#include <algorithm>

namespace plenum {
namespace {

void giveFreeId(Draft& draft, std::size_t row) {
    insertActions(draft, draft.rows.size());
    draft.rows[row].id = draft.rows.back().id;
    draft.rows.pop_back();
}

void askOnlyReaders(Draft& draft, std::size_t row) {
    std::set<std::size_t> roles = rolesIn(draft, draft.rows[row], Column::Agree);
    std::erase_if(roles, [&](std::size_t role) {
        return readAccess(draft.rows[row].access[role]).value_or(Access::None) == Access::None;
    });
    draft.rows[row].agree = agreeCell(draft, roles);
}

void dropUnknownIds(Draft& draft, std::size_t row, Column column) {
    std::erase_if(*draft.rows[row].ids(column), [&](const std::string& id) {
        return std::ranges::count(draft.rows, id, &Draft::Row::id) == 0;
    });
}

} // namespace

std::optional<Fix> fixFor(const Draft& draft, const Problem& problem) {
    if (problem.code == "import-loss") {
        return Fix{"Acknowledge", [message = problem.message](Draft& edited) {
                       for (ImportNote& note : edited.importNotes) {
                           note.isAcknowledged |= note.isLoss && note.message() == message;
                       }
                   }};
    }
    const auto* cell = std::get_if<Cell>(&problem.place);
    if (!cell) {
        return std::nullopt;
    }
    const auto role =
        static_cast<std::size_t>(std::ranges::find(draft.roles, cell->column) - draft.roles.begin());
    const auto row = static_cast<std::size_t>(std::ranges::find(draft.rows, cell->row, &Draft::Row::number) -
                                              draft.rows.begin());
    const std::string& code = problem.code;
    if (code == "idle-role" && role < draft.roles.size()) {
        return Fix{"Remove the role", [role](Draft& edited) { removeRole(edited, role); }};
    }
    if (row == draft.rows.size()) {
        return std::nullopt;
    }
    if (code == "missing-id" || code == "repeated-id") {
        return Fix{"Give it a new Id", [row](Draft& edited) { giveFreeId(edited, row); }};
    }
    if (code == "blank-access" && role < draft.roles.size()) {
        return Fix{"Write N", [row, role](Draft& edited) { edited.rows[row].access[role] = 'N'; }};
    }
    if (code == "agree-without-reading") {
        return Fix{"Ask only its readers", [row](Draft& edited) { askOnlyReaders(edited, row); }};
    }
    if (const auto column = columnHeaded(cell->column); column && code == "unknown-id") {
        return Fix{"Remove the link", [row, column](Draft& edited) { dropUnknownIds(edited, row, *column); }};
    }
    return std::nullopt;
}

} // namespace plenum
