#include "core/patients/patient_json.hpp"

namespace plenum::codec {

Json toJson(const Patient& patient) {
    Json json{{"name", patient.name},
              {"number", patient.number},
              {"born", patient.born ? isoText(*patient.born) : ""}};
    if (patient.birthYear) {
        json["birthYear"] = *patient.birthYear;
    }
    if (patient.isUnknown) {
        json["unknown"] = true;
    }
    return json;
}

Patient patientFrom(const Json& json) {
    Patient patient{json.at("name"), json.at("number"),
                    parseDate(json.at("born").get_ref<const std::string&>())};
    if (json.contains("birthYear") && !patient.born) {
        patient.birthYear = static_cast<int>(countFrom(json["birthYear"], 9999));
    }
    patient.isUnknown = json.contains("unknown");
    return patient;
}

} // namespace plenum::codec
