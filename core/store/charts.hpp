#pragma once

#include "core/store/patients.hpp"

namespace plenum {

/// The patients' charts, as far as each person may read them: a name is theirs if a published workflow lets
/// one of their roles read it, and a patient is theirs as `Patients` says.
class Charts {
public:
    /// The names that the board shows.
    struct Choice {
        /// The higher this is, the sicker the patient. It may be empty.
        std::string score;
        std::vector<std::string> others;
    };

    /// The latest value under a name, and whether that is above, at or below the one before.
    struct Reading {
        ChartEntry latest;
        std::partial_ordering trend = std::partial_ordering::unordered;
        bool isScore = false;
    };

    static constexpr std::size_t mostChosen = 6;

    Charts(StoreContext& context, People& people, Library& library, CaseRepository& repository,
           Patients& patients)
        : context_(context), people_(people), library_(library), repository_(repository),
          patients_(patients) {}

    /// Until someone chooses, it is the first score that is calculated, and the first few numbers.
    Choice chosen();
    Refusal choose(const Actor& actor, const Choice& choice);
    /// Those that the person may read, or with `isAll` every one, for someone who chooses among them.
    std::vector<ChartUse> namesFor(const Actor& actor, bool isAll = false);
    /// For each patient, the chosen names that they have a value for. It opens no case.
    Result<std::vector<std::vector<Reading>>> latestOf(const Actor& actor,
                                                       const std::vector<Patients::Shared>& patients);
    /// Their latest weight: under that name, or else under the first that is measured in kg.
    std::optional<Reading> weightOf(const Actor& actor, const PatientEntry& patient);
    /// In order of time, each in its name's unit.
    Result<std::vector<ChartEntry>> entriesOf(const Actor& actor, const std::string& patient);

private:
    std::vector<ChartUse> namesFor(const Person& person);
    /// Nothing unless the person has a role in one of the cases.
    static std::optional<Reading> readingIn(const std::vector<std::shared_ptr<const CaseSummary>>& cases,
                                            const ChartUse& name, const Person& person);

    StoreContext& context_;
    People& people_;
    Library& library_;
    CaseRepository& repository_;
    Patients& patients_;
};

} // namespace plenum
