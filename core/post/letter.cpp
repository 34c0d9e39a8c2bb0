#include "core/post/letter.hpp"

#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/entries/engine_json.hpp"
#include "core/migrations/marks.hpp"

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
    charter.reason.clear();
    json.update(toJson(charter));
    json["matrix"] = invitation.matrix;
    json["matrixVersion"] = invitation.version.text();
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
        json["wrongPatient"] = stopped.reason;
    }
    return jsonText(json);
}

std::string letterText(const Stamp& stamp, const CaseEntry::Note& note, const Matrix& matrix) {
    Json json = headOf("note", stamp);
    json["onBehalf"] = stamp.onBehalf;
    json["note"] = toJson(note, matrix);
    return jsonText(json);
}

std::string letterText(const Stamp& stamp, const Amendment& amendment, const Matrix& matrix) {
    Json json = headOf("amendment", stamp);
    json["onBehalf"] = stamp.onBehalf;
    json["amendment"] = toJson(amendment, matrix);
    return jsonText(json);
}

std::string letterText(const Stamp& stamp, const CaseEntry::Acknowledged& acknowledged) {
    Json json = headOf("acknowledgement", stamp);
    json["alert"] = acknowledged.concern;
    return jsonText(json);
}

std::string letterText(const Stamp& stamp, const CaseEntry::Identified& identified) {
    Json json = headOf("identity", stamp);
    json.update({{"patient", toJson(identified.patient)}, {"another", identified.isAnother}});
    return jsonText(json);
}

Refusal checkAcknowledgement(const CaseEntry::Acknowledged& acknowledged, RoleId by, const StationKey& sender,
                             const Charter& charter, const Matrix& matrix) {
    const auto alert = RaisedAlert::withKey(acknowledged.concern, matrix);
    if (!alert || !by || charter.stationOf(by) != sender || !matrix[alert->action].called.contains(by)) {
        return Problem{"wrong-sender", phrase("It speaks for a role that is at another station.")};
    }
    return std::nullopt;
}

RoleSet rolesAt(const StationKey& station, const Charter& charter) {
    RoleSet roles;
    for (std::size_t index = 0; index < charter.placement.size(); ++index) {
        if (charter.placement[index] == station) {
            roles.insert(RoleId::at(index));
        }
    }
    return roles;
}

Refusal checkAmendment(const Amendment& amendment, const StationKey& sender, const StationKey& here,
                       const Charter& charter, const Matrix& matrix) {
    if (charter.stationOf(amendment.by) != sender) {
        return Problem{"wrong-sender", phrase("It speaks for a role that is at another station.")};
    }
    if (isMark(amendment)) {
        return checkNote({amendment.reason, amendment.action}, amendment.by, sender, charter, matrix);
    }
    RoleSet readers = rolesAt(here, charter);
    const bool hasValues = (amendment.kind == Amendment::Extra || amendment.kind == Amendment::Loss) &&
                           !(readers &= matrix[amendment.action].readers).empty();
    if (hasValues != amendment.values.has_value()) {
        return Problem{"bad-message", phrase("This role cannot be sent such a message.")};
    }
    return checkAmendment(amendment, matrix);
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
        if (json.at("kind") != "invitation" || !invitation.charter.proxies.empty() ||
            json.contains("signedWorkflow")) {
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
        if (json.contains("note") || json.contains("amendment")) {
            Stamp stamp = stampFrom(json, edition.matrix().roleCount());
            stamp.onBehalf = json.at("onBehalf");
            if (json.contains("amendment")) {
                return {stamp, amendmentFrom(json["amendment"], stamp.role, edition)};
            }
            const auto mark = markIn(json["note"], stamp.role, edition.matrix());
            return mark ? Letter{stamp, *mark} : Letter{stamp, noteFrom(json["note"], edition)};
        }
        if (json.at("kind") == "acknowledgement") {
            return {stampFrom(json, edition.matrix().roleCount()),
                    CaseEntry::Acknowledged{nameFrom(json.at("alert"))}};
        }
        if (json.at("kind") == "identity") {
            return {stampFrom(json, edition.matrix().roleCount()),
                    CaseEntry::Identified{patientFrom(json.at("patient")), json.at("another")}};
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
    return digestOf({"plenum vote", charter.id, charter.mark,
                     charter.signedWorkflow.empty() ? charter.workflow : charter.signedWorkflow,
                     cat(vote.round.number), cat(vote.stamp.role), cat(vote.serial), vote.label.text(),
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
