#pragma once

#include "core/patients/patient.hpp"
#include "core/storage/json_reading.hpp"

namespace plenum::codec {

Json toJson(const Patient& patient);
/// Call it within `decoded`.
Patient patientFrom(const Json& json);

} // namespace plenum::codec
