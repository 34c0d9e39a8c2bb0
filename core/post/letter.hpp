#pragma once

#include "core/entries/case_entry.hpp"

/// What one station writes to another about a case. The text is JSON, described in docs/stations.md.
namespace plenum {

/// The first letter from the station that starts a case.
struct Invitation {
    Stamp stamp;
    Charter charter;
    /// As its native file, and the version in which it is read.
    std::string matrix;
    MatrixVersion version = firstVersion;
};

/// The kinds of letter that follow an invitation.
struct Letter {
    Stamp stamp;
    std::variant<CaseEntry::Received, CaseEntry::Stopped, CaseEntry::Note, Amendment, CaseEntry::Acknowledged,
                 CaseEntry::Identified>
        content;
};

std::string letterText(const Invitation& invitation);
std::string letterText(const CaseEntry::Received& messages);
std::string letterText(const Stamp& stamp, const CaseEntry::Stopped& stopped);
std::string letterText(const Stamp& stamp, const CaseEntry::Note& note, const Matrix& matrix);

std::string letterText(const Stamp& stamp, const Amendment& amendment, const Matrix& matrix);

std::string letterText(const Stamp& stamp, const CaseEntry::Acknowledged& acknowledged);
std::string letterText(const Stamp& stamp, const CaseEntry::Identified& identified);
Result<Invitation> readInvitation(std::string_view text);
Result<Letter> readLetter(std::string_view text, const Edition& edition);

/// The roles of a shared case that are at a station.
RoleSet rolesAt(const StationKey& station, const Charter& charter);
/// Refuses an amendment by a role that is not at `sender` or may not make it, and one without the values that
/// the roles `here` may read.
Refusal checkAmendment(const Amendment& amendment, const StationKey& sender, const StationKey& here,
                       const Charter& charter, const Matrix& matrix);
/// Refuses a note by a role that is not at `sender`, or that may not read what it is about.
Refusal checkNote(const CaseEntry::Note& note, RoleId author, const StationKey& sender,
                  const Charter& charter, const Matrix& matrix);

/// Refuses all but the acknowledgement of an alert by a role that is at `sender`, and that it calls.
Refusal checkAcknowledgement(const CaseEntry::Acknowledged& acknowledged, RoleId by, const StationKey& sender,
                             const Charter& charter, const Matrix& matrix);

/// What the voter's station signs.
Bytes digestOfVote(const SignedVote& vote, const Charter& charter);

/// Refuses messages that `sender` has no right to send, and any vote or agreement that is not borne
/// out by the signature of the voter's own station.
Refusal checkMessages(const CaseEntry::Received& received, const Charter& charter, const StationKey& sender);

} // namespace plenum
