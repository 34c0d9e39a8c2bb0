#pragma once

#include "core/cases/case_entry.hpp"

/// What one station writes to another about a case. The text is JSON, described in docs/stations.md.
namespace plenum {

/// The first letter from the station that starts a case.
struct Invitation {
    Stamp stamp;
    Charter charter;
    /// As its native file. The invited station makes the program itself.
    std::string matrix;
    /// The oldest that serves. The first release names none.
    std::optional<MatrixVersion> version = {};
};

/// A stop, or the engine's messages: the two kinds of letter that follow an invitation.
struct Letter {
    Stamp stamp;
    std::variant<CaseEntry::Received, CaseEntry::Stopped> content;
};

std::string letterText(const Invitation& invitation);
std::string letterText(const CaseEntry::Received& messages);
std::string letterText(const Stamp& stamp, const CaseEntry::Stopped& stopped);

Result<Invitation> readInvitation(std::string_view text);
Result<Letter> readLetter(std::string_view text, const Edition& edition);

/// What the voter's station signs.
Bytes digestOfVote(const SignedVote& vote, const Charter& charter);

/// Refuses messages that `sender` has no right to send, and any vote or agreement that is not borne
/// out by the signature of the voter's own station.
Refusal checkMessages(const CaseEntry::Received& received, const Charter& charter, const StationKey& sender);

} // namespace plenum
