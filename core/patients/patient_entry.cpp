#include "core/patients/patient_entry.hpp"

#include "core/patients/patient_json.hpp"

#include <nlohmann/json.hpp>

namespace plenum {

namespace {

bool namesSubject(PatientEntry::Change::Kind kind) {
    return kind == PatientEntry::Change::Moved || kind >= PatientEntry::Change::Admitted;
}

Json allergiesJson(const std::optional<std::vector<Allergy>>& allergies) {
    if (!allergies) {
        return {};
    }
    Json json = Json::array();
    for (const auto& [substance, reaction, cameWith] : *allergies) {
        json.push_back(Json::array({substance, reaction, cameWith}));
    }
    return json;
}

/// The entries of earlier releases have none of this.
void readBedside(const Json& json, PatientEntry& entry) {
    json.at("lastingIds").get_to(entry.lastingIds);
    entry.stay = json.at("stay");
    if (const Json& allergies = json.at("allergies"); !allergies.is_null()) {
        entry.allergies.emplace();
        for (const Json& each : allergies) {
            entry.allergies->push_back({each.at(0), each.at(1), each.at(2)});
        }
    }
}

} // namespace

std::string patientText(const PatientEntry& entry) {
    Json history = Json::array();
    for (const auto& [kind, at, person, reason, other, subject, stay] : entry.history) {
        history.push_back(Json::array({kind, isoText(at), person, reason,
                                       namesSubject(kind) ? Json(subject) : codec::toJson(other), stay}));
    }
    const Json bedside{{"lastingIds", entry.lastingIds},
                       {"stay", entry.stay},
                       {"allergies", allergiesJson(entry.allergies)}};
    return asciiText(Json::array({entry.id, codec::toJson(entry.details), entry.bed, entry.cases,
                                  entry.joinedTo, entry.differsFrom, std::move(history), bedside}));
}

Result<PatientEntry> readPatientEntry(std::string_view text) {
    return codec::decoded([&] {
        const Json json = Json::parse(text);
        PatientEntry entry{json.at(0), codec::patientFrom(json.at(1)), json.at(2), json.at(3), json.at(4),
                           json.at(5)};
        for (const Json& each : json.at(6)) {
            auto& change = entry.history.emplace_back(
                PatientEntry::Change{each.at(0), codec::momentFrom(each.at(1)), each.at(2), each.at(3)});
            if (namesSubject(change.kind)) {
                each.at(4).get_to(change.subject);
            } else {
                change.other = codec::patientFrom(each.at(4));
            }
            change.stay = each.size() > 5 ? each[5].get<Stay>() : Stay::NotAdmitted;
        }
        if (json.size() > 7) {
            readBedside(json[7], entry);
        }
        return entry;
    });
}

} // namespace plenum
