#include "core/cases/case_repository.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/cases/deliveries.hpp"
#include "core/cases/engine_json.hpp"
#include "core/cases/letter.hpp"
#include "core/cases/snapshot.hpp"
#include "core/formats/native.hpp"
#include "core/storage/journal.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <future>
#include <span>

namespace plenum {
namespace {

constexpr std::int64_t entriesBetweenSnapshots = 32;
/// A snapshot grows with its case, so a long case has them further apart, and each entry's share stays the
/// same.
constexpr std::int64_t shareBetweenSnapshots = 64;
constexpr std::size_t mostInMemory = 256;
constexpr std::int64_t mostRoundsTallied = 200;

constexpr std::string_view selectCases = "SELECT journal, id, summary, tag FROM cases";

const std::string& idOf(const std::shared_ptr<StoredCase>& stored) {
    return stored->live.charter().id;
}

bool haveSameOutcome(const CaseEntry& a, const CaseEntry& b) {
    return std::ranges::equal(a.agreed, b.agreed, [](const auto& x, const auto& y) {
        return x.round == y.round && x.announcement.label == y.announcement.label;
    });
}

/// Reading its entries is most of the work of opening a long case, so two threads share that.
std::vector<Result<CaseEntry>> readAll(std::span<const Journal::Entry> entries, const Edition& edition) {
    constexpr std::size_t worthAThread = 500;
    const auto readPart = [&edition](std::span<const Journal::Entry> part) {
        std::vector<Result<CaseEntry>> read;
        read.reserve(2 * part.size());
        std::ranges::transform(part, std::back_inserter(read), [&](const Journal::Entry& written) {
            return readCaseEntry(written.body, edition);
        });
        return read;
    };
    if (entries.size() < worthAThread) {
        return readPart(entries);
    }
    auto later = std::async(std::launch::async, readPart, entries.subspan(entries.size() / 2));
    auto read = readPart(entries.first(entries.size() / 2));
    std::ranges::move(later.get(), std::back_inserter(read));
    return read;
}

} // namespace

Bytes CaseRepository::tagOf(std::string_view what, std::int64_t journal, const Bytes& hash,
                            std::string_view text) const {
    return context_.keys.tag(digestOf({what, cat(journal), hash, text}));
}

Refusal CaseRepository::change(const std::function<Refusal()>& work) {
    if (!holdsLock_) {
        return Problem{"read-only", phrase("This store was opened only to be read.")};
    }
    touched_.clear();
    auto refusal = context_.database.write([&] {
        context_.checkSeal();
        return work();
    });
    patients_.settle(!refusal);
    for (const std::string& id : std::exchange(touched_, {})) {
        const auto stored = std::ranges::find(open_, id, idOf);
        if (stored == open_.end()) {
            continue;
        }
        if (refusal) {
            open_.erase(stored);
            continue;
        }
        if (summaries_) {
            summaries_->insert_or_assign(id, (*stored)->summary);
        }
        if (listener_ && (*stored)->live.charter().isShared()) {
            listener_((*stored)->journal);
        }
    }
    saveRebuilt();
    return refusal;
}

void CaseRepository::writeSummary(std::int64_t journal, const CaseSummary& summary) {
    const std::string text = summaryText(summary);
    context_.database.run("UPDATE cases SET summary = ?, tag = ? WHERE journal = ?",
                          context_.seal.close(sealed::summary, text, journal),
                          Blob{tagOf("plenum summary", journal, {}, text)}, journal);
}

void CaseRepository::writeSummaryAndTally(const StoredCase& stored) {
    // Writing a long case's tally at every step would make each dearer than the last. A report opens such a
    // case instead.
    const bool isKept =
        stored.live.round().number <= mostRoundsTallied || stored.summary->state != CaseState::Open;
    const std::string tally = isKept ? tallyText(tallyOf(stored.live)) : "";
    const std::string text = summaryText(*stored.summary);
    context_.database.run("UPDATE cases SET summary = ?, tag = ?, tally = ?, tally_tag = ? WHERE journal = ?",
                          context_.seal.close(sealed::summary, text, stored.journal),
                          Blob{tagOf("plenum summary", stored.journal, {}, text)},
                          context_.seal.close(sealed::tally, tally, stored.journal),
                          Blob{tagOf("plenum tally", stored.journal, {}, tally)}, stored.journal);
}

void CaseRepository::rebuildAll() {
    for (const auto& row : context_.database.run("SELECT id FROM cases")) {
        if (const auto stored = open(row.text(0))) {
            writeSummaryAndTally(**stored);
        }
    }
    open_.clear();
    rebuilt_.clear();
}

std::vector<std::string>
CaseRepository::tallies(const std::function<bool(const CaseSummary&)>& wants,
                        const std::function<void(const CaseSummary&, const StepTally&)>& take) {
    std::vector<std::string> damaged;
    const Summaries& all = summaries();
    for (const auto& row : context_.database.run("SELECT journal, id, tally, tally_tag FROM cases")) {
        const std::shared_ptr<const CaseSummary> summary = all.at(row.text(1));
        if (!wants(*summary)) {
            continue;
        }
        const std::string tally = context_.seal.open(sealed::tally, row.text(2), row.integer(0));
        if (summary->state != CaseState::Damaged && !tally.empty() &&
            row.text(3) == tagOf("plenum tally", row.integer(0), {}, tally)) {
            take(*summary, readTally(tally));
        } else if (const auto stored = open(summary->id)) {
            take(*summary, tallyOf((*stored)->live));
        } else {
            damaged.push_back(summary->id);
        }
    }
    return damaged;
}

void CaseRepository::saveRebuilt() {
    if (rebuilt_.empty() || context_.database.isInTransaction()) {
        return;
    }
    const auto summaries = std::exchange(rebuilt_, {});
    // On a full disk, they are found again the next time.
    std::ignore = !holdsLock_ ? Refusal() : context_.database.write([&] {
        context_.checkSeal();
        for (const auto& [journal, summary] : summaries) {
            writeSummary(journal, summary);
        }
        return Refusal();
    });
}

Result<std::shared_ptr<StoredCase>> CaseRepository::begin(std::shared_ptr<const Edition> edition,
                                                          Charter charter, const Stamp& stamp) {
    const auto stored = std::make_shared<StoredCase>(
        StoredCase{{std::move(edition), charter, stations_.key()}, Journal::create(context_).id()});
    context_.database.run("INSERT INTO cases (journal, id, summary, tag) VALUES (?, ?, '', x'')",
                          stored->journal, charter.id);
    noteAtStation(context_, stamp.person, "case",
                  stamp.station.empty() ? "Started a case" : "Invited this station to a case", charter.id);
    links().open(stored->journal, charter, stations_.key());
    remember(stored);
    const auto refusal = record(*stored, {stamp, std::move(charter)});
    return refusal ? Result<std::shared_ptr<StoredCase>>(*refusal) : stored;
}

Refusal CaseRepository::record(StoredCase& stored, CaseEntry entry) {
    touched_.push_back(stored.live.charter().id);
    for (std::optional next = std::move(entry); next; next = stored.live.nextRenewal()) {
        if (auto refusal = append(stored, std::move(*next))) {
            return refusal;
        }
    }
    stored.summary = std::make_shared<const CaseSummary>(stored.live.summarise(*stored.summary));
    writeSummaryAndTally(stored);
    rebuilt_.erase(stored.journal);
    if (stored.summary->state != CaseState::Open) {
        Deliveries(context_).want(stored.journal);
    }
    if (stored.live.charter().isShared() && stored.summary->state != CaseState::Open) {
        links().close(stored.journal);
    }
    return std::nullopt;
}

Refusal CaseRepository::append(StoredCase& stored, CaseEntry entry) {
    auto outcome = stored.live.apply(entry);
    if (auto refusal = outcome ? post(stored, entry, *outcome) : outcome.problem()) {
        return refusal;
    }
    const Bytes hash = Journal(context_, stored.journal).append(entryText(entry, stored.live.edition()));
    ++stored.length;
    clearDrafts(stored, entry);
    if (stored.length - stored.snapshotLength >=
        std::max(entriesBetweenSnapshots, stored.length / shareBetweenSnapshots)) {
        if (const auto snapshot = stored.live.snapshot()) {
            const std::string text = snapshotText(*snapshot);
            stored.snapshotLength = stored.length;
            context_.database.run("INSERT OR REPLACE INTO snapshots VALUES (?, ?, ?, ?)", stored.journal,
                                  stored.length, context_.seal.close(sealed::snapshot, text, stored.journal),
                                  Blob{tagOf("plenum snapshot", stored.journal, hash, text)});
        }
    }
    return std::nullopt;
}

void CaseRepository::postNote(const StoredCase& stored, const Stamp& stamp, const CaseEntry::Note& note) {
    const Matrix& matrix = stored.live.edition().matrix();
    for (const StationKey& peer : stored.live.charter().peersOf(stations_.key())) {
        if (const auto told = noteFor(peer, note, stored.live.charter(), matrix)) {
            links().post(stored.journal, peer, stored.live.round(), letterText(stamp, *told, matrix));
        }
    }
}

Refusal CaseRepository::post(const StoredCase& stored, const CaseEntry& entry, LiveCase::Outcome& outcome) {
    const Charter& charter = stored.live.charter();
    if (!charter.isShared()) {
        return std::nullopt;
    }
    if (const auto* note = std::get_if<CaseEntry::Note>(&entry.input); note && entry.stamp.station.empty()) {
        postNote(stored, entry.stamp, *note);
    }
    std::string toAll;
    const auto* stopped = std::get_if<CaseEntry::Stopped>(&entry.input);
    if (entry.stamp.station.empty() && std::holds_alternative<Charter>(entry.input)) {
        const Edition& edition = stored.live.edition();
        toAll = letterText({entry.stamp, charter, writeNative(edition.draft), edition.matrix().version});
    } else if (entry.stamp.station.empty() && stopped && !stopped->halted) {
        toAll = letterText(entry.stamp, *stopped);
    }
    // Values travel only once they are agreed, when it would be too late to refuse them.
    const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input);
    if ((decided ? jsonText(codec::toJson(decided->decision.inputs)) : toAll).size() > limits::letterBytes) {
        return Problem{"limit-letter",
                       phrase("That is more than the %1 KB that can go to another station at once.",
                              limits::letterBytes / 1024),
                       phrase("Shorten it.")};
    }
    const Round round = stored.live.round();
    for (const StationKey& peer :
         toAll.empty() ? std::vector<StationKey>() : charter.peersOf(stations_.key())) {
        links().post(stored.journal, peer, round, toAll);
    }
    std::map<Bytes, Bytes> signatures;
    for (auto& [peer, letter] : outcome.post) {
        for (SignedVote& vote : letter.votes) {
            if (vote.signature.empty()) {
                const auto [known, isNew] = signatures.try_emplace(digestOfVote(vote, charter));
                vote.signature = known->second = isNew ? context_.keys.sign(known->first) : known->second;
            }
        }
        links().post(stored.journal, peer, letter.messages.front().round, letterText(letter));
    }
    for (const Problem& problem : outcome.dropped) {
        if (auto refusal = stations_.log(
                {{context_.now(),
                  {},
                  problem.code,
                  cat("In the case ", inQuotes(charter.id), ": ", problem.message.english())}})) {
            return refusal;
        }
    }
    return std::nullopt;
}

