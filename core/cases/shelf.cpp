#include "core/cases/shelf.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/cases/engine_json.hpp"
#include "core/cases/letter.hpp"
#include "core/cases/snapshot.hpp"
#include "core/formats/native.hpp"
#include "core/storage/journal.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {
namespace {

constexpr std::int64_t entriesBetweenSnapshots = 32;
constexpr std::size_t mostInMemory = 256;
constexpr std::string_view selectCases = "SELECT journal, id, summary, tag FROM cases";

const std::string& idOf(const std::shared_ptr<ShelvedCase>& shelved) {
    return shelved->live.charter().id;
}

bool haveSameOutcome(const CaseEntry& a, const CaseEntry& b) {
    return std::ranges::equal(a.agreed, b.agreed, [](const auto& x, const auto& y) {
        return x.round == y.round && x.announcement.label == y.announcement.label;
    });
}

} // namespace

Bytes Shelf::tagOf(std::string_view what, std::int64_t journal, const Bytes& hash,
                   std::string_view text) const {
    return vault_.keys.tag(digestOf({what, cat(journal), hash, text}));
}

Refusal Shelf::change(const std::function<Refusal()>& work) {
    if (!holdsLock_) {
        return Problem{"read-only", "This store was opened only to be read."};
    }
    touched_.clear();
    auto refusal = vault_.database.write(work);
    for (const std::string& id : std::exchange(touched_, {})) {
        const auto shelved = std::ranges::find(open_, id, idOf);
        if (shelved == open_.end()) {
            continue;
        }
        if (refusal) {
            open_.erase(shelved);
            continue;
        }
        if (summaries_) {
            summaries_->insert_or_assign(id, (*shelved)->summary);
        }
        if (listener_ && (*shelved)->live.charter().isShared()) {
            listener_((*shelved)->journal);
        }
    }
    return refusal;
}

Result<std::shared_ptr<ShelvedCase>> Shelf::begin(std::shared_ptr<const Edition> edition, Charter charter,
                                                  const Stamp& stamp) {
    const auto shelved = std::make_shared<ShelvedCase>(
        ShelvedCase{{std::move(edition), charter, stations_.key()}, Journal::create(vault_).id()});
    vault_.database.run("INSERT INTO cases VALUES (?, ?, '', x'')", shelved->journal, charter.id);
    noteAtStation(vault_, stamp.person, "case",
                  stamp.station.empty() ? "Started a case" : "Invited this station to a case", charter.id);
    links().open(shelved->journal, charter, stations_.key());
    remember(shelved);
    const auto refusal = record(*shelved, {stamp, std::move(charter)});
    return refusal ? Result<std::shared_ptr<ShelvedCase>>(*refusal) : shelved;
}

Refusal Shelf::record(ShelvedCase& shelved, CaseEntry entry) {
    touched_.push_back(shelved.live.charter().id);
    auto outcome = shelved.live.apply(entry);
    if (auto refusal = outcome ? post(shelved, entry, *outcome) : outcome.problem()) {
        return refusal;
    }
    const Bytes hash = Journal(vault_, shelved.journal).append(entryText(entry, shelved.live.edition()));
    ++shelved.length;
    shelved.summary = std::make_shared<const CaseSummary>(shelved.live.summarise(*shelved.summary));
    const std::string summary = summaryText(*shelved.summary);
    vault_.database.run("UPDATE cases SET summary = ?, tag = ? WHERE journal = ?", summary,
                        Blob{tagOf("plenum summary", shelved.journal, {}, summary)}, shelved.journal);
    clearDrafts(shelved, entry);
    if (shelved.live.charter().isShared() && shelved.summary->state != CaseState::Open) {
        links().close(shelved.journal);
    }
    if (shelved.length - shelved.snapshotLength >= entriesBetweenSnapshots) {
        if (const auto snapshot = shelved.live.snapshot()) {
            const std::string text = snapshotText(*snapshot);
            shelved.snapshotLength = shelved.length;
            vault_.database.run("INSERT OR REPLACE INTO snapshots VALUES (?, ?, ?, ?)", shelved.journal,
                                shelved.length, text,
                                Blob{tagOf("plenum snapshot", shelved.journal, hash, text)});
        }
    }
    return std::nullopt;
}

