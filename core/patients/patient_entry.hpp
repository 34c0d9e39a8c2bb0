#pragma once

#include "core/patients/patient.hpp"

namespace plenum {

struct Allergy {
    std::string substance;
    std::string reaction = {};
    /// The entry from which it came when two were joined. It goes again when they are parted.
    std::string cameWith = {};

    bool operator==(const Allergy&) const = default;
};

/// Stored entries hold these numbers.
enum class Stay : std::uint8_t { NotAdmitted, Admitted, Discharged, Transferred, Died };

/// A patient in the register.
struct PatientEntry {
    struct Change {
        enum Kind : std::uint8_t {
            Corrected,
            Moved,
            Joined,
            Parted,
            ToldApart,
            Admitted,
            Left,
            AllergyAdded,
            AllergyRemoved,
            NoAllergies
        };

        Kind kind;
        DateTime at = {};
        std::string person = {};
        std::string reason = {};
        /// The details before a correction, or those of the other entry.
        Patient other = {};
        /// The bed that they were moved or admitted to, or the substance of an allergy.
        std::string subject = {};
        Stay stay = Stay::NotAdmitted;
    };

    std::string id;
    Patient details;
    std::string bed = {};
    /// Its own. They stay with it when it is joined to another, so that the two can be parted again.
    std::vector<std::string> cases = {};
    /// The entry that stands for this one, if any does.
    std::string joinedTo = {};
    /// Entries that clash with it, and that someone has found to be other people.
    std::vector<std::string> differsFrom = {};
    std::vector<Change> history = {};
    /// By which other stations have named this patient.
    std::vector<std::string> lastingIds = {};
    /// Nothing while nobody has asked, and empty if none are known.
    std::optional<std::vector<Allergy>> allergies = {};
    Stay stay = Stay::NotAdmitted;

    bool isOnWard() const { return joinedTo.empty() && (stay == Stay::Admitted || !bed.empty()); }
};

std::string patientText(const PatientEntry& entry);
Result<PatientEntry> readPatientEntry(std::string_view text);

} // namespace plenum
