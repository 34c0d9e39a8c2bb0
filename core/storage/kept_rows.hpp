#pragma once

#include "core/formats/json.hpp"
#include "core/storage/journal.hpp"

#include <set>

namespace plenum {

/// Keeps the store's tables in its journals. Whatever a transaction writes to a table of workflows, people,
/// patients, stations or shared settings is appended to a journal as it commits, so the table is only the
/// latest entry about each row, and can be made anew. A ward does the same with letters and deliveries, and a
/// lone store has nobody to tell of those.
///
/// Use it within a transaction.
class KeptRows final : public Database::Observer {
public:
    explicit KeptRows(StoreContext& context) : context_(context) {}

    void beginning() override;
    void committing() override;

    /// Journals the rows that are there: those of the post, or all others.
    void journalAll(bool ofPost);
    /// None unless the entry is about rows.
    static Json rowsIn(std::int64_t journal, std::string_view body);
    /// Writes what an entry of a journal says of rows, if it is such an entry.
    void apply(std::int64_t journal, std::string_view body);
    /// Those rows are in a journal already, and must not be appended to one again.
    void forgetChanges();
    /// The names of the rows that an entry is about.
    std::set<std::string> namesIn(std::int64_t journal, std::string_view body);
    /// Removes every row that `apply` could write.
    void clear();

    /// A case's row follows from its journal, but travels with its entries so that no other workstation has
    /// to work it out. Empty for a journal that is no case's.
    std::string summaryOf(std::int64_t journal);
    void applySummary(std::string_view text);

private:
    struct Column {
        std::string name;
        bool isInteger;
        bool isBinary;
        const SealedColumn* sealed;
    };
    struct Table {
        std::string_view name;
        /// No journal means that of the post of the row's case.
        std::optional<std::int64_t> journal;
        /// Which rows are kept, and a column that each workstation has for itself.
        std::string_view condition = "1";
        std::array<std::string_view, 2> local = {};
        std::vector<Column> columns = {};
        std::vector<std::string> keys = {};
        std::string select = {};
        std::string upsert = {};
    };

    const std::vector<Table>& tables();
    void describe(Table& table);
    const Table& tableOf(const Json& row);
    Json rowFrom(const Table& table, const Database::Row& stored) const;
    void write(const Json& row);
    void append(std::int64_t journal, Json rows);

    StoreContext& context_;
    /// Each after those that it refers to.
    std::vector<Table> tables_;
    /// Unset until it watches anything.
    std::optional<bool> watchesPost_;
};

} // namespace plenum
