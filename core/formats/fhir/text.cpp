#include "core/base/text.hpp"

#include "core/formats/fhir/fhir.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

/// False if there is nothing in it to write.
bool write(const Json& json, const std::string& indent, std::string& text) {
    if (!json.is_structured()) {
        const bool isBlank =
            json.is_null() || (json.is_string() && trimmed(json.get_ref<const std::string&>()).empty());
        text += isBlank            ? ""
                : json.is_binary() ? std::string(json.get_binary().begin(), json.get_binary().end())
                                   : jsonText(json);
        return !isBlank;
    }
    const std::size_t start = text.size();
    text += json.is_object() ? '{' : '[';
    for (const auto& [key, value] : json.items()) {
        const std::size_t before = text.size();
        text += cat(before > start + 1 ? ",\n" : "\n", indent, "  ",
                    json.is_object() ? jsonText(key) + ": " : "");
        if (!write(value, indent + "  ", text)) {
            text.resize(before);
        }
    }
    const bool hasContent = text.size() > start + 1;
    text += cat('\n', indent, json.is_object() ? '}' : ']');
    return hasContent;
}

} // namespace

std::string fhir::text(const Json& resource) {
    std::string written;
    write(resource, {}, written);
    return written + '\n';
}

} // namespace plenum