void CaseRepository::clearDrafts(const StoredCase& stored, const CaseEntry& entry) {
    for (const CaseEntry::Agreement& agreement : entry.agreed) {
        const CaseEvent& event = *stored.live.history().agreementOf(agreement.round);
        if (!event.choice || event.choice->kind == Choice::Sign || !event.stamp.station.empty()) {
            continue;
        }
        const Matrix& matrix = stored.live.edition().matrix();
        std::vector<std::string> keys = DraftKeys(matrix, *event.choice, 0).fields;
        if (matrix.version.isSecond()) {
            const CaseView view = stored.live.view(event.choice->by);
            const Performance* made = view.ledger().of(agreement.round);
            keys = DraftKeys(matrix, *event.choice,
                             made ? made->pass : view.ledger().passOf(event.choice->action))
                       .all();
        }
        for (const std::string& key : keys) {
            context_.database.run("DELETE FROM drafts WHERE journal = ? AND name = ? AND person = ?",
                                  stored.journal, key, event.stamp.personId.number);
        }
    }
}

void CaseRepository::remember(const std::shared_ptr<StoredCase>& stored) {
    std::erase(open_, stored);
    open_.push_back(stored);
    if (open_.size() > mostInMemory) {
        open_.erase(open_.begin());
    }
}

