#pragma once

#include "core/formats/json.hpp"
#include "core/patients/patient.hpp"

namespace plenum {

/// A Patient of the hospital's record.
struct ServerPatient {
    /// Takes a resource of any shape. Only identifiers of `system` are numbers.
    static ServerPatient read(const Json& resource, const std::string& system);

    /// "Patient/" and the id. Empty if the resource was no Patient, or had no id that FHIR allows.
    std::string reference = {};
    /// The one to go by is first, and those no longer used are last.
    std::vector<std::string> names = {};
    std::vector<std::string> numbers = {};
    /// A day, a month or a year, as FHIR writes them; or empty.
    std::string born = {};
    /// When, if the server says.
    std::optional<std::string> died = {};
    bool isInactive = false;
    /// The record that has taken this one's place.
    std::string replacedBy = {};
    /// The records that it says it has taken the place of, as it refers to them.
    std::vector<std::string> replaces = {};
    /// The numbers of the records whose place this one has taken.
    std::vector<std::string> mergedNumbers = {};

    /// Of a month of birth, Plenum keeps the year.
    Patient details() const;
    /// They have that number, a name with all the words of that name, and a birth that does not contradict
    /// it.
    bool fits(const Patient& patient) const;
    /// `base` is the address of the server that has them both.
    bool hasReplaced(const ServerPatient& other, const std::string& base) const;
    /// Takes on the names and numbers of a record that it has replaced.
    void absorb(const ServerPatient& replaced);
};

} // namespace plenum
