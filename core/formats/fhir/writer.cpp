#include "core/base/text.hpp"
#include "core/formats/fhir/fhir.hpp"
#include "core/formats/pathway/extras.hpp"
#include "core/matrix/check.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

/// A number that `fhir::text` writes digit for digit. As a double, a dose could change.
Json exact(const Value& number) {
    const std::string digits = plainText(number);
    return Json::binary({digits.begin(), digits.end()});
}

/// FHIR's integers have 32 bits.
bool isSmallInteger(const Field& field) {
    return field.kind == Field::Integer && field.unit.empty() && field.low.isGiven() &&
           field.high.isGiven() && field.low.get<Number>() >= Number(INT32_MIN) &&
           field.high.get<Number>() <= Number(INT32_MAX);
}

/// The type of a field's item, and the key of its values.
std::pair<const char*, const char*> typeOf(const Field& field) {
    constexpr std::array types{std::pair("text", "valueString"),      std::pair("decimal", "valueDecimal"),
                               std::pair("decimal", "valueDecimal"),  std::pair("boolean", "valueBoolean"),
                               std::pair("choice", "valueString"),    std::pair("date", "valueDate"),
                               std::pair("dateTime", "valueDateTime")};
    return !field.unit.empty()     ? std::pair("quantity", "valueQuantity")
           : isSmallInteger(field) ? std::pair("integer", "valueInteger")
                                   : types.at(field.kind);
}

Json bare(const Value& value) {
    return value.is<Number>() ? exact(value)
           : value.is<bool>() ? Json(value.isTrue())
                              : Json(plainText(value));
}

Json extensionsOf(const Extras& extras) {
    Json list = Json::array();
    for (const auto& [name, value] : extras.pairs) {
        list.push_back({{"url", cat(fhirExtensionBase, name)}, {"valueString", value}});
    }
    return list;
}

Json actionOf(const Draft& draft, const Matrix& matrix, ActionId id) {
    const Draft::Row& row = draft.rows[id.index];
    Extras extras = extrasOf(row);
    for (std::size_t role = 0; role < row.access.size(); ++role) {
        extras.add(cat("access-", role + 1), row.access[role].empty() ? "blank" : row.access[role]);
    }
    Json action{{"id", cat('a', id.index + 1)},
                {"extension", extensionsOf(extras)},
                {"title", row.name},
                {"description", row.description}};
    if (!trimmed(row.condition).empty()) {
        action["condition"].push_back(
            {{"kind", "applicability"},
             {"expression",
              {{"language", "text/x-plenum-formula"}, {"expression", squeezed(row.condition)}}}});
    }
    for (const ActionId before : matrix[id].prerequisites()) {
        action["relatedAction"].push_back(
            {{"actionId", cat('a', before.index + 1)}, {"relationship", "after-end"}});
    }
    for (const RoleId role : matrix[id].performers.members()) {
        action["participant"].push_back(
            {{"type", folded(matrix[role]) == "patient" ? "patient" : "practitioner"},
             {"role", {{"text", matrix[role]}}}});
    }
    action["definitionCanonical"] = cat("#q", id.index + 1);
    return action;
}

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

Json fhir::questionnaireOf(const Action& action) {
    Json form{{"resourceType", "Questionnaire"},
              {"id", ""},
              {"url", ""},
              {"title", action.name},
              {"status", "active"},
              {"item", Json::array()}};
    for (const Field& field : action.fields) {
        Json item{{"extension", Json::array()},
                  {"linkId", cat('f', form["item"].size() + 1)},
                  {"text", field.name},
                  {"type", typeOf(field).first},
                  {"required", !field.optional}};
        for (const auto& [name, bound] :
             {std::pair("minValue", field.low), std::pair("maxValue", field.high)}) {
            if (bound.isGiven()) {
                item["extension"].push_back(
                    {{"url", cat("http://hl7.org/fhir/StructureDefinition/", name)},
                     {field.unit.empty() ? typeOf(field).second : "valueDecimal", bare(bound)}});
            }
        }
        if (!field.unit.empty()) {
            item["extension"].push_back(
                {{"url", "http://hl7.org/fhir/StructureDefinition/questionnaire-unitOption"},
                 {"valueCoding", {{"display", field.unit}}}});
        }
        for (const std::string& option : field.options) {
            item["answerOption"].push_back({{"valueString", option}});
        }
        form["item"].push_back(std::move(item));
    }
    return form;
}

Json fhir::answerItem(const Action& action, std::size_t field, const Value& value) {
    const Field& asked = action.fields[field];
    Json item{{"linkId", cat('f', field + 1)}, {"text", asked.name}};
    if (value.isGiven()) {
        item["answer"].push_back(
            {{typeOf(asked).second,
              asked.unit.empty() ? bare(value) : Json{{"value", exact(value)}, {"unit", asked.unit}}}});
    }
    return item;
}

std::string fhir::text(const Json& resource) {
    std::string written;
    write(resource, {}, written);
    return written + '\n';
}

Result<std::string> writeFhir(const Draft& draft) {
    const auto matrix = soundMatrix(draft);
    if (!matrix) {
        return matrix.problem();
    }
    Extras extras = extrasOf(draft);
    for (const std::string& role : draft.roles) {
        extras.add("role", role);
    }
    const Json kind{{"system", "http://terminology.hl7.org/CodeSystem/plan-definition-type"},
                    {"code", "workflow-definition"}};
    Json plan{{"resourceType", "PlanDefinition"},
              {"contained", Json::array()},
              {"extension", extensionsOf(extras)},
              {"title", draft.title},
              {"type", {{"coding", Json::array({kind})}}},
              {"status", "draft"},
              {"description", draft.about}};
    for (const ActionId id : (*matrix)->actionIds()) {
        plan["contained"].emplace_back(fhir::questionnaireOf((**matrix)[id]))["id"] = cat('q', id.index + 1);
        plan["action"].push_back(actionOf(draft, **matrix, id));
    }
    return fhir::text(plan);
}

} // namespace plenum
