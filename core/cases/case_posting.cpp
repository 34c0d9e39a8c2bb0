// The letters that an entry of a shared case gives rise to.

#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/cases/case_repository.hpp"
#include "core/entries/engine_json.hpp"
#include "core/formats/native.hpp"
#include "core/post/letter.hpp"

namespace plenum {
namespace {

/// What a station is told of something that a person here has done beside answering. Empty for nothing.
std::string letterFor(const StationKey& peer, const CaseEntry& entry, const LiveCase& live) {
    const Edition& edition = live.edition();
    const Matrix& matrix = edition.matrix();
    RoleSet there = rolesAt(peer, live.charter());
    return match(
        entry.input,
        [&](const Charter& charter) {
            return letterText({entry.stamp, charter, writeNative(edition.draft), matrix.version});
        },
        [&](const CaseEntry::Stopped& stopped) {
            return stopped.halted ? "" : letterText(entry.stamp, stopped);
        },
        [&](const CaseEntry::Note& note) {
            return note.about && (there &= matrix[*note.about].readers).empty()
                       ? ""
                       : letterText(entry.stamp, note, matrix);
        },
        [&](const Amendment& amendment) {
            return letterText(entry.stamp, amendment.seenBy(there, matrix), matrix);
        },
        [&](const CaseEntry::Acknowledged& acknowledged) {
            const auto alert = RaisedAlert::withKey(acknowledged.concern, matrix);
            return !alert || (there &= matrix.audienceOfAlert(alert->action, alert->rule)).empty()
                       ? ""
                       : letterText(entry.stamp, acknowledged);
        },
        [&](const CaseEntry::Identified& identified) { return letterText(entry.stamp, identified); },
        [](const auto&) { return std::string(); });
}

Refusal checkSize(const std::string& letter) {
    if (letter.size() <= limits::letterBytes) {
        return std::nullopt;
    }
    return Problem{"limit-letter",
                   phrase("That is more than the %1 KB that can go to another station at once.",
                          limits::letterBytes / 1024),
                   phrase("Shorten it.")};
}

} // namespace

Refusal CaseRepository::post(const StoredCase& stored, const CaseEntry& entry, LiveCase::Outcome& outcome) {
    const Charter& charter = stored.live.charter();
    if (!charter.isShared()) {
        return std::nullopt;
    }
    // Values travel only once they are agreed, when it would be too late to refuse them.
    const auto* decided = std::get_if<CaseEntry::Decided>(&entry.input);
    if (auto refusal =
            decided ? checkSize(jsonText(codec::toJson(decided->decision.inputs))) : std::nullopt) {
        return refusal;
    }
    // A loss is no longer than the answer that it tells of, and must not keep the letter that caused it out.
    const auto* amendment = std::get_if<Amendment>(&entry.input);
    const bool isLoss = amendment && amendment->kind == Amendment::Loss;
    for (const StationKey& peer : charter.peersOf(stations_.key())) {
        const std::string letter = entry.stamp.station.empty() ? letterFor(peer, entry, stored.live) : "";
        if (auto refusal = isLoss ? std::nullopt : checkSize(letter)) {
            return refusal;
        }
        if (!letter.empty()) {
            links().post(stored.journal, peer, stored.live.round(), letter);
        }
    }
    std::map<Bytes, Bytes> signatures;
    for (auto& [peer, letter] : outcome.post) {
        for (SignedVote& vote : letter.votes) {
            if (vote.signature.empty()) {
                const auto [known, isNew] = signatures.try_emplace(digestOfVote(vote, charter));
                vote.signature = known->second = isNew ? context_.keys.sign(known->first) : known->second;
            }
        }
        links().post(stored.journal, peer, letter.messages.front().round, letterText(letter));
    }
    for (const Problem& problem : outcome.dropped) {
        const std::string why = cat("In the case ", inQuotes(charter.id), ": ", problem.message.english());
        if (auto refusal = stations_.log({{context_.now(), {}, problem.code, why}})) {
            return refusal;
        }
    }
    return std::nullopt;
}

} // namespace plenum
