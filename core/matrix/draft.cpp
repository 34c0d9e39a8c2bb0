#include "core/matrix/draft.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <unordered_map>

namespace plenum {
namespace {

/// For each column in order, its heading and then its other names.
const std::vector<std::vector<std::string>>& headings() {
    static const std::vector<std::vector<std::string>> names{
        {"Id", "No", "Nr", "#", "Number", "Action id", "Activity id", "Step no", "Step id"},
        {"Name", "Action", "Activity", "Task", "Action name", "Activity name"},
        {"Predecessors", "Predecessor", "Predecessor(s)", "Depends on", "Dependencies", "Requires"},
        {"After"},
        {"Fields", "Field"},
        {"Condition", "Conditions"},
        {"Limit", "Limits"},
        {"Agree"},
        {"Once"},
        {"Description", "Guidance"}};
    return names;
}

template <class Row>
auto* textIn(Row& row, Column column) {
    const std::array cells{&row.id,     &row.name,       decltype(&row.id)(), decltype(&row.id)(),
                           &row.fields, &row.condition,  &row.limit,          &row.agree,
                           &row.once,   &row.description};
    return cells.at(static_cast<std::size_t>(column));
}

template <class Row>
auto* idsIn(Row& row, Column column) {
    return column == Column::Predecessors ? &row.predecessors
           : column == Column::After      ? &row.after
                                          : nullptr;
}

} // namespace

std::string headingOf(Column column) {
    return headings()[static_cast<std::size_t>(column)][0];
}

std::optional<Column> columnHeaded(std::string_view heading) {
    std::string key = folded(heading);
    std::ranges::replace(key, '_', ' ');
    if (key.ends_with('.') || key.ends_with(':') || key.ends_with('?')) {
        key.pop_back();
    }
    static const auto byName = [] {
        std::unordered_map<std::string, Column> columns;
        for (const Column column : allColumns) {
            for (const std::string& name : headings()[static_cast<std::size_t>(column)]) {
                columns.emplace(folded(name), column);
            }
        }
        return columns;
    }();
    const auto found = byName.find(key);
    return found == byName.end() ? std::nullopt : std::optional(found->second);
}

std::optional<bool> readOnce(std::string_view cell) {
    const std::string key = folded(cell);
    if (key == "yes" || key == "true") {
        return true;
    }
    return key.empty() || key == "no" || key == "false" ? std::optional(false) : std::nullopt;
}

std::optional<Access> readAccess(std::string_view cell) {
    const std::string key = folded(cell);
    if (isAmong(key, {"w", "write", "rw", "wr", "r/w", "read/write"})) {
        return Access::Write;
    }
    if (isAmong(key, {"r", "read"})) {
        return Access::Read;
    }
    return isAmong(key, {"n", "none", "-", "–", "—"}) ? std::optional(Access::None) : std::nullopt;
}

std::string* Draft::Row::text(Column column) {
    return textIn(*this, column);
}
const std::string* Draft::Row::text(Column column) const {
    return textIn(*this, column);
}
std::vector<std::string>* Draft::Row::ids(Column column) {
    return idsIn(*this, column);
}
const std::vector<std::string>* Draft::Row::ids(Column column) const {
    return idsIn(*this, column);
}

bool isInUse(const Draft& draft, Column column) {
    return std::ranges::any_of(draft.rows, [column](const Draft::Row& row) {
        return row.ids(column) ? !row.ids(column)->empty() : !row.text(column)->empty();
    });
}

} // namespace plenum
