#include "core/storage/journal.hpp"

#include "core/base/text.hpp"
#include "core/formats/json.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

Problem tampered(std::int64_t number, Template how) {
    return {"altered-entry", phrase(how, number),
            phrase("Keep the store as it is, and compare it with a backup.")};
}

void appendAtStation(StoreContext& context, std::string_view person, std::string_view kind,
                     std::string_view meaning, const Json& more) {
    Json entry{{"at", isoText(context.now())}, {"person", person}, {"kind", kind}, {"meaning", meaning}};
    entry.update(more);
    // This journal is written to even without the store's lock.
    context.checkSeal();
    Journal(context, Journal::ofStation).append(asciiText(entry));
}

} // namespace

Journal Journal::create(StoreContext& context) {
    // Numbers are never used again, so that a journal removed by hand stays missing.
    const std::int64_t id = std::max<std::int64_t>(std::atoll(context.setting("journals").c_str()), 0) + 1;
    context.set("journals", cat(id));
    Journal journal(context, id);
    context.database.run("INSERT INTO journals VALUES (?, 0, x'', ?)", id, Blob{journal.tagOf(0, {})});
    return journal;
}

Bytes Journal::hashOf(std::int64_t number, const Bytes& previous, std::string_view body) const {
    return digestOf({"plenum entry", cat(id_), cat(number), previous, body});
}

Bytes Journal::tagOf(std::int64_t length, const Bytes& hash) const {
    return context_.keys.tag(digestOf({"plenum journal", cat(id_), cat(length), hash}));
}

Bytes Journal::append(std::string_view body) {
    const auto heads = context_.database.run("SELECT length, hash, tag FROM journals WHERE id = ?", id_);
    const Seal& seal = context_.seal;
    const Bytes last = heads.empty() ? Bytes() : seal.open(sealed::lastHash, heads[0].text(1), id_);
    if (heads.empty() || heads[0].text(2) != tagOf(heads[0].integer(0), last)) {
        throw Database::Failure({"store-damaged",
                                 phrase("Nothing was saved: the end of a journal has been altered."),
                                 phrase("Run `plenum audit`, and restore a backup.")});
    }
    const std::int64_t number = heads[0].integer(0) + 1;
    Bytes hash = hashOf(number, last, body);
    context_.database.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?)", id_, number,
                          seal.close(sealed::entry, body, id_, number),
                          seal.close(sealed::entryHash, hash, id_, number),
                          seal.close(sealed::signature, context_.keys.sign(hash), id_, number));
    context_.database.run("UPDATE journals SET length = ?, hash = ?, tag = ? WHERE id = ?", number,
                          seal.close(sealed::lastHash, hash, id_), Blob{tagOf(number, hash)}, id_);
    return hash;
}

Result<std::vector<Journal::Entry>> Journal::read(Check check) const {
    const auto rows = context_.database.run(
        "SELECT number, body, hash, signature FROM entries WHERE journal = ? ORDER BY number", id_);
    std::vector<Entry> entries;
    Bytes hash;
    for (const Database::Row& row : rows) {
        const std::int64_t number = std::ssize(entries) + 1;
        if (row.integer(0) != number) {
            return tampered(number, Template("Entry %1 has been removed or moved."));
        }
        const auto opened = [&](const SealedColumn& column, std::size_t place) {
            return context_.seal.open(column, row.text(place), id_, number);
        };
        std::string body = opened(sealed::entry, 1);
        hash = hashOf(number, hash, body);
        const bool checksSignature = check == Check::EverySignature || &row == &rows.back();
        if (hash != opened(sealed::entryHash, 2) ||
            (checksSignature && !isSignedBy(context_.keys.publicKey(), hash, opened(sealed::signature, 3)))) {
            return tampered(number, Template("Entry %1 has been altered or moved."));
        }
        entries.push_back({std::move(body), hash});
    }
    const auto heads = context_.database.run("SELECT length, tag FROM journals WHERE id = ?", id_);
    if (heads.empty() || heads[0].integer(0) != std::ssize(entries) ||
        heads[0].text(1) != tagOf(std::ssize(entries), hash)) {
        return tampered(std::ssize(entries) + 1,
                        Template("Entry %1 has been removed, or the journal's length altered."));
    }
    return entries;
}

void noteAtStation(StoreContext& context, std::string_view person, std::string_view kind,
                   std::string_view meaning, std::string_view caseId) {
    appendAtStation(context, person, kind, meaning, caseId.empty() ? Json::object() : Json{{"case", caseId}});
}

std::string accountDigest(StoreContext& context, std::int64_t account) {
    const auto rows = context.database.run(
        "SELECT name, roles, passphrase, directory, administers, publishes, active FROM people WHERE id = ?",
        account);
    if (rows.empty()) {
        return {};
    }
    const Database::Row& row = rows[0];
    return hexText(context.keys.tag(
        digestOf({"plenum account", cat(account), row.text(0), row.text(1), row.text(2), row.text(3),
                  cat(row.integer(4), ' ', row.integer(5), ' ', row.integer(6))})));
}

void noteAccount(StoreContext& context, std::string_view person, std::string_view kind,
                 std::string_view meaning, std::int64_t account, const std::string& before) {
    appendAtStation(context, person, kind, meaning,
                    {{"account", account}, {"before", before}, {"after", accountDigest(context, account)}});
}

} // namespace plenum
