#include "core/storage/kept_rows.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <ranges>

namespace plenum {
namespace {

/// The one table that is not journalled.
constexpr std::string_view summaries = "cases";

/// The texts by which a sealed value is bound to its row.
std::array<std::string, 4> placeIn(const Json& row, const SealedColumn& column) {
    std::array<std::string, 4> place;
    std::ranges::transform(column.keys, place.begin(), [&](std::string_view key) {
        const Json value = key.empty() ? Json("") : row.at(std::string(key));
        return value.is_string() ? value.get<std::string>() : value.dump();
    });
    return place;
}

} // namespace

const std::vector<KeptRows::Table>& KeptRows::tables() {
    if (tables_.empty()) {
        std::vector<Table> all{
            {"editions", Journal::ofStation},
            {"publications", Journal::ofStation},
            {"people", Journal::ofStation, "1", {"failures", "failed_at"}},
            {"stations", Journal::ofStation},
            {"settings", Journal::ofStation,
             "name IN ('idle minutes', 'people tag') OR name LIKE 'station %' OR name LIKE 'relay %'"},
            {"secrets", Journal::ofStation, "name <> 'ward'"},
            {"patients", Journal::ofPatients},
            {"links", {}},
            {"outbox", {}},
            {"deliveries", {}},
            {summaries, {}}};
        std::ranges::for_each(all, [this](Table& table) { describe(table); });
        tables_ = std::move(all);
    }
    return tables_;
}

void KeptRows::describe(Table& table) {
    for (const auto& row :
         context_.database.run("SELECT name, type, pk FROM pragma_table_info(?)", table.name)) {
        if (std::ranges::count(table.local, row.text(0)) > 0) {
            continue;
        }
        const auto* found = std::ranges::find_if(sealed::all, [&](const SealedColumn& each) {
            return each.table == table.name && each.name == row.text(0);
        });
        table.columns.push_back({row.text(0), row.text(1) == "INTEGER", row.text(1) == "BLOB",
                                 found == sealed::all.end() ? nullptr : found});
        if (row.integer(2) > 0) {
            table.keys.push_back(row.text(0));
        }
    }
    const std::string names = join(table.columns, ", ", std::mem_fn(&Column::name));
    table.select = cat("SELECT ", names, " FROM ", table.name, " WHERE (", table.condition, ")");
    table.upsert = cat("INSERT INTO ", table.name, " (", names, ") VALUES (",
                       join(table.columns, ", ", [](const Column&) { return '?'; }), ") ON CONFLICT (",
                       join(table.keys, ", "), ") DO UPDATE SET ",
                       join(table.columns, ", ",
                            [](const Column& each) { return cat(each.name, " = excluded.", each.name); }));
}

void KeptRows::beginning() {
    // A store that has become a workstation has more to watch.
    if (watchesPost_ == context_.appended.has_value()) {
        return;
    }
    Database& database = context_.database;
    database.run("PRAGMA temp_store = MEMORY");
    database.run("CREATE TEMP TABLE IF NOT EXISTS changed_rows (place INTEGER, k0, k1, k2)");
    for (const Table& table : tables()) {
        if (table.name == summaries || (!table.journal && !context_.appended)) {
            continue;
        }
        std::vector<std::string> values{cat(&table - tables_.data()), "0", "0", "0"};
        std::ranges::transform(table.keys, values.begin() + 1,
                               [](const std::string& key) { return "NEW." + key; });
        for (const std::string& event :
             {std::string("INSERT"), "UPDATE OF " + join(table.columns, ", ", std::mem_fn(&Column::name))}) {
            database.run(cat("CREATE TEMP TRIGGER IF NOT EXISTS ", table.name, '_', event[0], " AFTER ",
                             event, " ON ", table.name, " BEGIN INSERT INTO changed_rows VALUES (",
                             join(values, ", "), "); END"));
        }
    }
    watchesPost_ = context_.appended.has_value();
}

void KeptRows::committing() {
    const auto changed = context_.database.run("SELECT DISTINCT place FROM changed_rows ORDER BY place");
    if (changed.empty()) {
        return;
    }
    std::map<std::int64_t, Json> byJournal;
    for (const Database::Row& place : changed) {
        const Table& table = tables().at(static_cast<std::size_t>(place.integer(0)));
        const std::string keys = join(std::views::iota(std::size_t{0}, table.keys.size()), ", ",
                                      [](std::size_t key) { return cat('k', key); });
        for (const auto& stored :
             context_.database.run(cat(table.select, " AND (", join(table.keys, ", "), ") IN (SELECT ", keys,
                                       " FROM changed_rows WHERE place = ?)"),
                                   place.integer(0))) {
            byJournal[table.journal.value_or(-stored.integer(0))].push_back(rowFrom(table, stored));
        }
    }
    forgetChanges();
    for (auto& [journal, rows] : byJournal) {
        append(journal, std::move(rows));
    }
}

void KeptRows::forgetChanges() {
    context_.database.run("DELETE FROM changed_rows");
}

void KeptRows::journalAll(bool ofPost) {
    for (const Table& table : tables()) {
        if (table.name == summaries || table.journal.has_value() == ofPost) {
            continue;
        }
        std::map<std::int64_t, Json> byJournal;
        for (const auto& stored : context_.database.run(table.select)) {
            byJournal[table.journal.value_or(-stored.integer(0))].push_back(rowFrom(table, stored));
        }
        for (auto& [journal, rows] : byJournal) {
            append(journal, std::move(rows));
        }
    }
}

void KeptRows::append(std::int64_t journal, Json rows) {
    Journal(context_, journal)
        .append(asciiText({{"at", isoText(context_.now())},
                           {"person", ""},
                           {"kind", "rows"},
                           {"meaning", "Kept these rows"},
                           {"rows", std::move(rows)}}));
}

Json KeptRows::rowFrom(const Table& table, const Database::Row& stored) const {
    Json row{{"table", table.name}};
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        const Column& column = table.columns[index];
        Bytes value = stored.text(index);
        // The keys come first in every table.
        if (column.sealed) {
            const auto [a, b, c, d] = placeIn(row, *column.sealed);
            value = context_.seal.open(*column.sealed, value, a, b, c, d);
        }
        row[column.name] =
            column.isInteger ? Json(stored.integer(index)) : Json(column.isBinary ? hexText(value) : value);
    }
    return row;
}

