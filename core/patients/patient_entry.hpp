#pragma once

#include "core/patients/patient.hpp"

namespace plenum {

/// A patient in the register.
struct PatientEntry {
    struct Change {
        enum Kind : std::uint8_t { Corrected, Moved, Joined, Parted, ToldApart };

        Kind kind;
        DateTime at = {};
        std::string person = {};
        std::string reason = {};
        /// The details before a correction, or those of the other entry.
        Patient other = {};
        /// The bed that they were moved to.
        std::string bed = {};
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
};

std::string patientText(const PatientEntry& entry);
Result<PatientEntry> readPatientEntry(std::string_view text);

} // namespace plenum