Refusal Shelf::post(const ShelvedCase& shelved, const CaseEntry& entry, LiveCase::Outcome& outcome) {
    const Charter& charter = shelved.live.charter();
    if (!charter.isShared()) {
        return std::nullopt;
    }
    std::string toAll;
    const auto* stopped = std::get_if<CaseEntry::Stopped>(&entry.input);
    if (entry.stamp.station.empty() && std::holds_alternative<Charter>(entry.input)) {
        toAll = letterText({entry.stamp, charter, writeNative(shelved.live.edition().draft)});
    } else if (entry.stamp.station.empty() && stopped && !stopped->halted) {
        toAll = letterText(entry.stamp, *stopped);
    }
    // Values travel only once they are agreed, when it would be too late to refuse them.
    const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input);
    if ((decided ? jsonText(codec::toJson(decided->decision.inputs)) : toAll).size() > limits::letterBytes) {
        return Problem{"limit-letter",
                       cat("That is more than the ", limits::letterBytes / 1024,
                           " KB that can go to another station at once."),
                       "Shorten it."};
    }
    const Round round = shelved.live.round();
    for (const StationKey& peer :
         toAll.empty() ? std::vector<StationKey>() : charter.peersOf(stations_.key())) {
        links().post(shelved.journal, peer, round, toAll);
    }
    std::map<Bytes, Bytes> signatures;
    for (auto& [peer, letter] : outcome.post) {
        for (SignedVote& vote : letter.votes) {
            if (vote.signature.empty()) {
                const auto [known, isNew] = signatures.try_emplace(digestOfVote(vote, charter));
                vote.signature = known->second = isNew ? vault_.keys.sign(known->first) : known->second;
            }
        }
        links().post(shelved.journal, peer, letter.messages.front().round, letterText(letter));
    }
    for (const Problem& problem : outcome.dropped) {
        stations_.log({{vault_.now(),
                        {},
                        problem.code,
                        cat("In the case ", inQuotes(charter.id), ": ", problem.message)}});
    }
    return std::nullopt;
}

void Shelf::clearDrafts(const ShelvedCase& shelved, const CaseEntry& entry) {
    for (const CaseEntry::Agreement& agreement : entry.agreed) {
        const CaseEvent& event = *shelved.live.chronicle().agreementOf(agreement.round);
        if (!event.choice || !event.stamp.station.empty()) {
            continue;
        }
        for (const Field& field : shelved.live.edition().matrix()[event.choice->action].fields) {
            vault_.database.run("DELETE FROM drafts WHERE journal = ? AND name = ? AND person = ?",
                                shelved.journal, field.variable.text(), event.stamp.personId.number);
        }
    }
}

void Shelf::remember(const std::shared_ptr<ShelvedCase>& shelved) {
    std::erase(open_, shelved);
    open_.push_back(shelved);
    if (open_.size() > mostInMemory) {
        open_.erase(open_.begin());
    }
}

bool Shelf::has(std::string_view id) {
    return !vault_.database.run("SELECT 1 FROM cases WHERE id = ?", id).empty();
}

Result<std::shared_ptr<ShelvedCase>> Shelf::open(std::string_view id) {
    if (const auto known = std::ranges::find(open_, id, idOf); holdsLock_ && known != open_.end()) {
        std::rotate(known, known + 1, open_.end());
        return open_.back();
    }
    const auto rows = vault_.database.run(cat(selectCases, " WHERE id = ?"), id);
    if (rows.empty()) {
        return Problem{"unknown-case", cat("There is no case ", inQuotes(id), "."),
                       "`plenum cases` lists them."};
    }
    auto loaded = load(rows[0].integer(0), id);
    CaseSummary summary = storedSummary(rows[0]).value_or(CaseSummary{std::string(id)});
    if (!loaded) {
        summary.state = CaseState::Damaged;
        if (summaries_) {
            summaries_->insert_or_assign(summary.id, std::make_shared<const CaseSummary>(summary));
        }
        return Problem{"damaged-case",
                       cat("The case ", inQuotes(id), " is damaged. ", loaded.problem().message),
                       "The other cases are not affected. An administrator can run the audit, and find this "
                       "case in a backup."};
    }
    // Authority rests on the journal. The stored summary only tells how long each role has waited.
    CaseSummary fresh = (*loaded)->live.summarise({});
    for (std::size_t index = 0; index < std::min(fresh.roles.size(), summary.roles.size()); ++index) {
        if (auto& need = fresh.roles[index].need; need && summary.roles[index].need) {
            need->since = summary.roles[index].need->since;
        }
    }
    (*loaded)->summary = std::make_shared<const CaseSummary>(std::move(fresh));
    remember(*loaded);
    return loaded;
}

