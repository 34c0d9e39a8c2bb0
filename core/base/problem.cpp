#include "core/base/problem.hpp"

#include "core/base/text.hpp"

#include <algorithm>

namespace plenum {

std::string Problem::text() const {
    return remedy.empty() ? message : cat(message, ' ', remedy);
}

std::string Problem::where() const {
    if (const auto* cell = std::get_if<Cell>(&place)) {
        return cat("row ", cell->row, cell->column.empty() ? "" : ", ", cell->column);
    }
    if (const auto* position = std::get_if<Position>(&place); position && position->line > 0) {
        return cat("line ", position->line, ", column ", position->column);
    }
    return {};
}

Problem Problem::at(Place newPlace) const {
    Problem placed = *this;
    placed.place = std::move(newPlace);
    return placed;
}

std::string_view nameOf(Severity severity) {
    switch (severity) {
    case Severity::Error:
        return "error";
    case Severity::Warning:
        return "warning";
    case Severity::Note:
        break;
    }
    return "note";
}

bool hasErrors(const Problems& problems) {
    return std::ranges::find(problems, Severity::Error, &Problem::severity) != problems.end();
}

void extend(Problems& problems, const Problems& more) {
    problems.insert(problems.end(), more.begin(), more.end());
}

Problem unknownName(std::string code, std::string_view opening, Misspelling name, std::string_view remedy) {
    return {.code = std::move(code),
            .message = cat(opening, inQuotes(name.written), '.'),
            .remedy = cat(name.meant.empty() ? "" : cat("Was ", inQuotes(name.meant), " meant? "), remedy),
            .misspelling = std::move(name)};
}

} // namespace plenum
