#include "core/store/store.hpp"

#include "core/base/text.hpp"
#include "core/storage/folder.hpp"
#include "core/storage/journal.hpp"
#include "core/storage/schema.hpp"
#include "core/storage/sealing.hpp"

#include <QStandardPaths>

namespace plenum {
namespace {

DateTime systemTime() {
    return std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
}

constexpr std::int64_t firstSchemaThatVouchesForPeople = 4;

struct Glance {
    std::int64_t schema = 0;
    KeyLock lock = {};
};

/// Looks without leaving a trace: a connection that may write would fold a left-over log into the
/// database, and one that may not would leave a new log behind.
Result<Glance> glanceAt(const Folder& folder) {
    const auto unmade = [&]() -> Result<Glance> {
        if (!folder.hasHeldAStore()) {
            return Glance();
        }
        return Problem{"store-lost",
                       phrase("This folder has held a store, but its plenum.db is missing or empty."),
                       phrase("Restore a backup. For a new store, name another folder.")};
    };
    if (!folder.hasDatabase()) {
        return unmade();
    }
    Database database(folder.database(), folder.hasLog());
    return database.read([&]() -> Result<Glance> {
        const auto schema = schemaOf(database);
        if (!schema) {
            return schema.problem();
        }
        return *schema == 0 ? unmade() : Glance{*schema, KeyLock::of(database)};
    });
}

Result<Bytes> seedOfNewStore(const Folder& folder, bool isSealed) {
    if (auto refusal = folder.beginMaking()) {
        return *refusal;
    }
    if (isSealed) {
        return randomBytes(Keys::seedBytes);
    }
    const Refusal refusal = folder.seed() ? std::nullopt : folder.writeSeed(randomBytes(Keys::seedBytes));
    return refusal ? *refusal : folder.seed();
}

} // namespace

Store::Store(std::unique_ptr<Folder> folder, const Bytes& seed, const std::optional<StoreKey>& key, Use use,
             Clock clock)
    : folder_(std::move(folder)), seed_(seed),
      context_(folder_->database(), seed, key, clock ? std::move(clock) : systemTime),
      repository_(context_, library_, stations_, use != Use::Read) {
    context_.database.takeTurnsAt(folder_->turnFile());
}

Store::~Store() = default;

std::string Store::usualPath() {
    return (QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/store").toStdString();
}

bool Store::existsAt(const std::string& path) {
    const Folder folder(path);
    const auto glance = glanceAt(folder);
    return !glance || glance->schema > 0;
}

std::optional<Backup> Store::offerFor(const std::string& path) {
    const auto glance = glanceAt(Folder(path));
    const std::vector<Backup> backups = BackupShelf(path).all();
    const bool isBeyondUse = !glance && isAmong(glance.problem().code, {"store-lost", "store-damaged"});
    return isBeyondUse && !backups.empty() ? std::optional(backups.front()) : std::nullopt;
}

std::string Store::path() const {
    return folder_->path();
}

std::string Store::keyIdAt(const std::string& path) {
    const auto glance = glanceAt(Folder(path));
    return glance ? glance->lock.keyId : "";
}

bool Store::needsUpgrade(const std::string& path) {
    const auto glance = glanceAt(Folder(path));
    return glance && glance->schema > 0 && glance->schema < currentSchema();
}

Result<std::unique_ptr<Store>> Store::open(const std::string& path, Use use, Clock clock,
                                           const std::optional<StoreKey>& key, const Bundle& bundle) {
    return openOrJoin(path, use, std::move(clock), key, bundle, nullptr);
}

Result<std::unique_ptr<Store>> Store::openOrJoin(const std::string& path, Use use, Clock clock,
                                                 const std::optional<StoreKey>& key, const Bundle& bundle,
                                                 const Introduction* ward) {
    auto folder = std::make_unique<Folder>(path);
    const Problem noStore{"no-store", phrase("There is no store in this folder."),
                          phrase("Check the name given to --store.")};
    if (use != Use::Work && !folder->hasDatabase() && !folder->hasHeldAStore()) {
        return noStore;
    }
    if (auto refusal = use != Use::Read ? folder->lock() : std::nullopt) {
        return *refusal;
    }
    const auto glance = glanceAt(*folder);
    if (!glance) {
        return glance.problem();
    }
    const std::int64_t schema = glance->schema;
    if (schema == 0 && use != Use::Work) {
        return noStore;
    }
    // An earlier Plenum that is still working in the store must not have its tables changed under it.
    if (auto refusal = use == Use::Read && schema < currentSchema() ? folder->lock() : std::nullopt) {
        return *refusal;
    }
    const auto seed =
        schema == 0 ? seedOfNewStore(*folder, key.has_value()) : glance->lock.seedWith(key, *folder);
    if (auto refusal = !seed ? seed.problem() : use == Use::Read ? std::nullopt : folder->makePrivate()) {
        return *refusal;
    }
    std::unique_ptr<Store> store(
        new Store(std::move(folder), ward && schema == 0 ? ward->seed : *seed, key, use, std::move(clock)));
    if (auto refusal = store->prepare(schema, use, bundle, ward)) {
        return *refusal;
    }
    if (auto refusal = use == Use::Read ? std::nullopt : store->folder_->endMaking()) {
        return *refusal;
    }
    // A ward goes on even if the disk has no room for this. Team says that it is still to be done.
    std::ignore = key && use != Use::Read ? sweep(store->context_, *store->folder_) : std::nullopt;
    if (auto refusal = store->beginKeeping()) {
        return *refusal;
    }
    return store;
}

Refusal Store::beginKeeping() {
    return context_.database.read([this] {
        context_.database.observe(&rows_);
        if (const auto own = Membership::of(context_)) {
            ward_ = std::make_unique<Workstation>(
                context_, rows_, *own,
                Workstation::Cases{[this](const JournalPart& part) { repository_.noteGrowth(part); },
                                   [this](const JournalPart& part) { return repository_.salvage(part); },
                                   [this] { repository_.forget(); }});
            context_.database.observe(ward_.get());
            cases_.belongTo(*ward_);
        }
        return Refusal();
    });
}

void Store::fill(std::int64_t schema, const Bundle& bundle) {
    library_.upgrade(bundle && schema > 0 ? bundle() : std::vector<Draft>(), repository_.upgradeAll());
    if (schema < firstSchemaThatVouchesForPeople) {
        people_.vouchForAll();
    }
    rows_.journalAll(false);
    noteAtStation(context_, {}, "store",
                  cat(schema == 0 ? "Made" : "Upgraded", " the store, of version ", currentSchema()));
}

Refusal Store::prepare(std::int64_t schema, Use use, const Bundle& bundle, const Introduction* ward) {
    Database& database = context_.database;
    auto refusal = Database::alone([&] {
        // A backup that is only being read stays as it is, to the byte.
        if (use != Use::Read) {
            database.run("PRAGMA journal_mode = WAL");
        }
        database.run("PRAGMA synchronous = FULL");
        database.run("PRAGMA foreign_keys = ON");
        return Refusal();
    });
    const std::string key = hexText(context_.keys.publicKey());
    const auto checkKey = [&]() -> Refusal {
        if (context_.setting("public key") != key) {
            return Problem{"wrong-key", phrase("The station.key in this folder belongs to another store."),
                           phrase("Copy the right one back from a backup.")};
        }
        return std::nullopt;
    };
    if (refusal || schema == currentSchema()) {
        return refusal ? refusal : database.read(checkKey);
    }
    return database.write([&] {
        migrate(database, schema);
        if (schema == 0) {
            context_.set("public key", key);
            Journal::create(context_);
            if (const std::optional<StoreKey> own = context_.seal.key()) {
                reseal(context_, seed_, *own);
            }
        }
        auto wrongKey = checkKey();
        if (!wrongKey && ward && schema == 0) {
            ward->membership.save(context_);
        } else if (!wrongKey) {
            fill(schema, bundle);
        }
        return wrongKey;
    });
}

Result<Actor> Store::found(const Person& person, const Passphrase& passphrase,
                           const std::vector<FrozenWorkflow>& illustrations) {
    return context_.database.write([&]() -> Result<Actor> {
        auto founder = people_.found(person, passphrase);
        for (const FrozenWorkflow& workflow : illustrations) {
            if (const auto published = founder ? library_.addVersion(workflow, {}) : founder.problem();
                !published) {
                return published.problem();
            }
        }
        return founder;
    });
}

std::function<Refusal()> Store::sealing(const StoreKey& key, const std::string& by) const {
    return [path = path(), seed = seed_, before = context_.seal.key(), now = context_.now, key, by,
            upkeep = upkeep_]() -> Refusal {
        const std::scoped_lock turn(*upkeep);
        const Folder folder(path);
        StoreContext context(folder.database(), seed, before, now);
        context.database.takeTurnsAt(folder.turnFile());
        Refusal refusal = Database::alone([&] {
            context.database.run("PRAGMA synchronous = FULL");
            return Refusal();
        });
        if (!refusal && context.seal.keyId() != key.id()) {
            refusal = context.database.write([&] {
                Refusal unnoted =
                    noteUse(context, by, "store", before ? "Replaced the store's key" : "Sealed the store");
                reseal(context, seed, key);
                return unnoted;
            });
        }
        return refusal ? refusal : sweep(context, folder);
    };
}

void Store::afterSealing(const StoreKey& key) {
    if (keyIdAt(path()) == key.id()) {
        context_.seal = Seal(key);
    }
}

Refusal Store::seal(const StoreKey& key, const std::string& by) {
    Refusal refusal = sealing(key, by)();
    afterSealing(key);
    return refusal;
}

} // namespace plenum
