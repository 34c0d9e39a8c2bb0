#pragma once

#include "core/formats/json.hpp"
#include "core/store/case_entry.hpp"

#include <nlohmann/json.hpp>

#include <stdexcept>

/// The engine's values as JSON, for journals, snapshots and letters. The readers throw on anything that the
/// writers would not have written, so call them within `decoded`.
namespace plenum::codec {

struct Malformed : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Runs a reader, and turns what it throws into a problem.
template <class Read>
auto decoded(const Read& read) -> Result<decltype(read())> {
    try {
        return read();
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        // A library's message may quote what it was reading, which could be a patient's.
        const bool isOurs = dynamic_cast<const Malformed*>(&error) != nullptr;
        return Problem{"malformed", std::string("It is malformed: ") +
                                        (isOurs ? error.what() : "a part is missing or of the wrong kind") +
                                        "."};
    }
}

Json parsed(std::string_view text);
/// Refuses a fraction, and a number that is negative or above `most`.
std::int64_t countFrom(const Json& json, std::int64_t most = INT64_MAX / 2);
const Json::array_t& listIn(const Json& json);

Json toJson(const Value& value);
Json toJson(const Values& values);
Json toJson(Answer answer);
Json toJson(const Patient& patient);
Json toJson(const Charter& charter);
Json toJson(const CaseEntry::Received& received);
Json toJson(const Message::Announcement& announcement);

Value valueFrom(const Json& json);
Values valuesFrom(const Json& json);
Answer answerFrom(const Json& json);
Patient patientFrom(const Json& json);
Charter charterFrom(const Json& json);
CaseEntry::Received receivedFrom(const Json& json, const Edition& edition);
/// From hexadecimal.
Bytes bytesFrom(const Json& json);
/// Text that is short enough to be a name.
std::string nameFrom(const Json& json);
DateTime momentFrom(const Json& json);
Label labelFrom(const Json& json, const Edition& edition);
/// 0 is the conductor, or nobody.
RoleId roleFrom(const Json& json, const Edition& edition);
Message::Announcement announcementFrom(const Json& json, const Edition& edition);

} // namespace plenum::codec
