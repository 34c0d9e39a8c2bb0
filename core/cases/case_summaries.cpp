// The summary and the tally that are kept beside each journal, and the lists of them in memory.

#include "core/base/text.hpp"
#include "core/cases/case_repository.hpp"

#include <algorithm>

namespace plenum {
namespace {

constexpr std::int64_t mostRoundsTallied = 200;

} // namespace

Bytes CaseRepository::tagOf(std::string_view what, std::int64_t journal, std::string_view text) const {
    return context_.keys.tag(digestOf({what, cat(journal), "", text}));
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
        current_.reset();
        patients_.forget();
    } else if (journal > Journal::ofStation && (summaries_ || current_)) {
        const auto known = std::ranges::find(open_, journal, &StoredCase::journal);
        const bool isCurrent = known != open_.end() && Journal(context_, journal).endsAt((*known)->head);
        list(row.text(1), isCurrent ? (*known)->summary : summaryIn(row));
    }
}

void CaseRepository::list(const std::string& id, const std::shared_ptr<const CaseSummary>& summary) {
    if (current_ && summary->isOver()) {
        current_->erase(id);
    } else if (current_) {
        current_->insert_or_assign(id, summary);
    }
    if (summaries_) {
        summaries_->insert_or_assign(id, summary);
    }
}

void CaseRepository::writeSummary(std::int64_t journal, const CaseSummary& summary) {
    const std::string text = summaryText(summary);
    context_.database.run("UPDATE cases SET is_over = ?, summary = ?, tag = ? WHERE journal = ?",
                          std::int64_t{summary.isOver()}, context_.seal.close(sealed::summary, text, journal),
                          Blob{tagOf("plenum summary", journal, text)}, journal);
}

void CaseRepository::writeSummaryAndTally(const StoredCase& stored) {
    // Writing a long case's tally at every step would make each dearer than the last. A report opens such a
    // case instead.
    const bool isKept =
        stored.live.round().number <= mostRoundsTallied || stored.summary->state != CaseState::Open;
    const std::string tally = isKept ? tallyText(tallyOf(stored.live)) : "";
    const std::string text = summaryText(*stored.summary);
    context_.database.run(
        "UPDATE cases SET is_over = ?, summary = ?, tag = ?, tally = ?, tally_tag = ? WHERE journal = ?",
        std::int64_t{stored.summary->isOver()}, context_.seal.close(sealed::summary, text, stored.journal),
        Blob{tagOf("plenum summary", stored.journal, text)},
        context_.seal.close(sealed::tally, tally, stored.journal),
        Blob{tagOf("plenum tally", stored.journal, tally)}, stored.journal);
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

CaseRepository::Summaries CaseRepository::summariesWhere(std::string_view condition) {
    Summaries found;
    for (const auto& row : context_.database.run(cat(selectCases, " WHERE ", condition))) {
        found.emplace(row.text(1), summaryIn(row));
    }
    return found;
}

const CaseRepository::Summaries& CaseRepository::summaries() {
    catchUp();
    return summaries_ ? *summaries_ : summaries_.emplace(summariesWhere("1"));
}

const CaseRepository::Summaries& CaseRepository::current() {
    catchUp();
    if (!current_) {
        current_ = summariesWhere("NOT is_over");
        std::erase_if(*current_, [](const auto& each) { return each.second->isOver(); });
    }
    return *current_;
}

std::shared_ptr<const CaseSummary> CaseRepository::summaryOf(const std::string& id) {
    // The lists lack what the change in progress has done.
    if (!isChanging_ && current().contains(id)) {
        return current().at(id);
    }
    const auto rows = context_.database.run(cat(selectCases, " WHERE id = ?"), id);
    return rows.empty() ? nullptr : summaryIn(rows[0]);
}

std::vector<std::shared_ptr<const CaseSummary>> CaseRepository::casesOf(const PatientEntry& entry) {
    std::vector<std::string> ids = entry.cases;
    for (const auto& part : patients_.partsOf(entry)) {
        std::ranges::copy(part->cases, std::back_inserter(ids));
    }
    std::vector<std::shared_ptr<const CaseSummary>> cases;
    std::ranges::transform(ids, std::back_inserter(cases),
                           [this](const std::string& id) { return summaryOf(id); });
    std::erase(cases, nullptr);
    return cases;
}

} // namespace plenum
