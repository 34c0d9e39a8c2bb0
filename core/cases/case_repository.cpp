#include "core/cases/case_repository.hpp"

#include "core/base/text.hpp"
#include "core/post/deliveries.hpp"
#include "core/storage/journal.hpp"

#include <QScopedValueRollback>

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {
namespace {

constexpr std::size_t mostInMemory = 256;
constexpr std::int64_t mostRoundsTallied = 200;

constexpr std::string_view selectCases = "SELECT journal, id, summary, tag FROM cases";

const std::string& idOf(const std::shared_ptr<StoredCase>& stored) {
    return stored->live.charter().id;
}

} // namespace

Bytes CaseRepository::tagOf(std::string_view what, std::int64_t journal, std::string_view text) const {
    return context_.keys.tag(digestOf({what, cat(journal), "", text}));
}

Refusal CaseRepository::change(const std::function<Refusal()>& work) {
    if (!holdsLock_ && !context_.appended) {
        return Problem{"read-only", phrase("This store was opened only to be read.")};
    }
    auto refusal = context_.database.write([&] {
        // Another workstation may have come before an earlier try.
        endChange(false);
        context_.checkSeal();
        catchUp();
        const QScopedValueRollback changing(isChanging_, true);
        return work();
    });
    endChange(!refusal);
    saveRebuilt();
    return refusal;
}

void CaseRepository::endChange(bool isCommitted) {
    patients_.settle(isCommitted);
    for (const std::string& id : std::exchange(touched_, {})) {
        const auto stored = std::ranges::find(open_, id, idOf);
        if (stored != open_.end() && !isCommitted) {
            open_.erase(stored);
        } else if (stored != open_.end() && listener_ && (*stored)->live.charter().isShared()) {
            listener_((*stored)->journal);
        }
    }
}

void CaseRepository::catchUp() {
    // What a change has written may yet be rolled back.
    if (isChanging_) {
        return;
    }
    if (!seen_) {
        seen_ = context_.database.run("SELECT max(changed) FROM journals").at(0).integer(0);
        return;
    }
    for (const auto& row :
         context_.database.run("SELECT journals.id, cases.id, summary, cases.tag, changed FROM journals LEFT "
                               "JOIN cases ON journal = journals.id WHERE changed > ? ORDER BY changed",
                               *seen_)) {
        seen_ = row.integer(4);
        follow(row);
    }
}

void CaseRepository::follow(const Database::Row& row) {
    const std::int64_t journal = row.integer(0);
    if (journal == Journal::ofPatients) {
        patients_.followTable();
    } else if (Journal::isOfPost(journal) && listener_) {
        arrivals_.insert(-journal);
    } else if (journal > Journal::ofStation && row.text(1).empty()) {
        summaries_.reset();
        patients_.forget();
    } else if (journal > Journal::ofStation && summaries_) {
        const auto known = std::ranges::find(open_, journal, &StoredCase::journal);
        const bool isCurrent = known != open_.end() && Journal(context_, journal).endsAt((*known)->head);
        const bool isNew = list(row.text(1), isCurrent ? (*known)->summary : summaryIn(row));
        // Which case an entry of the register is named after must not hang on the order in which they came
        // here.
        if (isNew && context_.appended) {
            patients_.forget();
        }
    }
}

bool CaseRepository::list(const std::string& id, const std::shared_ptr<const CaseSummary>& summary) {
    if (summary->isOver()) {
        current_.erase(id);
    } else {
        current_.insert_or_assign(id, summary);
    }
    return summaries_->insert_or_assign(id, summary).second;
}

void CaseRepository::announceArrivals() {
    std::ignore = read([] { return Refusal(); });
    for (const std::int64_t journal : std::exchange(arrivals_, {})) {
        if (listener_) {
            listener_(journal);
        }
    }
}

void CaseRepository::forget() {
    open_.clear();
    summaries_.reset();
    seen_.reset();
    patients_.forget();
}

void CaseRepository::writeSummary(std::int64_t journal, const CaseSummary& summary) {
    const std::string text = summaryText(summary);
    context_.database.run("UPDATE cases SET summary = ?, tag = ? WHERE journal = ?",
                          context_.seal.close(sealed::summary, text, journal),
                          Blob{tagOf("plenum summary", journal, text)}, journal);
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
                          Blob{tagOf("plenum summary", stored.journal, text)},
                          context_.seal.close(sealed::tally, tally, stored.journal),
                          Blob{tagOf("plenum tally", stored.journal, tally)}, stored.journal);
}

std::set<std::string> CaseRepository::upgradeAll() {
    std::set<std::string> editions;
    for (const auto& row : context_.database.run("SELECT id FROM cases")) {
        const auto stored = open(row.text(0));
        if (auto refusal = stored ? settle(**stored) : std::nullopt) {
            throw Database::Failure(*refusal);
        }
        if (stored) {
            editions.insert((*stored)->summary->edition);
        }
    }
    open_.clear();
    rebuilt_.clear();
    return editions;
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
            row.text(3) == tagOf("plenum tally", row.integer(0), tally)) {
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
    const auto stored =
        std::make_shared<StoredCase>(StoredCase{{std::move(edition), charter, stations_.key(), stamp.at},
                                                Journal::create(context_, charter.id).id()});
    context_.database.run("INSERT INTO cases (journal, id, summary, tag) VALUES (?, ?, '', x'')",
                          stored->journal, charter.id);
    if (auto refusal = noteUse(context_, stamp.person, "case",
                               stamp.station.empty() ? "Started a case" : "Invited this station to a case",
                               charter.id)) {
        return *refusal;
    }
    links().open(stored->journal, charter, stations_.key());
    remember(stored);
    const auto refusal = record(*stored, {stamp, std::move(charter)});
    return refusal ? Result<std::shared_ptr<StoredCase>>(*refusal) : stored;
}

