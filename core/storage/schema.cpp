#include "core/storage/schema.hpp"

#include "core/base/text.hpp"
#include "core/storage/crypto.hpp"

#include <array>

namespace plenum {
namespace {

/// "PLNM"
constexpr std::int64_t applicationId = 0x504C4E4D;

/// Each takes a store one version on. One that has been released never changes.
constexpr std::array migrations{
    R"(
    CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE journals (id INTEGER PRIMARY KEY, length INTEGER NOT NULL, hash BLOB NOT NULL,
                           tag BLOB NOT NULL);
    CREATE TABLE entries (journal INTEGER NOT NULL REFERENCES journals, number INTEGER NOT NULL,
                          body TEXT NOT NULL, hash BLOB NOT NULL, signature BLOB NOT NULL,
                          PRIMARY KEY (journal, number)) WITHOUT ROWID;
    CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT NOT NULL, roles TEXT NOT NULL,
                         administers INTEGER NOT NULL, publishes INTEGER NOT NULL, active INTEGER NOT NULL,
                         passphrase TEXT NOT NULL, failures INTEGER NOT NULL DEFAULT 0,
                         failed_at INTEGER NOT NULL DEFAULT 0);
    CREATE TABLE editions (digest TEXT PRIMARY KEY, content TEXT NOT NULL);
    CREATE TABLE publications (title TEXT NOT NULL, version INTEGER NOT NULL,
                               digest TEXT NOT NULL REFERENCES editions, roles TEXT NOT NULL,
                               person TEXT NOT NULL, at INTEGER NOT NULL, PRIMARY KEY (title, version));
    CREATE TABLE cases (journal INTEGER PRIMARY KEY REFERENCES journals, id TEXT NOT NULL UNIQUE,
                        summary TEXT NOT NULL, tag BLOB NOT NULL);
    CREATE TABLE snapshots (journal INTEGER PRIMARY KEY REFERENCES journals, number INTEGER NOT NULL,
                            content TEXT NOT NULL, tag BLOB NOT NULL);
    CREATE TABLE drafts (journal INTEGER NOT NULL REFERENCES journals, person INTEGER NOT NULL,
                         role INTEGER NOT NULL, name TEXT NOT NULL, text BLOB NOT NULL,
                         PRIMARY KEY (journal, person, role, name)) WITHOUT ROWID;
    )",
    R"(
    CREATE TABLE stations (key TEXT PRIMARY KEY, name TEXT NOT NULL, address TEXT NOT NULL,
                           trusted INTEGER NOT NULL) WITHOUT ROWID;
    CREATE TABLE links (journal INTEGER NOT NULL REFERENCES journals, peer TEXT NOT NULL, mark TEXT NOT NULL,
                        conducts INTEGER NOT NULL, sent INTEGER NOT NULL DEFAULT 0,
                        acknowledged INTEGER NOT NULL DEFAULT 0, received INTEGER NOT NULL DEFAULT 0,
                        received_hash BLOB NOT NULL DEFAULT x'', confirmed INTEGER NOT NULL DEFAULT 1,
                        halted INTEGER NOT NULL DEFAULT 0, open INTEGER NOT NULL DEFAULT 1,
                        handed INTEGER NOT NULL DEFAULT 0,
                        PRIMARY KEY (journal, peer)) WITHOUT ROWID;
    CREATE INDEX open_links ON links (peer) WHERE open;
    CREATE TABLE outbox (journal INTEGER NOT NULL, peer TEXT NOT NULL, number INTEGER NOT NULL,
                         round INTEGER NOT NULL, hash BLOB NOT NULL, body BLOB NOT NULL,
                         PRIMARY KEY (journal, peer, number));
    CREATE TABLE dropped (id INTEGER PRIMARY KEY, at INTEGER NOT NULL, sender TEXT NOT NULL,
                          code TEXT NOT NULL, why TEXT NOT NULL);
    )",
    // The tables stay. Journals gain standing answers, which an earlier Plenum would neither show nor let
    // anyone withdraw.
    "",
    R"(
    CREATE TABLE patients (id TEXT PRIMARY KEY, content TEXT NOT NULL, tag BLOB NOT NULL);
    ALTER TABLE cases ADD COLUMN tally TEXT NOT NULL DEFAULT '';
    ALTER TABLE cases ADD COLUMN tally_tag BLOB NOT NULL DEFAULT x'';
