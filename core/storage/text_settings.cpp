#include "core/storage/text_settings.hpp"

#include "core/base/text.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {

Result<TextSettings> readTextSettings(const Json& json, std::span<const std::string_view> keys) {
    const Phrase remedy = phrase("The keys are %1, each with text in quotation marks.", join(keys, ", "));
    if (!json.is_null() && (!json.is_object() || json.empty())) {
        return Problem{"bad-setting", phrase("It is neither null nor an object with settings."), remedy};
    }
    TextSettings texts;
    for (const auto& [key, value] : json.items()) {
        const Json lines = value.is_array() ? value : Json::array({value});
        if (std::ranges::count(keys, key) == 0) {
            return Problem{"bad-setting", phrase("The key %1 is not known.", inQuotes(key)), remedy};
        }
        if (!std::all_of(lines.begin(), lines.end(), [](const Json& line) { return line.is_string(); })) {
            return Problem{"bad-setting", phrase("%1 is not text.", inQuotes(key)), remedy};
        }
        texts[key] = join(lines.get<std::vector<std::string>>(), "\n");
    }
    return texts;
}

} // namespace plenum
