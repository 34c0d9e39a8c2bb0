#include "core/storage/json_reading.hpp"

namespace plenum::codec {

Json parsed(std::string_view text) {
    Json json;
    if (parseJson(text, json)) {
        throw Malformed("not JSON");
    }
    return json;
}

std::int64_t countFrom(const Json& json, std::int64_t most) {
    if (!json.is_number_integer() || json.get<std::int64_t>() < 0 || json.get<std::int64_t>() > most) {
        throw Malformed("a number out of range");
    }
    return json.get<std::int64_t>();
}

const Json::array_t& listIn(const Json& json) {
    if (!json.is_array()) {
        throw Malformed("no list where one is due");
    }
    return json.get_ref<const Json::array_t&>();
}

Bytes bytesFrom(const Json& json) {
    return present(fromHex(json.get_ref<const std::string&>()), "bad hexadecimal");
}

std::string nameFrom(const Json& json) {
    constexpr std::size_t longest = 1000;
    const auto& text = json.get_ref<const std::string&>();
    return present(text.size() <= longest ? std::optional(text) : std::nullopt, "too long a name");
}

DateTime momentFrom(const Json& json) {
    return present(parseDateTime(json.get<std::string>()), "a bad time");
}

} // namespace plenum::codec
