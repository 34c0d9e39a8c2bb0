#include "core/cases/letter.hpp"

#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/cases/engine_json.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

using namespace codec;

Json headOf(const char* kind, const Stamp& stamp) {
    return {{"kind", kind}, {"at", isoText(stamp.at)}, {"person", stamp.person}, {"role", stamp.role.number}};
}

Stamp stampFrom(const Json& json, int roles) {
    return {momentFrom(json.at("at")),
            nameFrom(json.at("person")),
            {},
            {static_cast<int>(countFrom(json.at("role"), roles))}};
}

bool bearsOut(const SignedVote& proof, Round round, RoleId voter, Serial serial, Label label, Answer answer) {
    return proof.round == round && proof.stamp.role == voter && proof.serial == serial &&
           proof.label == label && proof.answer == answer;
}

bool isBorneOut(const Message& message, const std::vector<SignedVote>& proofs) {
    const auto has = [&](RoleId voter, Serial serial, Label label, Answer answer) {
        return std::ranges::any_of(proofs, [&](const SignedVote& proof) {
            return bearsOut(proof, message.round, voter, serial, label, answer);
        });
    };
    return match(
        message.content,
        [&](const Message::Vote& vote) {
            return has(vote.voter, vote.serial, vote.labels.at(0), vote.answer);
        },
        [&](const Message::Announcement& announcement) {
            return !announcement.acceptances.empty() &&
                   std::ranges::all_of(announcement.acceptances, [&](const auto& each) {
                       return has(each.first, each.second, announcement.label, Answer::Accepted);
                   });
        },
        [](const auto&) { return true; });
}

} // namespace

std::string letterText(const Invitation& invitation) {
    Json json = headOf("invitation", invitation.stamp);
    Charter charter = invitation.charter;
    charter.proxies.clear();
    json.update(toJson(charter));
    json["matrix"] = invitation.matrix;
    if (invitation.version) {
        json["matrixVersion"] = invitation.version->text();
    }
    return jsonText(json);
}

std::string letterText(const CaseEntry::Received& messages) {
    Json json{{"kind", "messages"}};
    json.update(toJson(messages));
    return jsonText(json);
}

std::string letterText(const Stamp& stamp, const CaseEntry::Stopped& stopped) {
    Json json = headOf("stop", stamp);
    json["reason"] = stopped.reason;
    if (stopped.isWrongPatient) {
        // The first release shows only the reason.
        json["wrongPatient"] = stopped.reason;
        json["reason"] =
            cat(stopped.reason.size() < limits::valueBytes / 2 ? "Wrong patient: " : "", stopped.reason);
    }
    return jsonText(json);
}

std::string letterText(const Stamp& stamp, const CaseEntry::Note& note, const Matrix& matrix) {
    Json json = headOf("messages", stamp);
    json.update(toJson(CaseEntry::Received()));
    json["onBehalf"] = stamp.onBehalf;
    json["note"] = toJson(note, matrix);
    return jsonText(json);
}

bool isBeyondFirstRelease(std::string_view letter) {
    const Json json = Json::parse(letter, nullptr, false);
    return json.contains("note") || json.contains("wrongPatient");
}

std::optional<CaseEntry::Note> noteFor(const StationKey& station, CaseEntry::Note note,
                                       const Charter& charter, const Matrix& matrix) {
    if (!note.about || std::ranges::any_of(matrix[*note.about].readers.members(),
                                           [&](RoleId role) { return charter.stationOf(role) == station; })) {
        return note;
    }
    note.text.clear();
    return note.error ? std::optional(note) : std::nullopt;
}

Refusal checkNote(const CaseEntry::Note& note, RoleId author, const StationKey& sender,
                  const Charter& charter, const Matrix& matrix) {
    if (!author || charter.stationOf(author) != sender ||
        (note.about && !matrix[*note.about].readers.contains(author))) {
        return Problem{
            "wrong-sender",
            phrase(
                "Its note is by a role that is at another station, or that may not read what it is about.")};
    }
    return std::nullopt;
}

Result<Invitation> readInvitation(std::string_view text) {
    return decoded([&] {
        const Json json = parsed(text);
        Invitation invitation{{}, charterFrom(json), json.at("matrix")};
        if (json.at("kind") != "invitation" || !invitation.charter.proxies.empty()) {
            throw Malformed("no invitation");
        }
        invitation.stamp = stampFrom(json, static_cast<int>(invitation.charter.placement.size()));
        if (json.contains("matrixVersion")) {
            invitation.version =
                present(MatrixVersion::read(nameFrom(json["matrixVersion"])), "a bad version");
        }
        return invitation;
    });
}

Result<Letter> readLetter(std::string_view text, const Edition& edition) {
    return decoded([&]() -> Letter {
        const Json json = parsed(text);
        if (json.contains("note")) {
            Stamp stamp = stampFrom(json, edition.matrix().roleCount());
            stamp.onBehalf = json.at("onBehalf");
            return {stamp, noteFrom(json["note"], edition)};
        }
        if (json.at("kind") == "messages") {
            return {{}, receivedFrom(json, edition)};
        }
        const CaseEntry::Stopped stopped{.reason = json.value("wrongPatient", json.at("reason")),
                                         .isWrongPatient = json.contains("wrongPatient")};
        if (json.at("kind") != "stop" || stopped.reason.size() > limits::valueBytes) {
            throw Malformed("an unknown kind of letter");
        }
        return {stampFrom(json, edition.matrix().roleCount()), stopped};
    });
}

Bytes digestOfVote(const SignedVote& vote, const Charter& charter) {
    return digestOf({"plenum vote", charter.id, charter.mark, charter.workflow, cat(vote.round.number),
                     cat(vote.stamp.role), cat(vote.serial), vote.label.text(),
                     toJson(vote.answer).get<std::string>(), isoText(vote.stamp.at), vote.stamp.person,
                     vote.stamp.onBehalf ? "on behalf" : ""});
}

Refusal checkMessages(const CaseEntry::Received& received, const Charter& charter, const StationKey& sender) {
    for (const Message& message : received.messages) {
        if (charter.stationOf(message.from) != sender) {
            return Problem{"wrong-sender", phrase("It speaks for a role that is at another station.")};
        }
        // In a matrix's protocol, role k receives on channel k alone.
        if (const auto* data = message.as<Message::Data>();
            data && (!message.to || data->channel.number != message.to.number)) {
            return Problem{"bad-message", phrase("It has a value on a channel that is not its reader's.")};
        }
        if (!isBorneOut(message, received.votes)) {
            return Problem{"false-agreement", phrase("It tells of an answer that nobody has signed.")};
        }
    }
    for (const SignedVote& vote : received.votes) {
        if (!vote.stamp.role || !isSignedBy(fromHex(charter.stationOf(vote.stamp.role)).value_or(""),
                                            digestOfVote(vote, charter), vote.signature)) {
            return Problem{"false-agreement",
                           phrase("An answer in it is not signed by the station of its role.")};
        }
    }
    return std::nullopt;
}

} // namespace plenum
