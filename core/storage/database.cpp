#include "core/storage/database.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/system/system.hpp"

#include <QScopeGuard>
#include <QSqlError>
#include <QSqlQuery>
#include <QSqlRecord>

#include <atomic>
#include <map>
#include <thread>

namespace plenum {
namespace {

enum Code {
    Busy = 5,
    ReadOnly = 8,
    InputOutput = 10,
    Corrupt = 11,
    Full = 13,
    NotADatabase = 26,
    FailedWrite = 778
};
constexpr int primaryCode = 0xFF;

Problem busyStore() {
    return {"store-busy", phrase("Another program is holding the store's database."),
            phrase("Close it, and try again.")};
}

/// Whether a statement can write to the log or checkpoint it. What is not known to be harmless counts.
bool needsTurn(std::string_view sql) {
    if (sql.starts_with("PRAGMA")) {
        return sql.find("journal_mode") != std::string_view::npos ||
               sql.find("checkpoint") != std::string_view::npos;
    }
    return !sql.starts_with("SELECT") && !sql.starts_with("VACUUM INTO") && sql != "BEGIN" && sql != "COMMIT";
}

Problem problemOf(const QSqlError& error) {
    const std::string cause =
        error.databaseText().isEmpty() ? error.text().toStdString() : error.databaseText().toStdString();
    switch (error.nativeErrorCode().toInt() & primaryCode) {
    case Full:
    case InputOutput:
        return {"store-full", phrase("Nothing was saved: the disk is full, or cannot be written."),
                phrase("Make room on it, and try again.")};
    case ReadOnly:
        return {"store-read-only", phrase("Nothing was saved: the store cannot be written to."),
                phrase("Check the permissions of its folder.")};
    case Busy:
        return busyStore();
    case Corrupt:
    case NotADatabase:
        return {"store-damaged", phrase("The store's database is damaged: %1.", cause),
                phrase("Keep the folder as it is, and restore a backup.")};
    default:
        return {"store-failed", phrase("The store's database refused: %1.", cause),
                phrase("Check its folder with `plenum audit`.")};
    }
}

struct Statement {
    QSqlQuery query;
    /// Known once it has run. Qt builds a description of every column to count them.
    std::optional<int> columns = {};
};

} // namespace

struct Database::Connection {
    QSqlDatabase database;
    std::map<std::string, Statement, std::less<>> statements = {};
    std::string lockFile = {};
    system::Lock lock = {};
    bool hasTurn = false;

    /// It waits for as long as SQLite does for its own lock.
    void takeTurn() {
        using namespace std::chrono_literals;
        const auto deadline = std::chrono::steady_clock::now() + 5s;
        while (!hasTurn && !lockFile.empty()) {
            const std::error_code error = lock.take(lockFile);
            hasTurn = !error;
            if (error && error != std::errc::operation_would_block) {
                throw Failure(
                    {"store-read-only",
                     phrase("Nothing was saved: the store cannot be written to: %1.", error.message()),
                     phrase("Check the permissions of its folder, and that its disk has room.")});
            }
            if (error && std::chrono::steady_clock::now() > deadline) {
                throw Failure(busyStore());
            }
            std::this_thread::sleep_for(error ? 1ms : 0ms);
        }
    }

    void endTurn() {
        if (std::exchange(hasTurn, false)) {
            lock.release();
        }
    }

