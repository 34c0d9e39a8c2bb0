#include "core/storage/journal.hpp"

#include "core/base/text.hpp"
#include "core/formats/json.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

Problem tampered(std::int64_t number, std::string_view how) {
    return {"altered-entry", cat("Entry ", number, ' ', how, '.'),
            "Keep the store as it is, and compare it with a backup."};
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
    if (heads.empty() || heads[0].text(2) != tagOf(heads[0].integer(0), heads[0].text(1))) {
        throw Database::Failure({"store-damaged", "Nothing was saved: the end of a journal has been altered.",
                                 "Run `plenum audit`, and restore a backup."});
    }
    const std::int64_t number = heads[0].integer(0) + 1;
    Bytes hash = hashOf(number, heads[0].text(1), body);
    context_.database.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?)", id_, number, body, Blob{hash},
                          Blob{context_.keys.sign(hash)});
    context_.database.run("UPDATE journals SET length = ?, hash = ?, tag = ? WHERE id = ?", number,
                          Blob{hash}, Blob{tagOf(number, hash)}, id_);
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
            return tampered(number, "has been removed or moved");
        }
        hash = hashOf(number, hash, row.text(1));
        const bool checksSignature = check == Check::EverySignature || &row == &rows.back();
        if (hash != row.text(2) ||
            (checksSignature && !isSignedBy(context_.keys.publicKey(), hash, row.text(3)))) {
            return tampered(number, "has been altered or moved");
        }
        entries.push_back({row.text(1), hash});
    }
    const auto heads = context_.database.run("SELECT length, tag FROM journals WHERE id = ?", id_);
    if (heads.empty() || heads[0].integer(0) != std::ssize(entries) ||
        heads[0].text(1) != tagOf(std::ssize(entries), hash)) {
        return tampered(std::ssize(entries) + 1, "has been removed, or the journal's length altered");
    }
    return entries;
}

void noteAtStation(StoreContext& context, std::string_view person, std::string_view kind,
                   std::string_view meaning, std::string_view caseId) {
    Json entry{{"at", isoText(context.now())}, {"person", person}, {"kind", kind}, {"meaning", meaning}};
    if (!caseId.empty()) {
        entry["case"] = caseId;
    }
    Journal(context, Journal::ofStation).append(asciiText(entry));
}

} // namespace plenum
