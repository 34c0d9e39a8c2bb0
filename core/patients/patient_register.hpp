#pragma once

#include "core/patients/patient_entry.hpp"
#include "core/storage/store_context.hpp"

#include <unordered_map>
#include <unordered_set>

namespace plenum {

/// Which cases are of one patient. It asks nobody's authority: `Patients` does that. Use it within a
/// transaction.
///
/// Cases are of one patient if they began with the same number, name and birth. So most of the register
/// follows from the cases, wherever and by whichever release they were started, and an entry is written only
/// once someone changes it.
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

    /// The entry that stands for the patient of a case, which began with these details.
    Shared ofCase(const std::string& id, const Patient& details);
    /// The same, or null if the case has yet to be placed.
    Shared ofCase(const std::string& id);
    /// Null if there is none.
    Shared find(const std::string& id);

    // These know only of the cases that `ofCase` has been asked about.

    /// The entries that are joined to it, directly or not.
    std::vector<Shared> partsOf(const PatientEntry& entry) const;
    std::vector<Shared> withNumber(std::string_view number) const;
    /// The other patients that these details clash with. `own` is the entry that has them, if any.
    std::vector<std::pair<Shared, Clash>> clashesOf(const Patient& details, const Listing* own) const;
    bool hasClash(const Listing& entry) const;
    /// Those of the patients whose name is like that of another of them.
    const std::unordered_set<const Listing*>& similarAmong(std::vector<Shared> patients);
    /// Takes the place of the entry with its id, here and on disk. All cases must have been asked about.
    void save(PatientEntry entry);

    /// Call it when a transaction has ended. If that failed, what it saved is forgotten.
    void settle(bool isCommitted);
    /// Forgets all if the table has rows that were not written through this.
    void followTable();
    void forget();

private:
    using Index = std::unordered_multimap<std::string, std::shared_ptr<Listing>>;

    void load();
    std::shared_ptr<Listing> add(PatientEntry entry);
    void write(const PatientEntry& entry);
    Shared survivorOf(Shared entry) const;

    StoreContext& context_;
    bool isLoaded_ = false;
    bool hasUncommitted_ = false;
    /// Of the rows that have been read or written, by id.
    std::map<std::string, Bytes> tags_;
    std::unordered_map<std::string, std::shared_ptr<Listing>> byId_;
    std::unordered_map<std::string, std::shared_ptr<Listing>> byCase_;
    Index byNumber_;
    Index byNameAndBirth_;
    /// The last question to `similarAmong`, and its answer.
    std::vector<Shared> compared_;
    std::unordered_set<const Listing*> similar_;
};

} // namespace plenum
