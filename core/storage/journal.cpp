#include "core/storage/journal.hpp"

#include "core/base/text.hpp"
#include "core/formats/json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {
namespace {

Problem tampered(std::int64_t number, Template how) {
    return {"altered-entry", phrase(how, number),
            phrase("Keep the store as it is, and compare it with a backup.")};
}

/// The numbers of a ward's cases lie below this, and those of its workstations below its negative.
constexpr std::int64_t beyondCases = std::int64_t{1} << 61U;

/// Above any that a store has counted up to, and below `beyondCases`.
std::int64_t numberFrom(const Bytes& digest) {
    constexpr std::size_t digits = 15;
    return (beyondCases / 2) + std::stoll(hexText(digest).substr(0, digits), nullptr, 16);
}

std::string noteText(StoreContext& context, std::string_view person, std::string_view kind,
                     std::string_view meaning, const Json& more) {
    Json entry{{"at", isoText(context.now())}, {"person", person}, {"kind", kind}, {"meaning", meaning}};
    entry.update(more);
    return asciiText(entry);
}

Json aboutCase(std::string_view id) {
    return id.empty() ? Json::object() : Json{{"case", id}};
}

void appendAtStation(StoreContext& context, const std::string& text) {
    // This journal is written to even without the store's lock.
    context.checkSeal();
    Journal(context, Journal::ofStation).append(text);
}

} // namespace

std::int64_t Journal::ofWorkstation(const Bytes& key) {
    return -beyondCases - numberFrom(key);
}

bool Journal::isOfPost(std::int64_t id) {
    return id < ofPatients && id > -beyondCases;
}

Journal Journal::create(StoreContext& context, std::string_view caseId) {
    // Numbers are never used again, so that a journal removed by hand stays missing.
    const std::int64_t id =
        context.appended ? numberFrom(context.keys.tag(digestOf({"plenum case", caseId})))
                         : std::max<std::int64_t>(std::atoll(context.setting("journals").c_str()), 0) + 1;
    Journal journal(context, id);
    if (!context.appended) {
        context.set("journals", cat(id));
    }
    context.database.run("INSERT OR IGNORE INTO journals (id, length, hash, tag) VALUES (?, 0, x'', ?)", id,
                         Blob{journal.tagOf({})});
    return journal;
}

Bytes Journal::hashOf(std::int64_t number, const Bytes& previous, std::string_view body) const {
    return digestOf({"plenum entry", cat(id_), cat(number), previous, body});
}

Bytes Journal::tagOf(const Head& head) const {
    return context_.keys.tag(digestOf({"plenum journal", cat(id_), cat(head.length), head.hash}));
}

Journal::Head Journal::head() const {
    const auto rows = context_.database.run("SELECT length, hash, tag FROM journals WHERE id = ?", id_);
    // These begin when they are first written to.
    if (rows.empty() && (id_ < 0 || context_.appended)) {
        return {};
    }
    Head head = rows.empty()
                    ? Head()
                    : Head{rows[0].integer(0), context_.seal.open(sealed::lastHash, rows[0].text(1), id_)};
    if (rows.empty() || rows[0].text(2) != tagOf(head)) {
        throw Database::Failure({"store-damaged",
                                 phrase("Nothing was saved: the end of a journal has been altered."),
                                 phrase("Run `plenum audit`, and restore a backup.")});
    }
    return head;
}

bool Journal::endsAt(const Head& head) const {
    return !context_.database
                .run("SELECT 1 FROM journals WHERE id = ? AND length = ? AND tag = ?", id_, head.length,
                     Blob{tagOf(head)})
                .empty();
}

bool Journal::hasPassed(const Head& head) const {
    const auto rows =
        context_.database.run("SELECT hash FROM entries WHERE journal = ? AND number = ?", id_, head.length);
    return !rows.empty() &&
           context_.seal.open(sealed::entryHash, rows[0].text(0), id_, head.length) == head.hash;
}

Bytes Journal::origin() const {
    const auto rows = context_.database.run("SELECT hash FROM entries WHERE journal = ? AND number = 1", id_);
    return rows.empty() ? Bytes() : context_.seal.open(sealed::entryHash, rows[0].text(0), id_, 1);
}

void Journal::insert(const Head& head, std::string_view body, const Bytes& signature) {
    const Seal& seal = context_.seal;
    context_.database.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?)", id_, head.length,
                          seal.close(sealed::entry, body, id_, head.length),
                          seal.close(sealed::entryHash, head.hash, id_, head.length),
                          seal.close(sealed::signature, signature, id_, head.length));
}