bool CaseRepository::has(std::string_view id) {
    return !context_.database.run("SELECT 1 FROM cases WHERE id = ?", id).empty();
}

Result<std::shared_ptr<StoredCase>> CaseRepository::open(std::string_view id) {
    if (const auto known = std::ranges::find(open_, id, idOf); holdsLock_ && known != open_.end()) {
        std::rotate(known, known + 1, open_.end());
        return open_.back();
    }
    const auto rows = context_.database.run(cat(selectCases, " WHERE  id  = ?"), id);
    if (rows.empty()) {
        return Problem{"unknown-case", phrase("There is no case %1.", inQuotes(id)),
                       phrase("`plenum cases` lists them.")};
    }
    const std::int64_t journal = rows[0].integer(0);
    const std::optional<CaseSummary> before = storedSummary(rows[0]);
    const bool wasMarked = before && before->state == CaseState::Damaged;
    auto loaded = load(journal, id, wasMarked ? std::nullopt : before);
    CaseSummary summary = loaded ? *(*loaded)->summary : before.value_or(CaseSummary{std::string(id)});
    summary.state = loaded ? summary.state : CaseState::Damaged;
    if (!before || before->state != summary.state) {
        rebuilt_.insert_or_assign(journal, summary);
        if (summaries_) {
            summaries_->insert_or_assign(summary.id, std::make_shared<const CaseSummary>(summary));
        }
    }
    if (!loaded) {
        return Problem{"damaged-case",
                       phrase("The case %1 is damaged. %2", inQuotes(id), loaded.problem().message),
                       phrase("The other cases are not affected. An administrator can run the audit, and "
                              "find this case in a backup.")};
    }
    remember(*loaded);
    return loaded;
}