Result<std::shared_ptr<ShelvedCase>> Shelf::load(std::int64_t journal, std::string_view id) {
    const auto entries = Journal(vault_, journal).read(Journal::Check::LastSignature);
    if (!entries) {
        return entries.problem();
    }
    const auto charter = readCharter(entries->empty() ? "" : entries->front().body);
    if (!charter || charter->id != id) {
        return Problem{"altered-entry", "Its journal is that of something else."};
    }
    const auto edition = library_.edition(charter->workflow);
    if (!edition) {
        return edition.problem();
    }
    const auto shelved =
        std::make_shared<ShelvedCase>(ShelvedCase{{*edition, *charter, stations_.key()}, journal});
    std::vector<Bytes> hashes;
    std::ranges::transform(*entries, std::back_inserter(hashes), &Journal::Entry::hash);
    if (auto snapshot = snapshotOf(*shelved, hashes)) {
        shelved->live.resume(std::move(*snapshot));
    }
    for (const Journal::Entry& stored : *entries) {
        const auto entry = readCaseEntry(stored.body, **edition);
        if (++shelved->length <= shelved->snapshotLength && entry) {
            shelved->live.recall(*entry);
            continue;
        }
        auto replayed = entry;
        if (!entry || !shelved->live.apply(*replayed) || !haveSameOutcome(*entry, *replayed)) {
            return Problem{"bad-replay",
                           cat("Entry ", shelved->length, " does not replay as it was written.")};
        }
    }
    return shelved;
}

std::optional<std::vector<RoleSnapshot>> Shelf::snapshotOf(ShelvedCase& shelved,
                                                           const std::vector<Bytes>& hashes) {
    for (const auto& row : vault_.database.run("SELECT number, content, tag FROM snapshots WHERE journal = ?",
                                               shelved.journal)) {
        const auto index = static_cast<std::size_t>(row.integer(0) - 1);
        if (index >= hashes.size() ||
            row.text(2) != tagOf("plenum snapshot", shelved.journal, hashes[index], row.text(1))) {
            continue;
        }
        if (auto snapshot = readSnapshot(row.text(1), shelved.live.edition())) {
            shelved.snapshotLength = row.integer(0);
            return std::move(*snapshot);
        }
    }
    return std::nullopt;
}

std::optional<CaseSummary> Shelf::storedSummary(const Database::Row& row) const {
    if (row.text(3) != tagOf("plenum summary", row.integer(0), {}, row.text(2))) {
        return std::nullopt;
    }
    auto summary = readSummary(row.text(2));
    return summary && summary->id == row.text(1) ? std::optional(std::move(*summary)) : std::nullopt;
}

const Shelf::Summaries& Shelf::summaries() {
    if (summaries_ && holdsLock_) {
        return *summaries_;
    }
    Summaries all;
    for (const auto& row : vault_.database.run(selectCases)) {
        if (auto summary = storedSummary(row)) {
            all.emplace(row.text(1), std::make_shared<const CaseSummary>(std::move(*summary)));
            continue;
        }
        const auto rebuilt = open(row.text(1));
        all.emplace(row.text(1), rebuilt ? (*rebuilt)->summary
                                         : std::make_shared<const CaseSummary>(CaseSummary{row.text(1)}));
    }
    return summaries_.emplace(std::move(all));
}

} // namespace plenum
