#pragma once

#include "core/cases/case_repository.hpp"

namespace plenum {

/// The register of patients, as far as each person may see and change it: the patients of cases in which they
/// have a role. Nothing here touches a case's journal.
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
    /// With no bed, they have none.
    Refusal move(const Actor& actor, const std::string& id, std::string_view bed);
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
    Result<Page> admit(const Actor& actor, const std::string& id);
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
