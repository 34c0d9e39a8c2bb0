#include "core/editing/links.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace plenum {
namespace {

/// The rows that `start` leads to, each with the row before it on the way.
std::map<std::size_t, std::size_t> reach(const std::vector<Link>& links, std::size_t start) {
    std::multimap<std::size_t, std::size_t> next;
    for (const Link& link : links) {
        next.emplace(link.from, link.to);
    }
    std::map<std::size_t, std::size_t> reached;
    for (std::vector<std::size_t> pending{start}; !pending.empty();) {
        const std::size_t row = pending.back();
        pending.pop_back();
        for (auto [link, end] = next.equal_range(row); link != end; ++link) {
            if (reached.emplace(link->second, row).second) {
                pending.push_back(link->second);
            }
        }
    }
    return reached;
}

} // namespace

std::vector<Link> linksOf(const Draft& draft) {
    std::unordered_map<std::string_view, std::size_t> rows;
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        rows.emplace(draft.rows[row].id, row);
    }
    const std::vector<Column> columns = columnsHolding(Holds::Links);
    std::vector<Link> links;
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        for (const Column column : columns) {
            for (const std::string& id : *draft.rows[row].ids(column)) {
                if (const auto from = rows.find(id); from != rows.end()) {
                    links.push_back({from->second, row, column == Column::After});
                }
            }
        }
    }
    return links;
}

Refusal setLink(Draft& draft, Link link) {
    const auto nameOf = [&](std::size_t row) {
        return inQuotes(draft.rows[row].name.empty() ? draft.rows[row].id : draft.rows[row].name);
    };
    const std::string id = draft.rows[link.from].id;
    if (id.empty() || std::ranges::count(draft.rows, id, &Draft::Row::id) > 1) {
        return Problem{"missing-id", phrase("%1 has no Id of its own.", nameOf(link.from)),
                       phrase("Give it one first.")};
    }
    if (const auto reached = reach(linksOf(draft), link.to);
        link.from == link.to || reached.contains(link.from)) {
        std::string cycle = nameOf(link.to);
        for (std::size_t row = link.from; row != link.to; row = reached.at(row)) {
            cycle = cat(nameOf(row), " → ", cycle);
        }
        return Problem{"cycle", phrase("That link would close a cycle: %1 → %2.", nameOf(link.to), cycle),
                       phrase("Remove one of its other links first.")};
    }
    removeLink(draft, link);
    (link.orderOnly ? draft.rows[link.to].after : draft.rows[link.to].predecessors).push_back(id);
    return std::nullopt;
}

void removeLink(Draft& draft, Link link) {
    const std::string id = draft.rows[link.from].id;
    std::erase(draft.rows[link.to].predecessors, id);
    std::erase(draft.rows[link.to].after, id);
}

namespace {

std::set<std::size_t> rowsReached(std::vector<Link> links, std::size_t row, bool upwards) {
    for (Link& link : links) {
        link = upwards ? Link{link.to, link.from} : link;
    }
    std::set<std::size_t> rows;
    std::ranges::for_each(reach(links, row), [&](const auto& entry) { rows.insert(entry.first); });
    return rows;
}

} // namespace

std::set<std::size_t> dependentRows(const Draft& draft, std::size_t row, bool upwards) {
    std::vector<Link> links = linksOf(draft);
    std::erase_if(links, [](const Link& link) { return link.orderOnly; });
    return rowsReached(std::move(links), row, upwards);
}

std::set<std::size_t> priorRows(const Draft& draft, std::size_t row) {
    return rowsReached(linksOf(draft), row, true);
}

} // namespace plenum
