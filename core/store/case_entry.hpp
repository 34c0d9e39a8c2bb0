#pragma once

#include "core/session/message.hpp"
#include "core/store/edition.hpp"
#include "core/store/people.hpp"

namespace plenum {

struct Patient {
    std::string name;
    std::string number = {};
    std::optional<Date> born = {};

    bool operator==(const Patient&) const = default;
};

/// Someone who answers for a role that has no account, such as the patient.
struct Proxy {
    RoleId role;
    PersonId person;
};

/// How a case began. It never changes.
struct Charter {
    std::string id;
    Patient patient;
    /// The workflow's digest, and its version if it was published.
    std::string workflow = {};
    std::int64_t version = 0;
    std::uint64_t seed = 0;
    /// One person may answer for several roles.
    bool sharedRoles = false;
    std::vector<Proxy> proxies = {};
};

/// Refuses an id or a patient's particulars that could not be shown or typed back.
Refusal checkCharter(const Charter& charter);

/// Who did something, and when.
struct Stamp {
    DateTime at;
    std::string person;
    PersonId personId = {};
    RoleId role = {};
    bool onBehalf = false;
};

/// An entry of a case's journal: one input, and the agreements that it led to.
struct CaseEntry {
    struct Decided {
        Decision decision;
        Serial serial = 0;
    };
    struct Stopped {
        std::string reason;
    };
    struct Agreement {
        Round round;
        Message::Announcement announcement;
    };

    Stamp stamp;
    std::variant<Charter, Decided, Stopped> input;
    std::vector<Agreement> agreed = {};
};

/// "Nurse does Measure"
std::string choiceText(const Matrix& matrix, const Choice& choice);

/// The stored form is JSON, described in docs/store.md.
std::string entryText(const CaseEntry& entry, const Edition& edition);
Result<CaseEntry> readCaseEntry(std::string_view text, const Edition& edition);
/// The first entry names the workflow, without which the others cannot be read.
Result<Charter> readCharter(std::string_view text);

} // namespace plenum