const KeptRows::Table& KeptRows::tableOf(const Json& row) {
    const auto table = std::ranges::find(tables(), row.at("table").get<std::string>(), &Table::name);
    return tables().at(static_cast<std::size_t>(table - tables().begin()));
}

void KeptRows::write(const Json& row) {
    const Table& table = tableOf(row);
    std::vector<Seal::Closed> texts;
    texts.reserve(table.columns.size());
    std::vector<Database::Argument> arguments;
    for (const Column& column : table.columns) {
        const Json& value = row.at(column.name);
        if (column.isInteger) {
            arguments.emplace_back(value.get<std::int64_t>());
            continue;
        }
        const auto& text = value.get_ref<const std::string&>();
        Seal::Closed& closed =
            texts.emplace_back(Seal::Closed{column.isBinary ? fromHex(text).value() : text,
                                            column.isBinary ? SealedColumn::Binary : SealedColumn::Text});
        if (column.sealed) {
            const auto [a, b, c, d] = placeIn(row, *column.sealed);
            closed = context_.seal.close(*column.sealed, closed.bytes, a, b, c, d);
        }
        arguments.push_back(closed);
    }
    context_.database.execute(table.upsert, arguments);
}

Json KeptRows::rowsIn(std::int64_t journal, std::string_view body) {
    // No text can hold these unescaped quotes.
    const bool hasRows =
        journal <= Journal::ofStation && body.find(R"("kind":"rows")") != std::string_view::npos;
    return hasRows ? std::move(Json::parse(body).at("rows")) : Json::array();
}

void KeptRows::apply(std::int64_t journal, std::string_view body) {
    for (const Json& row : rowsIn(journal, body)) {
        write(row);
    }
}

std::set<std::string> KeptRows::namesIn(std::int64_t journal, std::string_view body) {
    std::set<std::string> names;
    for (const Json& row : rowsIn(journal, body)) {
        const Table& table = tableOf(row);
        names.insert(cat(table.name, ' ',
                         join(table.keys, " ", [&](const std::string& key) { return row.at(key).dump(); })));
    }
    // It changes with any person, and one that does not fit them is passed over.
    names.erase(R"(settings "people tag")");
    return names;
}

void KeptRows::clear() {
    for (const Table& table : tables() | std::views::reverse) {
        context_.database.run(cat("DELETE FROM ", table.name, " WHERE ", table.condition));
    }
}

std::string KeptRows::summaryOf(std::int64_t journal) {
    const Table& table = tables().back();
    const auto rows = context_.database.run(table.select + " AND journal = ?", journal);
    return rows.empty() ? "" : jsonText(rowFrom(table, rows[0]));
}

void KeptRows::applySummary(std::string_view text) {
    write(Json::parse(text));
}

} // namespace plenum