/// `changed` orders the journals by when they last grew here, so a cache finds what it lacks in one look.
void Journal::setHead(const Head& head) {
    context_.database.run(
        "INSERT INTO journals VALUES (?1, ?2, ?3, ?4, (SELECT coalesce(max(changed), 0) + 1 FROM journals)) "
        "ON CONFLICT DO UPDATE SET (length, hash, tag, changed) = (?2, ?3, ?4, excluded.changed)",
        id_, head.length, context_.seal.close(sealed::lastHash, head.hash, id_), Blob{tagOf(head)});
}

Journal::Head Journal::append(std::string_view body) {
    const Head last = head();
    Head next{last.length + 1, hashOf(last.length + 1, last.hash, body)};
    const Bytes signature = context_.keys.sign(next.hash);
    setHead(next);
    insert(next, body, signature);
    if (auto& parts = context_.appended) {
        auto own = std::ranges::find(*parts, id_, &JournalPart::journal);
        own = own != parts->end() ? own : parts->insert(own, {id_, last.length, last.hash, origin()});
        own->entries.emplace_back(body, signature);
    }
    return next;
}

void Journal::take(const JournalPart& part) {
    std::vector<Head> heads{{part.from, part.previous}};
    for (const auto& [body, signature] : part.entries) {
        const std::int64_t number = heads.back().length + 1;
        heads.push_back({number, hashOf(number, heads.back().hash, body)});
    }
    setHead(heads.back());
    for (std::size_t index = 0; index < part.entries.size(); ++index) {
        insert(heads[index + 1], part.entries[index].first, part.entries[index].second);
    }
}

std::vector<std::string> Journal::bodiesAfter(std::int64_t length) const {
    std::vector<std::string> bodies;
    for (const auto& row : context_.database.run(
             "SELECT number, body FROM entries WHERE journal = ? AND number > ? ORDER BY number", id_,
             length)) {
        bodies.push_back(context_.seal.open(sealed::entry, row.text(1), id_, row.integer(0)));
    }
    return bodies;
}

void Journal::empty() {
    context_.database.run("DELETE FROM entries WHERE journal = ?", id_);
    setHead({});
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
        Bytes signature = opened(sealed::signature, 3);
        if (hash != opened(sealed::entryHash, 2) ||
            (checksSignature && !isSignedBy(context_.keys.publicKey(), hash, signature))) {
            return tampered(number, Template("Entry %1 has been altered or moved."));
        }
        entries.push_back({std::move(body), hash, std::move(signature)});
    }
    if (!endsAt({std::ssize(entries), hash})) {
        return tampered(std::ssize(entries) + 1,
                        Template("Entry %1 has been removed, or the journal's length altered."));
    }
    return entries;
}

void noteAtStation(StoreContext& context, std::string_view person, std::string_view kind,
                   std::string_view meaning, std::string_view caseId) {
    appendAtStation(context, noteText(context, person, kind, meaning, aboutCase(caseId)));
}

Refusal noteUse(StoreContext& context, std::string_view person, std::string_view kind,
                std::string_view meaning, std::string_view caseId) {
    const std::string text = noteText(context, person, kind, meaning, aboutCase(caseId));
    if (context.passNote) {
        context.passNote(text);
        return std::nullopt;
    }
    return keepNoteOfUse(context, text);
}

Refusal keepNoteOfUse(StoreContext& context, const std::string& text) {
    return context.database.write([&] {
        if (context.hasEverHadSecrets(StoreContext::wardSetting)) {
            context.checkSeal();
            const std::string request = newRequest();
            context.database.run("INSERT INTO outgoing VALUES (?, 1, ?)", request,
                                 context.seal.close(sealed::outgoing, text, request));
        } else {
            appendAtStation(context, text);
        }
        return Refusal();
    });
}

std::vector<std::int64_t> journalsOfUse(StoreContext& context) {
    std::vector<std::int64_t> ids{Journal::ofStation};
    for (const auto& row : context.database.run("SELECT id FROM journals WHERE id < ?", -beyondCases)) {
        ids.push_back(row.integer(0));
    }
    return ids;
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
    appendAtStation(
        context,
        noteText(context, person, kind, meaning,
                 {{"account", account}, {"before", before}, {"after", accountDigest(context, account)}}));
}

} // namespace plenum
