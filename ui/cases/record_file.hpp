#pragma once

#include "core/store/case_record.hpp"
#include "core/store/cases.hpp"

class QPagedPaintDevice;
class QPainter;

namespace plenum::ui {

/// The format that a file's name asks for.
std::string recordFormatOf(const std::string& path);

/// Lets a role's record out, as the bytes of a file: json, csv or pdf.
Result<std::string> exportRecord(Cases& cases, const Actor& actor, const std::string& id, RoleId role,
                                 const std::string& format);

/// Every page names the patient.
void paintRecord(QPainter& painter, QPagedPaintDevice& device, const CaseRecord& record);

} // namespace plenum::ui