    Statement& prepared(std::string_view sql) {
        if (const auto known = statements.find(sql); known != statements.end()) {
            return known->second;
        }
        if (!database.isOpen() && !database.open()) {
            throw Failure(problemOf(database.lastError()));
        }
        QSqlQuery query(database);
        query.setForwardOnly(true);
        if (!query.prepare(QString::fromUtf8(QByteArrayView(sql)))) {
            throw Failure(problemOf(query.lastError()));
        }
        return statements.emplace(sql, Statement{std::move(query)}).first->second;
    }
};

Database::Database(const std::string& path, bool readOnly) {
    static std::atomic<int> opened;
    connection_ = std::make_unique<Connection>();
    connection_->database = QSqlDatabase::addDatabase("QSQLITE", QString("plenum %1").arg(++opened));
    connection_->database.setDatabaseName(QString::fromStdString(path));
    connection_->database.setConnectOptions(readOnly ? "QSQLITE_OPEN_READONLY" : "");
}

Database::~Database() {
    const QString name = connection_->database.connectionName();
    connection_.reset();
    QSqlDatabase::removeDatabase(name);
}

void Database::takeTurnsAt(std::string lockFile) {
    connection_->lockFile = std::move(lockFile);
}

std::vector<Database::Row> Database::execute(std::string_view sql,
                                             std::initializer_list<Argument> arguments) {
    // A checkpoint follows a commit inside the same statement. The one on closing happens only in the last
    // connection, under SQLite's exclusive lock.
    const auto ending = qScopeGuard([this] {
        if (!inTransaction_) {
            connection_->endTurn();
        }
    });
    if (needsTurn(sql)) {
        connection_->takeTurn();
    }
    auto& [query, width] = connection_->prepared(sql);
    int place = 0;
    for (const Argument& argument : arguments) {
        // Qt binds a null string or array as NULL, so empty ones are made from "".
        query.bindValue(
            place++,
            match(
                argument, [](std::int64_t number) { return QVariant(static_cast<qlonglong>(number)); },
                [](std::string_view text) {
                    return QVariant(text.empty() ? QString("") : QString::fromUtf8(QByteArrayView(text)));
                },
                [](Blob blob) {
                    return QVariant(
                        QByteArray(blob.bytes.empty() ? "" : blob.bytes.data(), std::ssize(blob.bytes)));
                }));
    }
    std::vector<Row> rows;
    const bool ran = query.exec();
    if (ran && !width) {
        width = query.record().count();
    }
    const int columns = ran ? *width : 0;
    while (columns > 0 && query.next()) {
        auto& cells = rows.emplace_back().cells_;
        cells.reserve(static_cast<std::size_t>(columns));
        for (int column = 0; column < columns; ++column) {
            const QVariant value = query.value(column);
            if (value.typeId() == QMetaType::LongLong) {
                cells.emplace_back(value.toLongLong(), std::string());
            } else {
                cells.emplace_back(0, value.toByteArray().toStdString());
            }
        }
    }
    const QSqlError error = query.lastError();
    query.finish();
    if (error.isValid()) {
        const int code = error.nativeErrorCode().toInt();
        throw Failure(problemOf(error), (code & primaryCode) == InputOutput && code != FailedWrite);
    }
    return rows;
}

void Database::commit() {
    try {
        run("COMMIT");
    } catch (const Failure& failure) {
        if (!failure.mayHaveBeenWritten || !connection_->hasTurn) {
            throw;
        }
        // This connection has rolled back, but the whole commit may be in the log, where the next opening
        // would find it. Another commit takes its place there, and once that is synced the first is gone for
        // certain.
        QSqlQuery(connection_->database).exec("ROLLBACK");
        try {
            run(cat("PRAGMA user_version = ", run("PRAGMA user_version").at(0).integer(0)));
        } catch (const Failure&) {
            throw Failure(
                {"store-unsure",
                 phrase("The disk failed while this was being saved, and it is not known whether it was."),
                 phrase("Do not act on it or enter it again yet. Once the disk works, start Plenum anew and "
                        "look at the record.")});
        }
        throw;
    }
    inTransaction_ = false;
    connection_->endTurn();
}

void Database::abandon() {
    if (std::exchange(inTransaction_, false) && connection_->database.isOpen()) {
        // It fails, harmlessly, where SQLite has rolled back by itself.
        QSqlQuery(connection_->database).exec("ROLLBACK");
    }
    connection_->endTurn();
}

} // namespace plenum
