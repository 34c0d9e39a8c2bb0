#pragma once

#include "core/entries/case_entry.hpp"
#include "core/storage/store_context.hpp"

namespace plenum {

/// The letters of one case between this station and one other. Each way they are numbered from 1, and
/// each is hashed with the one before it, so two stations can tell whether they remember the same past.
struct PeerLink {
    std::int64_t journal = 0;
    StationKey peer;
    std::string caseId;
    std::string mark;
    bool peerConducts = false;
    std::int64_t sent = 0;
    std::int64_t acknowledged = 0;
    std::int64_t received = 0;
    Bytes receivedHash = {};
    /// False in a backup, and after a halt, until the peer has answered afresh.
    bool confirmed = true;
    /// A station has lost part of the case, so no letter passes any more.
    bool halted = false;
    bool isOpen = true;
    /// The last letter that a relay is known to have taken.
    std::int64_t handed = 0;

    /// A link moves down this list. Only a backup, at either end, takes it one step back.
    enum class State : std::uint8_t {
        /// Back from a backup. Nothing is answered or taken in until the peer has replied to a fresh
        /// question.
        Unconfirmed,
        Running,
        /// No letter passes any more. The peer is told why, and is asked for what it holds of the case.
        Halting,
        /// Nothing is left to say.
        Halted
    };
    State state() const {
        return halted      ? (confirmed ? State::Halted : State::Halting)
               : confirmed ? State::Running
                           : State::Unconfirmed;
    }
};

struct SentLetter {
    std::int64_t number = 0;
    Round round = {};
    Bytes hash = {};
    std::string body = {};
};

Bytes letterHash(const Bytes& previous, std::string_view body);

/// The links of a store and their outboxes. Letters stay after they are acknowledged, for a peer that
/// comes back from a backup. Use it within a transaction.
class Links {
public:
    explicit Links(StoreContext& context)
        : database_(context.database), seal_(context.seal), now_(context.now) {}

    void open(std::int64_t journal, const Charter& charter, const StationKey& here);
    std::optional<PeerLink> find(std::string_view caseId, const StationKey& peer);
    std::vector<PeerLink> ofCase(std::int64_t journal);
    /// Those of open cases and those with something left to do: with one trusted peer, or with all.
    std::vector<PeerLink> active(const StationKey& peer = {});
    /// All with one peer, in cases that have ended.
    std::vector<PeerLink> ended(const StationKey& peer);
    /// The trusted stations with which a case is open.
    std::vector<StationKey> partners();

    void post(std::int64_t journal, const StationKey& peer, Round round, std::string_view body);
    /// Those numbered above `after`, up to `last`.
    std::vector<SentLetter> letters(const PeerLink& link, std::int64_t after, std::int64_t last);
    /// Nothing if no such letter was sent. Before the first, the hash is empty.
    std::optional<Bytes> hashOfSent(const PeerLink& link, std::int64_t number);

    void noteReceived(const PeerLink& link, const Bytes& hash);
    void noteAcknowledged(std::int64_t journal, const StationKey& peer, std::int64_t number);
    void confirm(const PeerLink& link);
    void unconfirm(const PeerLink& link);
    void setOpen(std::int64_t journal, bool isOpen);
    void halt(std::int64_t journal);
    void retire(const PeerLink& link);
    void noteAllHanded();
    /// For a backup: each case must hear from its peers before it goes on. One that has ended is not `active`
    /// for that. Each trusted station must also be told when the backup was made, so that it speaks of the
    /// cases that have ended since.
    void doubtAll();
    /// The stations that have yet to do so, each with that time.
    std::map<StationKey, DateTime> unheardSinceBackup();
    void noteHeardSinceBackup(const StationKey& peer);

private:
    std::vector<PeerLink> linksIn(const std::vector<Database::Row>& rows) const;

    Database& database_;
    const Seal& seal_;
    const Clock& now_;
};

} // namespace plenum
