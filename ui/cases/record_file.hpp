#pragma once

#include "core/records/case_record.hpp"
#include "core/store/store.hpp"
#include "ui/cases/paper.hpp"

namespace plenum::ui {

/// Lets a role's record out, as the bytes of a file: json, csv, pdf, fhir or xes.
Result<std::string> exportRecord(Store& store, const Actor& actor, const std::string& id, RoleId role,
                                 const std::string& format);

/// Every page names the patient.
Paper paperOf(const CaseRecord& record);

} // namespace plenum::ui
