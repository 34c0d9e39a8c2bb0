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

const std::string& idOf(const std::shared_ptr<StoredCase>& stored) {
    return stored->live.charter().id;
}

} // namespace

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
    current_.reset();
    seen_.reset();
    patients_.forget();
}

std::set<std::string> CaseRepository::upgradeAll() {
    std::set<std::string> editions;
    for (const auto& row : context_.database.run("SELECT id FROM cases ORDER BY id")) {
        const auto stored = open(row.text(0));
        if (auto refusal = stored ? settle(**stored) : std::nullopt) {
            throw Database::Failure(*refusal);
        }
        if (stored) {
            editions.insert((*stored)->summary->edition);
            patientOf(*(*stored)->summary);
        }
    }
    patients_.saveAll();
    open_.clear();
    rebuilt_.clear();
    return editions;
}

Result<std::shared_ptr<StoredCase>> CaseRepository::begin(std::shared_ptr<const Edition> edition,
                                                          Charter charter, const Stamp& stamp,
                                                          const std::string& patient) {
    const bool isOwn = stamp.station.empty();
    const auto entry = patients_.place(charter.id, charter.patient, isOwn ? patient : charter.patientId);
    if (isOwn) {
        charter.patientId = patients_.lastingIdOf(*entry);
    }
    const auto stored =
        std::make_shared<StoredCase>(StoredCase{{std::move(edition), charter, stations_.key(), stamp.at},
                                                Journal::create(context_, charter.id).id()});
    context_.database.run("INSERT INTO cases (journal, id, summary, tag) VALUES (?, ?, '', x'')",
                          stored->journal, charter.id);
    if (auto refusal = noteUse(context_, stamp.person, "case",
                               isOwn ? "Started a case" : "Invited this station to a case", charter.id)) {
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
    const auto* identified =
        entry.stamp.station.empty() ? nullptr : std::get_if<CaseEntry::Identified>(&entry.input);
    const auto told =
        identified ? std::optional(std::pair(entry.stamp, identified->isAnother)) : std::nullopt;
    auto refusal = append(stored, std::move(entry));
    refusal = refusal ? refusal : settle(stored);
    if (!refusal && stored.summary->state != CaseState::Open) {
        Deliveries(context_).want(stored.journal);
    } else if (!refusal && (amends || wasOver)) {
        // What the hospital's record holds of a case that is open again must not stay wrong until it ends.
        Deliveries(context_).wantAgain({stored.live.charter().id});
    }
    if (!refusal && told) {
        refusal = takeIdentity(stored, told->first, told->second);
    }
    const bool usesChart = stored.summary->asksChart || !stored.summary->chartNames.empty();
    return refusal || !usesChart ? refusal : unsettle(*patientOf(*stored.summary));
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
        list(summary.id, std::make_shared<const CaseSummary>(summary));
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

PatientRegister::Shared CaseRepository::patientOf(const CaseSummary& summary) {
    return summary.roles.empty() ? patients_.ofCase(summary.id)
                                 : patients_.ofCase(summary.id, summary.patient);
}

} // namespace plenum
