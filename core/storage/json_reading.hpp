#pragma once

#include "core/expr/calendar.hpp"
#include "core/formats/json.hpp"
#include "core/storage/crypto.hpp"

#include <nlohmann/json.hpp>

#include <stdexcept>

/// Reading JSON that a Plenum wrote: entries, cards, envelopes and letters. The readers throw on anything
/// that the writers would not have written, so call them within `decoded`.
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
        return Problem{"malformed", isOurs
                                        ? phrase("It is malformed: %1.", error.what())
                                        : phrase("It is malformed: a part is missing or of the wrong kind.")};
    }
}

template <class T>
T present(std::optional<T> value, const char* what) {
    if (!value) {
        throw Malformed(what);
    }
    return std::move(*value);
}

Json parsed(std::string_view text);
/// Refuses a fraction, and a number that is negative or above `most`.
std::int64_t countFrom(const Json& json, std::int64_t most = INT64_MAX / 2);
const Json::array_t& listIn(const Json& json);
/// From hexadecimal.
Bytes bytesFrom(const Json& json);
/// Text that is short enough to be a name.
std::string nameFrom(const Json& json);
DateTime momentFrom(const Json& json);

} // namespace plenum::codec
