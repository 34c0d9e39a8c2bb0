// Writing to the ward, and following it.

#include "core/ward/workstation.hpp"

#include "core/journals/postgres_journals.hpp"

#include <algorithm>

namespace plenum {
namespace {

constexpr std::string_view changedSetting = "ward changed at";

Problem behindTheWard() {
    return {cat(Database::Observer::behind),
            phrase("Other workstations kept changing this while it was being saved."), phrase("Try again.")};
}

Problem shutOut() {
    return {"workstation-revoked",
            phrase("The ward has a new key, which this workstation has not been given."),
            phrase("It has been revoked, or has an earlier key file. An administrator can join it to the "
                   "ward anew.")};
}

} // namespace

Workstation::Workstation(StoreContext& context, KeptRows& rows, const Membership& own, Cases cases)
    : context_(context), rows_(rows), cases_(std::move(cases)), keys_(own.seed),
      server_(std::make_unique<PostgresJournals>(own.server, own.ward)) {
    context_.appended.emplace();
}

Workstation::~Workstation() = default;

Result<Membership> Workstation::membership() {
    return context_.database.read([this] { return Result(Membership::of(context_).value()); });
}

Refusal Workstation::moveTo(const std::string& server) {
    Refusal refusal = context_.database.write([&] {
        Membership own = Membership::of(context_).value();
        own.server = server;
        own.save(context_);
        connectTo(std::make_unique<PostgresJournals>(server, own.ward));
        return Refusal();
    });
    return refusal ? refusal : catchUp();
}

Result<std::int64_t> Workstation::position() {
    return context_.database.read([this] { return Result(copy_.last().position); });
}

DateTime Workstation::changedAt() {
    const auto text = context_.database.read([this] { return Result(context_.setting(changedSetting)); });
    return DateTime(Duration(text ? std::atoll(text->c_str()) : 0));
}

bool Workstation::isWhole() {
    const auto last =
        context_.database.run("SELECT box, request FROM appends ORDER BY position DESC LIMIT 1");
    return !last.empty() &&
           !open(last[0].text(0), last[0].text(1), Membership::of(context_).value()).isUnfinished;
}

void Workstation::revoke(const Bytes& workstation, const StoreKey& next) {
    nameRequest(requestOfKey(next.id()));
    revoking_.emplace(workstation, next);
}

void Workstation::beginning() {
    rows_.beginning();
    context_.appended->clear();
    // Who may do what, and with which key, is in the station's journal. So all work rests on that.
    context_.restsOn = {Journal::ofStation};
    revoking_.reset();
    // What the server has is safe without waiting for this disk. What is kept while it is away is not.
    context_.database.run(trouble_ ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
}

std::string Workstation::pack(Change& change, Membership& own) {
    for (const JournalPart& part : change.parts) {
        change.summaries.push_back(part.journal > Journal::ofStation ? rows_.summaryOf(part.journal) : "");
    }
    if (!revoking_) {
        return boxOf(change, request_, keys_, own.key());
    }
    const auto& [revoked, next] = *revoking_;
    change.revokes = revoked;
    for (const KnownWorkstation& each : workstationsIn(context_)) {
        if (const auto shared = keys_.sharedWith(each.key);
            shared && !each.isRevoked && each.key != revoked) {
            change.nextKey.emplace(each.key, seal(*shared, next.bytes()));
        }
    }
    own.keys.emplace(next.id(), next);
    return boxOf(change, request_, keys_, own.key(), &next);
}

void Workstation::committing() {
    rows_.committing();
    if (context_.appended->empty()) {
        return;
    }
    if (givesUpEarly_ && trouble_) {
        throw Database::Failure(*trouble_);
    }
    request_ = request_.empty() ? newRequest() : request_;
    Membership own = Membership::of(context_).value();
    Change change{
        .parts = std::exchange(*context_.appended, {}), .at = context_.now(), .by = key(), .name = own.name};
    // A new key must reach every workstation, also one that has only just joined.
    Journals::Append append{request_, pack(change, own), change.growths(), revoking_.has_value()};
    for (const std::int64_t journal : context_.restsOn) {
        if (std::ranges::count(append.growths, journal, &Journals::Growth::journal) == 0) {
            const std::int64_t length = Journal(context_, journal).head().length;
            append.growths.push_back({journal, length, length});
        }
    }
    const auto receipt = server_->append(copy_.last(), append);
    trouble_ = receipt ? Refusal() : receipt.problem();
    if (trouble_ && trouble_->code == "store-unsure") {
        trouble_ = Problem{cat(serverUnreachable), phrase("The ward's server does not answer.")};
    }
    if (insist(receipt).outcome == Journals::Receipt::Behind) {
        throw Database::Failure(behindTheWard());
    }
    try {
        awaitPlace(append, *receipt, change, own);
    } catch (const Database::Failure& failure) {
        if (failure.problem.code == alreadySaved) {
            throw;
        }
        trouble_ = failure.problem;
        throw Database::Failure(
            {"store-unsure",
             phrase("The ward's server has taken this, but it cannot be shown here yet. %1",
                    failure.problem.message),
             phrase("Do not act on it or enter it again yet. Look at the record once the server is back.")});
    }
}

/// Takes in what other workstations wrote to other journals just before, and then notes this change as the
/// server has it.
void Workstation::awaitPlace(const Journals::Append& append, const Journals::Receipt& receipt,
                             const Change& change, Membership& own) {
    // The request may also be known from an earlier try, whose entries are not those that this one has made.
    if (receipt.outcome == Journals::Receipt::Known && insist(server_->find(append.request)) != append.box) {
        throw Database::Failure({cat(alreadySaved), phrase("This had been saved already.")});
    }
    for (Journals::Mark mark = copy_.last(); mark.position + 1 != receipt.position; mark = copy_.last()) {
        const auto page = insist(
            server_->read(mark, std::clamp<std::int64_t>(receipt.position - mark.position - 1, 0, pageSize)));
        if (!page || page->empty()) {
            throw Database::Failure(behindTheWard());
        }
        takeAll(*page, own);
    }
    const Journals::Kept kept{copy_.last().after(append.request), append.request, append.box};
    admit(kept, change, own);
    context_.set(changedSetting, cat(context_.now().time_since_epoch().count()));
}

Change Workstation::open(std::string_view box, const std::string& request, const Membership& own) const {
    const auto key = own.keys.find(insist(labelOf(box)).key);
    return insist(key == own.keys.end() ? alteredOnServer(phrase("An entry has been altered or moved."))
                                        : changeIn(box, request, key->second));
}

void Workstation::takeAll(const std::vector<Journals::Kept>& page, Membership& own) {
    for (const Journals::Kept& kept : page) {
        // Another process of this workstation may have got there first.
        if (const Journals::Mark last = copy_.last(); kept.mark.position > last.position) {
            if (kept.mark != last.after(kept.request)) {
                throw Database::Failure(alteredOnServer(phrase("An entry has been removed or moved.")));
            }
            for (const Change change = take(kept, own); const JournalPart& part : change.parts) {
                if (part.journal > Journal::ofStation) {
                    cases_.grown(part);
                }
            }
        }
    }
    rows_.forgetChanges();
}

Change Workstation::take(const Journals::Kept& kept, Membership& own) {
    Change change = open(kept.box, kept.request, own);
    // Whoever has the key that is in use may join, and a revoked workstation lacks that.
    if (insist(labelOf(kept.box)).key != own.currentKey ||
        !context_.database.run("SELECT 1 FROM workstations WHERE key = ? AND revoked", hexText(change.by))
             .empty()) {
        throw Database::Failure(
            alteredOnServer(phrase("An entry comes from a workstation that had been revoked.")));
    }
    for (std::size_t index = 0; index < change.parts.size(); ++index) {
        const JournalPart& part = change.parts[index];
        Journal journal(context_, part.journal);
        if (!journal.leadsTo(part)) {
            throw Database::Failure(alteredOnServer(phrase("An entry has been removed or moved.")));
        }
        journal.take(part);
        for (const auto& [body, signature] : part.entries) {
            rows_.apply(part.journal, body);
        }
        if (!change.summaries[index].empty()) {
            rows_.applySummary(change.summaries[index]);
        }
    }
    admit(kept, change, own);
    return change;
}

void Workstation::admit(const Journals::Kept& kept, const Change& change, Membership& own) {
    Database& database = context_.database;
    copy_.add(kept);
    database.run("DELETE FROM outgoing WHERE request = ?", kept.request);
    database.run("INSERT INTO workstations VALUES (?1, ?2, 0, ?3) ON CONFLICT DO UPDATE SET heard = ?3",
                 hexText(change.by), change.name, change.at.time_since_epoch().count());
    if (!change.revokes.empty()) {
        database.run("UPDATE workstations SET revoked = 1 WHERE key = ?", hexText(change.revokes));
        takeNextKey(kept, change, own);
    }
}

void Workstation::takeNextKey(const Journals::Kept& kept, const Change& change, Membership& own) {
    const auto forUs = change.nextKey.find(key());
    const auto shared = keys_.sharedWith(change.by);
    const auto bytes =
        forUs != change.nextKey.end() && shared ? unseal(*shared, forUs->second) : std::nullopt;
    if (const auto next = StoreKey::read(hexText(bytes.value_or(Bytes())))) {
        own.keys.emplace(next->id(), *next);
    }
    const auto next =
        std::ranges::find(own.keys, kept.request, [](const auto& each) { return requestOfKey(each.first); });
    if (next == own.keys.end() || change.revokes == key()) {
        throw Database::Failure(shutOut());
    }
    own.currentKey = next->first;
    own.save(context_);
    rows_.forgetChanges();
}

Refusal Workstation::follow() {
    // A server that loses its past again and again is left until the next call.
    constexpr int mostLosses = 20;
    for (int losses = 0; losses < mostLosses;) {
        const auto page = insist(server_->read(copy_.last(), pageSize));
        if (!page) {
            ++losses;
            reconcile();
            continue;
        }
        Refusal refusal = page->empty() ? std::nullopt : context_.database.write([&] {
            context_.checkSeal();
            Membership own = Membership::of(context_).value();
            takeAll(*page, own);
            context_.set(changedSetting, cat(context_.now().time_since_epoch().count()));
            return Refusal();
        });
        if (refusal || std::ssize(*page) < pageSize) {
            return refusal;
        }
    }
    return behindTheWard();
}

Refusal Workstation::catchUp() {
    const std::string interrupted = std::exchange(request_, {});
    trouble_ = Database::alone([this] { return follow(); });
    if (!trouble_) {
        trouble_ = Database::alone([this] { return returnLost(); });
    }
    request_ = interrupted;
    return trouble_;
}

Refusal Workstation::synchronise() {
    Database& database = context_.database;
    Refusal refusal = catchUp();
    return refusal ? refusal : Database::alone([&]() -> Refusal {
        for (const auto& row :
             database.run("SELECT request, content FROM outgoing WHERE is_note ORDER BY rowid")) {
            Refusal unsent = database.write([&] {
                nameRequest(row.text(0));
                if (!copy_.has(row.text(0))) {
                    Journal(context_, Journal::ofWorkstation(key()))
                        .append(context_.seal.mustOpen(sealed::outgoing, row.text(1), row.text(0)));
                }
                return Refusal();
            });
            if (unsent && unsent->code != alreadySaved) {
                return unsent;
            }
        }
        return std::nullopt;
    });
}

Refusal Workstation::audit() {
    return Database::alone([this]() -> Refusal {
        for (Journals::Mark mark;;) {
            const auto here = insist(copy_.read(mark, pageSize)).value();
            if (here.empty()) {
                return std::nullopt;
            }
            const auto there = insist(server_->read(mark, std::ssize(here)));
            const auto whole = [](const Journals::Kept& each) {
                return std::tie(each.mark, each.request, each.box);
            };
            if (!there || !std::ranges::equal(here, *there, {}, whole, whole)) {
                return alteredOnServer(phrase("An entry has been altered or moved."));
            }
            mark = here.back().mark;
        }
    });
}

} // namespace plenum
