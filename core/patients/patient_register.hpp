#pragma once

#include "core/patients/patient_entry.hpp"
#include "core/storage/store_context.hpp"

#include <unordered_map>
#include <unordered_set>

namespace plenum {

/// Which cases are of one patient. It asks nobody's authority: `Patients` does that. Use it within a
/// transaction.
///
/// A new case is of the patient who was picked for it; or else of the one with the same number, name and
/// birth.
class PatientRegister {
public:
    /// An entry, with what it is looked up by.
    struct Listing : PatientEntry {
        std::string numberKey = {};
        std::string nameKey = {};
        /// The `searchKey` of its name, number and bed.
        std::string searchText = {};
    };

    using Shared = std::shared_ptr<const Listing>;

    explicit PatientRegister(StoreContext& context) : context_(context) {}

    /// The entry that stands for the patient of a case. Null if none has the case.
    Shared ofCase(const std::string& id);
    /// The same for a case that began with these details. If its entry has been lost, it goes by them.
    Shared ofCase(const std::string& id, const Patient& details);
    /// Gives a new case its patient: the entry with the id or the lasting id `known`, if that has these
    /// details.
    Shared place(const std::string& id, const Patient& details, const std::string& known);
    /// Takes a case from its patient, and places it anew by these details.
    void moveCase(const std::string& id, const Patient& details);
    /// By which other stations know an entry, whatever becomes of its details.
    std::string lastingIdOf(const PatientEntry& entry) const;
    /// For an upgrade: writes the entries that `ofCase` has made.
    void saveAll();
    /// Null if there is none.
    Shared find(const std::string& id);

    /// The entries that are joined to it, directly or not.
    std::vector<Shared> partsOf(const PatientEntry& entry) const;
    /// Those who are admitted or have a bed.
    std::vector<Shared> onWard();
    std::vector<Shared> withNumber(std::string_view number) const;
    /// The other patients that these details clash with. `own` is the entry that has them, if any.
    std::vector<std::pair<Shared, Clash>> clashesOf(const Patient& details, const Listing* own) const;
    bool hasClash(const Listing& entry) const;
    /// Those of the patients whose name is like that of another of them.
    const std::unordered_set<const Listing*>& similarAmong(std::vector<Shared> patients);
    /// Whether it was among those that the last call of that returned.
    bool isSimilar(const Listing* entry) const { return similar_.contains(entry); }
    /// Takes the place of the entry with its id, here and on disk.
    void save(PatientEntry entry);

    /// Call it when a transaction has ended. If that failed, what it saved is forgotten.
    void settle(bool isCommitted);
    /// Takes in the rows that another connection has written.
    void followTable();
    void forget();

private:
    using Index = std::unordered_multimap<std::string, std::shared_ptr<Listing>>;

    void load();
    void take(const Database::Row& row);
    std::shared_ptr<Listing> add(PatientEntry entry);
    void write(const PatientEntry& entry);
    Shared survivorOf(Shared entry) const;

    StoreContext& context_;
    bool isLoaded_ = false;
    bool hasUncommitted_ = false;
    /// Of the rows that have been read or written, by id.
    std::map<std::string, Bytes> tags_;
    /// How long the journal of patients was then.
    std::int64_t followed_ = 0;
    std::unordered_map<std::string, std::shared_ptr<Listing>> byId_;
    std::unordered_map<std::string, std::shared_ptr<Listing>> byCase_;
    Index byNumber_;
    /// By the id of the entry that each is joined to.
    Index byJoin_;
    Index byNameAndBirth_;
    /// The last question to `similarAmong`, and its answer.
    std::vector<Shared> compared_;
    std::unordered_set<const Listing*> similar_;
};

} // namespace plenum