ALTER TABLE links ADD COLUMN missed INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE people ADD COLUMN directory TEXT NOT NULL DEFAULT '';
    CREATE TABLE deliveries (journal INTEGER PRIMARY KEY REFERENCES journals, wanted INTEGER NOT NULL,
                             sent INTEGER NOT NULL DEFAULT 0, failures INTEGER NOT NULL DEFAULT 0,
                             due INTEGER NOT NULL DEFAULT 0, patient TEXT NOT NULL DEFAULT '',
                             reason TEXT NOT NULL DEFAULT '');
    CREATE TABLE secrets (name TEXT PRIMARY KEY, content BLOB NOT NULL) WITHOUT ROWID;
    CREATE INDEX unsent ON deliveries (due) WHERE sent < wanted;
    )",
    // Journals gain amendments and the rounds as they were told, which take the place of snapshots. They
    // also gain the rows of other tables, and a store can be a workstation of a ward.
    R"(
    DROP TABLE snapshots;
    ALTER TABLE links DROP COLUMN missed;
    ALTER TABLE stations ADD COLUMN tag BLOB NOT NULL DEFAULT x'';
    ALTER TABLE stations ADD COLUMN restored_from INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE deliveries ADD COLUMN earlier INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE deliveries ADD COLUMN noticed INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE deliveries ADD COLUMN receipts TEXT NOT NULL DEFAULT '';
    ALTER TABLE editions ADD COLUMN flaws TEXT NOT NULL DEFAULT '';
    ALTER TABLE journals ADD COLUMN changed INTEGER NOT NULL DEFAULT 0;
    CREATE INDEX journals_by_change ON journals (changed);
ALTER TABLE cases ADD COLUMN is_over INTEGER NOT NULL DEFAULT 0;
CREATE INDEX current_cases ON cases (journal) WHERE NOT is_over;
    CREATE TABLE appends (position INTEGER PRIMARY KEY, chain BLOB NOT NULL, request TEXT NOT NULL UNIQUE,
                          box BLOB NOT NULL);
    CREATE TABLE lengths (journal INTEGER PRIMARY KEY, length INTEGER NOT NULL);
    CREATE TABLE lost_appends (id INTEGER PRIMARY KEY, request TEXT NOT NULL, box BLOB NOT NULL,
                               forked_at INTEGER NOT NULL);
    CREATE TABLE workstations (key TEXT PRIMARY KEY, name TEXT NOT NULL, revoked INTEGER NOT NULL,
                               heard INTEGER NOT NULL) WITHOUT ROWID;
    CREATE TABLE outgoing (request TEXT NOT NULL UNIQUE, is_note INTEGER NOT NULL, content TEXT NOT NULL);
    UPDATE deliveries SET earlier = length(patient) > 0;
    )",
};

} // namespace

std::int64_t currentSchema() {
    return std::ssize(migrations);
}

Result<std::int64_t> schemaOf(Database& database) {
    return database.read([&]() -> Result<std::int64_t> {
        const std::int64_t version = database.run("PRAGMA user_version")[0].integer(0);
        if (version == 0 && database.run("SELECT 1 FROM sqlite_master LIMIT 1").empty()) {
            return version;
        }
        if (version <= 0 || database.run("PRAGMA application_id")[0].integer(0) != applicationId) {
            return Problem{"not-a-store", phrase("The database in this folder is not Plenum's."),
                           phrase("Name another folder.")};
        }
        if (version > currentSchema()) {
            return Problem{"newer-store",
                           phrase("This store is of version %1, and this Plenum reads up to version %2. It "
                                  "has not been touched.",
                                  version, currentSchema()),
                           phrase("Open it with a newer Plenum.")};
        }
        return version;
    });
}

void migrate(Database& database, std::int64_t from) {
    for (auto step = static_cast<std::size_t>(from); step < migrations.size(); ++step) {
        for (const std::string& statement : split(migrations.at(step), ";")) {
            database.run(statement);
        }
    }
    database.run(cat("PRAGMA application_id = ", applicationId));
    database.run(cat("PRAGMA user_version = ", currentSchema()));
}

Bytes patientTag(const Keys& keys, std::string_view id, std::string_view content) {
    return keys.tag(digestOf({"plenum patient", id, content}));
}

std::string editionDigest(std::string_view content) {
    return hexText(digestOf({"plenum workflow", content}));
}

} // namespace plenum