Refusal CaseRepository::record(StoredCase& stored, CaseEntry entry) {
    touched_.push_back(stored.live.charter().id);
    const bool wasOver = stored.summary->state != CaseState::Open;
    const bool amends = std::holds_alternative<Amendment>(entry.input);
    auto refusal = append(stored, std::move(entry));
    refusal = refusal ? refusal : settle(stored);
    if (!refusal && stored.summary->state != CaseState::Open) {
        Deliveries(context_).want(stored.journal);
    } else if (!refusal && (amends || wasOver)) {
        // What the hospital's record holds of a case that is open again must not stay wrong until it ends.
        Deliveries(context_).wantAgain({stored.live.charter().id});
    }
    return refusal;
}

Refusal CaseRepository::settle(StoredCase& stored) {
    if (auto refusal = stored.live.settle(context_.now(),
                                          [&](CaseEntry next) { return append(stored, std::move(next)); })) {
        return refusal;
    }
    const bool wasOpen = stored.summary->state == CaseState::Open;
    stored.summary = std::make_shared<const CaseSummary>(stored.live.summarise(*stored.summary));
    writeSummaryAndTally(stored);
    rebuilt_.erase(stored.journal);
    if (const bool isOpen = stored.summary->state == CaseState::Open;
        stored.live.charter().isShared() && !(isOpen && wasOpen)) {
        links().setOpen(stored.journal, isOpen);
    }
    return std::nullopt;
}

Refusal CaseRepository::append(StoredCase& stored, CaseEntry entry) {
    auto outcome = stored.live.apply(entry);
    if (auto refusal = outcome ? post(stored, entry, *outcome) : outcome.problem()) {
        return refusal;
    }
    stored.head = Journal(context_, stored.journal).append(entryText(entry, stored.live.edition()));
    clearDrafts(stored, entry);
    return std::nullopt;
}

void CaseRepository::clearDrafts(const StoredCase& stored, const CaseEntry& entry) {
    for (const CaseEntry::Agreement& agreement : entry.agreed) {
        const CaseEvent* agreed = stored.live.history().agreementOf(agreement.round);
        if (!agreed || !agreed->choice || agreed->choice->kind == Choice::Sign ||
            !stored.live.hosts(agreed->choice->by)) {
            continue;
        }
        const CaseEvent& event = *agreed;
        const StepRecord& record = stored.live.recordOf(event.choice->by);
        const Performance* made = record.of(agreement.round);
        const std::vector<std::string> keys =
            DraftKeys(record.matrix(), *event.choice, made ? made->pass : record.passOf(event.choice->action))
                .all();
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
    if (const auto known = std::ranges::find(open_, id, idOf); known != open_.end()) {
        if (Journal(context_, (*known)->journal).endsAt((*known)->head)) {
            std::rotate(known, known + 1, open_.end());
            return open_.back();
        }
        // It is read anew, so that a view of it stays as it was shown.
        open_.erase(known);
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
            list(summary.id, std::make_shared<const CaseSummary>(summary));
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

std::optional<CaseSummary> CaseRepository::storedSummary(const Database::Row& row) const {
    const std::string text = context_.seal.open(sealed::summary, row.text(2), row.integer(0));
    if (row.text(3) != tagOf("plenum summary", row.integer(0), text)) {
        return std::nullopt;
    }
    auto summary = readSummary(text);
    return summary && summary->id == row.text(1) ? std::optional(std::move(*summary)) : std::nullopt;
}

std::shared_ptr<const CaseSummary> CaseRepository::summaryIn(const Database::Row& row) {
    if (auto summary = storedSummary(row)) {
        return std::make_shared<const CaseSummary>(std::move(*summary));
    }
    const auto rebuilt = open(row.text(1));
    return rebuilt ? (*rebuilt)->summary : std::make_shared<const CaseSummary>(CaseSummary{row.text(1)});
}

const CaseRepository::Summaries& CaseRepository::summaries() {
    catchUp();
    if (summaries_) {
        return *summaries_;
    }
    Summaries all;
    for (const auto& row : context_.database.run(selectCases)) {
        all.emplace(row.text(1), summaryIn(row));
    }
    current_.clear();
    std::ranges::copy_if(all, std::inserter(current_, current_.end()),
                         [](const auto& each) { return !each.second->isOver(); });
    return summaries_.emplace(std::move(all));
}

const CaseRepository::Summaries& CaseRepository::current() {
    summaries();
    return current_;
}

PatientRegister& CaseRepository::allPatients() {
    std::ranges::for_each(summaries(), [this](const auto& each) { patientOf(*each.second); });
    return patients_;
}

PatientRegister::Shared CaseRepository::patientOf(const CaseSummary& summary) {
    return summary.roles.empty() ? patients_.ofCase(summary.id)
                                 : patients_.ofCase(summary.id, summary.patient);
}

} // namespace plenum
