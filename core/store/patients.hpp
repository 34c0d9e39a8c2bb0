#pragma once

#include "core/cases/case_repository.hpp"

namespace plenum {

/// The register of patients, as far as each person may see and change it: the patients of cases in which they
/// have a role. One who has no case yet is every clinician's.
class Patients {
public:
    using Shared = PatientRegister::Shared;
    using Clashes = std::vector<std::pair<Shared, Clash>>;

    /// What there is on a patient's page, but for their cases.
    struct Page {
        Shared entry;
        /// The entries that have been joined to it.
        std::vector<Shared> parts;
        Clashes clashes;
    };

    Patients(StoreContext& context, People& people, CaseRepository& repository)
        : context_(context), people_(people), repository_(repository), register_(repository.patients()) {}

    /// By name, those in whose name, number or bed all the words occur. Anyone with a role also finds any
    /// patient by their whole number, so that nobody is entered twice.
    Result<std::vector<Shared>> search(const Actor& actor, std::string_view words);
    /// The patients that these details, which someone is about to enter, clash with. `own` is the entry that
    /// they are for.
    Result<Clashes> clashesOf(const Actor& actor, const Patient& details, const std::string& own = {});
    Result<Page> pageOf(const Actor& actor, const std::string& id);

    Refusal correct(const Actor& actor, const std::string& id, Patient details, std::string_view reason);
    /// Those on the ward whom the person may see.
    Result<std::vector<Shared>> onWard(const Actor& actor);

    /// These are in patient_stays.cpp. Admits the patient `id`, or with none a new one, and returns their id.
    /// An occupied bed, and someone who has died, need a reason.
    Result<std::string> admit(const Actor& actor, const std::string& id, Patient details,
                              std::string_view bed, std::string_view reason = {});
    /// By anyone but the patient `id`.
    bool isBedTaken(std::string_view bed, const std::string& id);
    /// With no bed, they have none.
    Refusal move(const Actor& actor, const std::string& id, std::string_view bed,
                 std::string_view reason = {});
    /// A case that leaving would close. Of one in which the person has no role, there is only the id.
    struct OpenCase {
        std::string id;
        std::string workflow = {};
        std::vector<std::string> owed = {};
    };
    Result<std::vector<OpenCase>> openCasesOf(const Actor& actor, const std::string& id);
    /// Closes the patient's open cases, which must be just those that were `shown`, and frees the bed.
    Refusal leave(const Actor& actor, const std::string& id, Stay how, std::string_view reason,
                  const std::vector<std::string>& shown);

    /// These are in patient_allergies.cpp. Each changes one thing, so two people cannot undo each other's.
    Refusal addAllergy(const Actor& actor, const std::string& id, Allergy allergy);
    Refusal noteNoAllergies(const Actor& actor, const std::string& id);
    /// Once the last is removed, the patient has yet to be asked.
    Refusal removeAllergy(const Actor& actor, const std::string& id, std::string_view substance,
                          std::string_view reason);
    /// The entry `id` then stands for both.
    Refusal join(const Actor& actor, const std::string& id, const std::string& other,
                 std::string_view reason);
    Refusal part(const Actor& actor, const std::string& id, const std::string& other,
                 std::string_view reason);
    /// Gives one of the entry's cases a patient of its own, with the details that the case began with.
    Refusal separate(const Actor& actor, const std::string& id, const std::string& caseId,
                     std::string_view reason);
    /// Settles a clash: they are two people.
    Refusal tellApart(const Actor& actor, const std::string& id, const std::string& other,
                      std::string_view reason);

private:
    using Change = PatientEntry::Change;
    using Edit = std::function<Refusal(PatientEntry& entry, Change change)>;

    /// The patients that the person may see.
    Result<std::vector<Shared>> visibleTo(const Actor& actor);
    bool maySee(const Person& person, const PatientEntry& entry);
    Result<Page> open(const Actor& actor, const std::string& id);
    /// Gives the entry the bed, and notes that in its history.
    Refusal putInBed(PatientEntry& entry, std::string_view bed, Change change);
    /// What a change to these entries means for their cases.
    Refusal follow(const std::set<std::string>& entries, const Person& person, Change::Kind kind);
    static void joinAllergies(PatientEntry& entry, const PatientEntry& joined);
    static void partAllergies(PatientEntry& entry, const std::string& parted);
    /// One transaction, in which `edit` is given the entry and a change that is stamped.
    Refusal change(const Actor& actor, const std::string& id, Change::Kind kind, std::string_view reason,
                   const Edit& edit);
    /// Notes a change in both entries, and saves the other.
    void changeBoth(PatientEntry& entry, PatientEntry other, Change change);

    StoreContext& context_;
    People& people_;
    CaseRepository& repository_;
    PatientRegister& register_;
};

Refusal checkBed(std::string_view bed);

/// The parts of a search, each as its `searchKey`.
std::vector<std::string> searchWordsOf(std::string_view text);
bool hasAll(std::string_view searchText, const std::vector<std::string>& words);

} // namespace plenum
