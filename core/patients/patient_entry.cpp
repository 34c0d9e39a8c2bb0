#include "core/patients/patient_entry.hpp"

#include "core/patients/patient_json.hpp"

#include <nlohmann/json.hpp>

namespace plenum {

std::string patientText(const PatientEntry& entry) {
    Json history = Json::array();
    for (const auto& [kind, at, person, reason, other, bed] : entry.history) {
        history.push_back(
            Json::array({kind, isoText(at), person, reason,
                         kind == PatientEntry::Change::Moved ? Json(bed) : codec::toJson(other)}));
    }
    return asciiText(
        Json::array({entry.id, codec::toJson(entry.details), entry.bed, entry.cases, entry.joinedTo,
                     entry.differsFrom, std::move(history), Json{{"lastingIds", entry.lastingIds}}}));
}

Result<PatientEntry> readPatientEntry(std::string_view text) {
    return codec::decoded([&] {
        const Json json = Json::parse(text);
        PatientEntry entry{json.at(0), codec::patientFrom(json.at(1)), json.at(2), json.at(3), json.at(4),
                           json.at(5)};
        for (const Json& each : json.at(6)) {
            auto& change = entry.history.emplace_back(
                PatientEntry::Change{each.at(0), codec::momentFrom(each.at(1)), each.at(2), each.at(3)});
            if (change.kind == PatientEntry::Change::Moved) {
                each.at(4).get_to(change.bed);
            } else {
                change.other = codec::patientFrom(each.at(4));
            }
        }
        if (json.size() > 7) {
            json[7].at("lastingIds").get_to(entry.lastingIds);
        }
        return entry;
    });
}

} // namespace plenum
