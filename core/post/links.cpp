#include "core/post/links.hpp"

#include "core/base/text.hpp"

namespace plenum {
namespace {

std::string selectLinks(std::string_view condition) {
    return cat(
        "SELECT journal, peer, id, mark, conducts, sent, acknowledged, received, received_hash, confirmed, "
        "halted, open, handed FROM links JOIN cases USING (journal) WHERE ",
        condition);
}

} // namespace

std::vector<PeerLink> Links::linksIn(const std::vector<Database::Row>& rows) const {
    std::vector<PeerLink> links;
    for (const Database::Row& row : rows) {
        links.push_back({row.integer(0), row.text(1), row.text(2), row.text(3), row.integer(4) != 0,
                         row.integer(5), row.integer(6), row.integer(7),
                         seal_.mustOpen(sealed::receivedHash, row.text(8), row.integer(0), row.text(1)),
                         row.integer(9) != 0, row.integer(10) != 0, row.integer(11) != 0, row.integer(12)});
    }
    return links;
}

Bytes letterHash(const Bytes& previous, std::string_view body) {
    return digestOf({"plenum letter", previous, body});
}

void Links::open(std::int64_t journal, const Charter& charter, const StationKey& here) {
    for (const StationKey& peer : charter.peersOf(here)) {
        database_.run("INSERT INTO links (journal, peer, mark, conducts) VALUES (?, ?, ?, ?)", journal, peer,
                      charter.mark, peer == charter.conductor);
    }
}

std::optional<PeerLink> Links::find(std::string_view caseId, const StationKey& peer) {
    static const std::string sql = selectLinks("id = ? AND peer = ?");
    const std::vector<PeerLink> found = linksIn(database_.run(sql, caseId, peer));
    return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::vector<PeerLink> Links::ofCase(std::int64_t journal) {
    return linksIn(database_.run(selectLinks("journal = ?"), journal));
}

std::vector<PeerLink> Links::active(const StationKey& peer) {
    return linksIn(database_.run(
        selectLinks("(open OR (halted AND NOT confirmed) OR (acknowledged < sent AND NOT halted)) AND ? IN "
                    "('', peer) AND peer IN (SELECT key FROM stations WHERE trusted)"),
        peer));
}

std::vector<PeerLink> Links::ended(const StationKey& peer) {
    return linksIn(database_.run(selectLinks("peer = ? AND NOT open"), peer));
}

std::vector<StationKey> Links::partners() {
    std::vector<StationKey> keys;
    for (const auto& row : database_.run("SELECT DISTINCT peer FROM links WHERE open AND peer IN (SELECT key "
                                         "FROM stations WHERE trusted)")) {
        keys.push_back(row.text(0));
    }
    return keys;
}

void Links::post(std::int64_t journal, const StationKey& peer, Round round, std::string_view body) {
    const auto last = database_.run(
        "SELECT number, hash FROM outbox WHERE journal = ? AND peer = ? ORDER BY number DESC LIMIT 1",
        journal, peer);
    const std::int64_t number = last.empty() ? 1 : last[0].integer(0) + 1;
    const Bytes previous =
        last.empty() ? Bytes()
                     : seal_.mustOpen(sealed::letterHash, last[0].text(1), journal, peer, number - 1);
    database_.run("INSERT INTO outbox VALUES (?, ?, ?, ?, ?, ?)", journal, peer, number, round.number,
                  seal_.close(sealed::letterHash, letterHash(previous, body), journal, peer, number),
                  seal_.close(sealed::letter, body, journal, peer, number));
    database_.run("UPDATE links SET sent = ? WHERE journal = ? AND peer = ?", number, journal, peer);
}

std::vector<SentLetter> Links::letters(const PeerLink& link, std::int64_t after, std::int64_t last) {
    std::vector<SentLetter> found;
    for (const auto& row :
         database_.run("SELECT number, round, hash, body FROM outbox WHERE journal = ? AND peer = ? "
                       "AND number > ? AND number <= ? ORDER BY number",
                       link.journal, link.peer, after, last)) {
        const auto opened = [&](const SealedColumn& column, std::size_t place) {
            return seal_.mustOpen(column, row.text(place), link.journal, link.peer, row.integer(0));
        };
        found.push_back(
            {row.integer(0), {row.integer(1)}, opened(sealed::letterHash, 2), opened(sealed::letter, 3)});
    }
    return found;
}

std::optional<Bytes> Links::hashOfSent(const PeerLink& link, std::int64_t number) {
    if (number == 0) {
        return Bytes();
    }
    const auto rows = database_.run("SELECT hash FROM outbox WHERE journal = ? AND peer = ? AND number = ?",
                                    link.journal, link.peer, number);
    return rows.empty() ? std::nullopt
                        : std::optional(seal_.mustOpen(sealed::letterHash, rows[0].text(0), link.journal,
                                                       link.peer, number));
}

void Links::noteReceived(const PeerLink& link, const Bytes& hash) {
    database_.run(
        "UPDATE links SET received = received + 1, received_hash = ? WHERE journal = ? AND peer = ?",
        seal_.close(sealed::receivedHash, hash, link.journal, link.peer), link.journal, link.peer);
}

void Links::noteAcknowledged(std::int64_t journal, const StationKey& peer, std::int64_t number) {
    database_.run("UPDATE links SET acknowledged = max(acknowledged, ?) WHERE journal = ? AND peer = ?",
                  number, journal, peer);
}

void Links::confirm(const PeerLink& link) {
    database_.change("UPDATE links SET confirmed = 1 WHERE journal = ? AND peer = ?", link.journal,
                     link.peer);
}

void Links::unconfirm(const PeerLink& link) {
    database_.change("UPDATE links SET confirmed = 0 WHERE journal = ? AND peer = ?", link.journal,
                     link.peer);
}

void Links::setOpen(std::int64_t journal, bool isOpen) {
    database_.run("UPDATE links SET open = ? WHERE journal = ?", std::int64_t{isOpen}, journal);
}

void Links::halt(std::int64_t journal) {
    database_.run("UPDATE links SET halted = 1, confirmed = 0 WHERE journal = ?", journal);
}

void Links::retire(const PeerLink& link) {
    database_.change("UPDATE links SET halted = 1, confirmed = 1 WHERE journal = ? AND peer = ?",
                     link.journal, link.peer);
}

void Links::noteAllHanded() {
    database_.run("UPDATE links SET handed = sent WHERE acknowledged < sent AND peer IN (SELECT key FROM "
                  "stations WHERE trusted)");
}

void Links::doubtAll() {
    database_.run("UPDATE links SET confirmed = 0 WHERE open OR NOT halted");
    database_.run("UPDATE stations SET restored_from = ? WHERE restored_from = 0",
                  now_().time_since_epoch().count());
}

std::map<StationKey, DateTime> Links::unheardSinceBackup() {
    std::map<StationKey, DateTime> peers;
    for (const auto& row :
         database_.run("SELECT key, restored_from FROM stations WHERE trusted AND restored_from")) {
        peers.emplace(row.text(0), Duration(row.integer(1)));
    }
    return peers;
}

void Links::noteHeardSinceBackup(const StationKey& peer) {
    database_.change("UPDATE stations SET restored_from = 0 WHERE key = ?", peer);
}

} // namespace plenum
