#pragma once

#include "core/entries/case_entry.hpp"
#include "core/patients/patient_json.hpp"
#include "core/storage/json_reading.hpp"

/// The engine's values as JSON, for journals and letters. Call the readers within `decoded`.
namespace plenum::codec {

Json toJson(const Value& value);
Json toJson(const Values& values);
Json toJson(Answer answer);
Json toJson(const Charter& charter);
Json toJson(const CaseEntry::Note& note, const Matrix& matrix);
Json toJson(const CaseEntry::Received& received);
Json toJson(const Message::Announcement& announcement);
/// Its role stands beside it, in the stamp.
Json toJson(const Amendment& amendment, const Matrix& matrix);
Json toJson(const Told& told);

Value valueFrom(const Json& json);
Values valuesFrom(const Json& json);
Answer answerFrom(const Json& json);
Charter charterFrom(const Json& json);
CaseEntry::Note noteFrom(const Json& json, const Edition& edition);
CaseEntry::Received receivedFrom(const Json& json, const Edition& edition);
Amendment amendmentFrom(const Json& json, RoleId by, const Edition& edition);
Told toldFrom(const Json& json, const Edition& edition);
Label labelFrom(const Json& json, const Edition& edition);
/// 0 is the conductor, or nobody.
RoleId roleFrom(const Json& json, const Edition& edition);
Message::Announcement announcementFrom(const Json& json, const Edition& edition);

} // namespace plenum::codec