Result<std::shared_ptr<StoredCase>> CaseRepository::load(std::int64_t journal, std::string_view id,
                                                         const std::optional<CaseSummary>& summary) {
    const auto entries = Journal(context_, journal).read(Journal::Check::LastSignature);
    if (!entries) {
        return entries.problem();
    }
    const auto charter = readCharter(entries->empty() ? "" : entries->front().body);
    if (!charter || charter->id != id) {
        return Problem{"altered-entry", phrase("Its journal is that of something else.")};
    }
    const auto edition = library_.edition(charter->workflow);
    if (!edition) {
        return edition.problem();
    }
    const auto stored =
        std::make_shared<StoredCase>(StoredCase{{*edition, *charter, stations_.key()}, journal});
    std::vector<Bytes> hashes;
    std::ranges::transform(*entries, std::back_inserter(hashes), &Journal::Entry::hash);

    if (auto snapshot = summary ? snapshotOf(*stored, hashes) : std::nullopt) {
        stored->live.resume(std::move(*snapshot));
    }
    for (const Result<CaseEntry>& entry : readAll(*entries, **edition)) {
        if (++stored->length <= stored->snapshotLength && entry) {
            stored->live.recall(*entry);
            continue;
        }
        auto replayed = entry;
        if (!entry || !stored->live.apply(*replayed) || !haveSameOutcome(*entry, *replayed)) {
            return Problem{"bad-replay",
                           phrase("Entry %1 does not replay as it was written.", stored->length)};
        }
        if (!summary && !stored->live.nextRenewal()) {
            stored->summary = std::make_shared<const CaseSummary>(stored->live.summarise(*stored->summary));
        }
    }
    if (summary) {
        // Authority rests on the journal. The stored summary only tells how long each role has waited.
        CaseSummary fresh = stored->live.summarise({});
        for (std::size_t index = 0; index < std::min(fresh.roles.size(), summary->roles.size()); ++index) {
            const Need* before = summary->roles[index].undatedNeed();
            for (Need& need : fresh.roles[index].needs) {
                need.since = before && !need.from ? before->since : need.since;
            }
        }
        stored->summary = std::make_shared<const CaseSummary>(std::move(fresh));
    }
    return stored;
}

std::optional<std::vector<RoleSnapshot>> CaseRepository::snapshotOf(StoredCase& stored,
                                                                    const std::vector<Bytes>& hashes) {
    for (const auto& row : context_.database.run(
             "SELECT number, content, tag FROM snapshots WHERE journal = ?", stored.journal)) {
        const auto index = static_cast<std::size_t>(row.integer(0) - 1);
        const Bytes content = context_.seal.open(sealed::snapshot, row.text(1), stored.journal);
        if (index >= hashes.size() ||
            row.text(2) != tagOf("plenum snapshot", stored.journal, hashes[index], content)) {
            continue;
        }
        if (auto snapshot = readSnapshot(content, stored.live.edition())) {
            stored.snapshotLength = row.integer(0);
            return std::move(*snapshot);
        }
    }
    return std::nullopt;
}

std::optional<CaseSummary> CaseRepository::storedSummary(const Database::Row& row) const {
    const std::string text = context_.seal.open(sealed::summary, row.text(2), row.integer(0));
    if (row.text(3) != tagOf("plenum summary", row.integer(0), {}, text)) {
        return std::nullopt;
    }
    auto summary = readSummary(text);
    return summary && summary->id == row.text(1) ? std::optional(std::move(*summary)) : std::nullopt;
}

const CaseRepository::Summaries& CaseRepository::summaries() {
    if (summaries_ && holdsLock_) {
        return *summaries_;
    }
    Summaries all;
    for (const auto& row : context_.database.run(selectCases)) {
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
