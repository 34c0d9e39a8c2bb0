#pragma once

#include "core/cases/cases.hpp"
#include "core/storage/backup_shelf.hpp"
#include "core/store/charts.hpp"
#include "core/store/patients.hpp"
#include "core/ward/workstation.hpp"

#include <mutex>

namespace plenum {

/// A folder of people, workflows and cases, for the thread that opened it. See docs/store.md.
class Store {
public:
    enum class Use {
        /// Makes the store if there is none, and keeps other such users out.
        Work,
        /// The same, for a store that must be there already.
        Resume,
        /// Beside whoever may be working in it. Cases cannot be changed.
        Read
    };

    /// Gives the tables that this Plenum comes with.
    using Bundle = std::function<std::vector<Draft>()>;

    /// Reaches a ward's journals, by its connection string and the ward's id. With none, that is PostgreSQL.
    using Connect = std::function<std::unique_ptr<Journals>(const Membership&)>;

    /// Without a clock, it is the system's. A sealed store needs its key, and one that is made with a key is
    /// sealed. A store from an earlier Plenum is upgraded, and gets its mended workflows from the bundle.
    static Result<std::unique_ptr<Store>> open(const std::string& path, Use use = Use::Work, Clock clock = {},
                                               const std::optional<StoreKey>& key = {},
                                               const Bundle& bundle = {});
    /// Makes a new workstation of the ward that has `key`, in a folder that has no store. In store_wards.cpp.
    static Result<std::unique_ptr<Store>> join(const std::string& path, const StoreKey& key,
                                               const Membership& own, Clock clock = {},
                                               const Connect& connect = {});
    /// Whether opening it would upgrade it, which is slow.
    static bool needsUpgrade(const std::string& path);
    /// The `StoreKey::id` of the key that a store needs, if it is sealed.
    static std::string keyIdAt(const std::string& path);
    /// In the user's data folder.
    static std::string usualPath();
    /// Also if its database has been lost.
    static bool existsAt(const std::string& path);
    /// The backup that `restore` would take: none unless the database is lost or cannot be read at all.
    static std::optional<Backup> offerFor(const std::string& path);
    /// Puts that backup in the place of such a database, whose remains are kept.
    static Result<Backup> restore(const std::string& path);
    Store(const Store&) = delete;
    Store& operator=(const Store&) = delete;
    ~Store();

    std::string path() const;
    DateTime now() const { return context_.now(); }
    People& people() { return people_; }
    Library& library() { return library_; }
    Stations& stations() { return stations_; }
    Cases& cases() { return cases_; }
    Patients& patients() { return patients_; }
    Charts& charts() { return charts_; }

    /// Null unless it is a workstation of a ward.
    Workstation* ward() const { return ward_.get(); }
    /// Puts this sealed store's whole history on a server, under its key, and makes it the first workstation.
    /// If the sending is cut short it is one all the same, and sends the rest when it next reaches the
    /// server.
    Refusal makeWard(Membership own, const std::string& by, const Connect& connect = {});
    /// From here on, all that is written is kept in journals, and in a ward goes to its server. Call it anew
    /// if another connection has made a ward of the store.
    Refusal beginKeeping();
    /// Shuts a workstation out for good, by its name or its fingerprint. `next` becomes the ward's key.
    Refusal revokeWorkstation(const Actor& actor, std::string_view name, const StoreKey& next);

    /// Makes the first person, and adds any `illustrations` in nobody's name: all or nothing.
    Result<Actor> found(const Person& person, const Passphrase& passphrase,
                        const std::vector<FrozenWorkflow>& illustrations);

    /// Writes a store as this one is at one moment, into a folder that is new or empty, and audits it. If
    /// that fails, nothing is left there.
    Refusal backUp(const Actor& actor, const std::string& path);
    /// The latest automatic backup is an hour old, or was made under another key.
    bool isBackupDue() const;
    /// A job that any thread may run while the store is in use. It makes the next automatic backup, and thins
    /// out the others.
    std::function<Refusal()> backingUp() const;
    /// Has those made within `parent` from now on.
    Refusal keepBackupsIn(const Actor& actor, const std::string& parent);

    /// Unset for a plain store.
    const std::optional<StoreKey>& key() const { return context_.seal.key(); }
    /// Seals the store, or replaces its key, all at once or not at all. Whoever has its files and its key may
    /// do so. `by` is for the journal.
    Refusal seal(const StoreKey& key, const std::string& by);
    /// The same in two parts: a job that any thread may run while nothing else uses the store, and what must
    /// follow it here, however it went.
    std::function<Refusal()> sealing(const StoreKey& key, const std::string& by) const;
    void afterSealing(const StoreKey& key);

    /// These ask nobody's authority, and are for the audit, the event log, the network and tests.
    StoreContext& context() { return context_; }
    CaseRepository& repository() { return repository_; }

private:
    Store(std::unique_ptr<Folder> folder, const Bytes& seed, const std::optional<StoreKey>& key, Use use,
          Clock clock);
    static Result<std::unique_ptr<Store>> openOrJoin(const std::string& path, Use use, Clock clock,
                                                     const std::optional<StoreKey>& key, const Bundle& bundle,
                                                     const Introduction* ward);
    Refusal prepare(std::int64_t schema, Use use, const Bundle& bundle, const Introduction* ward);
    void fill(std::int64_t schema, const Bundle& bundle);

    std::unique_ptr<Folder> folder_;
    Bytes seed_;
    /// Held by the jobs, so that no backup is finished under a key that has just been replaced.
    std::shared_ptr<std::mutex> upkeep_ = std::make_shared<std::mutex>();
    StoreContext context_;
    KeptRows rows_{context_};
    People people_{context_};
    Library library_{context_, people_};
    Stations stations_{context_, people_};
    CaseRepository repository_;
    Cases cases_{context_, people_, library_, stations_, repository_};
    Patients patients_{context_, people_, repository_};
    Charts charts_{context_, people_, library_, repository_, patients_};
    std::unique_ptr<Workstation> ward_;
};

} // namespace plenum
