#include "core/hospital/server_patient.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/formats/fhir/resource.hpp"
#include "core/store/patients.hpp"

#include <QDateTime>

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

void addOnce(std::vector<std::string>& texts, const std::string& text) {
    if (!text.empty() && std::ranges::count(texts, text) == 0) {
        texts.push_back(text);
    }
}

/// Of a name or an identifier. The lowest is the one to go by.
enum class Currency : std::uint8_t { RecordNumber, Official, Usual, Unsaid, Other, Former };

/// FHIR's period takes in all of its last day, month or year.
bool hasPassed(const std::string& end) {
    if (end.find('T') != std::string::npos) {
        return QDateTime::fromString(QString::fromStdString(end), Qt::ISODate) <
               QDateTime::currentDateTimeUtc();
    }
    return end < QDate::currentDate().toString(Qt::ISODate).toStdString().substr(0, end.size());
}

Currency currencyOf(const Json* item) {
    const std::string use = fhir::textAt(*item, {"use"});
    if (isAmong(use, {"old", "maiden"}) || hasPassed(fhir::textAt(*item, {"period", "end"}))) {
        return Currency::Former;
    }
    return fhir::textAt(*item, {"type", "coding", "code"}) == "MR" ? Currency::RecordNumber
           : use == "official"                                     ? Currency::Official
           : use == "usual"                                        ? Currency::Usual
           : use.empty()                                           ? Currency::Unsaid
                                                                   : Currency::Other;
}

std::vector<const Json*> currentFirst(const Json& resource, std::string_view key) {
    std::vector<const Json*> items = fhir::itemsAt(resource, key);
    std::ranges::stable_sort(items, {}, currencyOf);
    return items;
}

std::string humanNameOf(const Json& name) {
    const std::string family = cleanedLine(fhir::textAt(name, {"family"}));
    const std::string given = cleanedLine(join(fhir::itemsAt(name, "given"), " ", [](const Json* each) {
        return each->is_string() ? each->get<std::string>() : "";
    }));
    const std::string whole = cleanedLine(fhir::textAt(name, {"text"}));
    return !family.empty() && !given.empty() ? cat(family, ", ", given)
           : whole.empty()                   ? family + given
                                             : whole;
}

bool isFhirId(std::string_view id) {
    return !id.empty() && id.size() <= 64 &&
           std::ranges::all_of(id, [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '.'; });
}

bool says(const Json& resource, const char* key, bool value) {
    return resource.contains(key) && resource[key] == value;
}

} // namespace

ServerPatient ServerPatient::read(const Json& resource, const std::string& system) {
    const std::string id = fhir::textAt(resource, {"id"});
    if (fhir::textAt(resource, {"resourceType"}) != "Patient" || !isFhirId(id)) {
        return {};
    }
    ServerPatient patient{.reference = "Patient/" + id,
                          .born = fhir::textAt(resource, {"birthDate"}),
                          .isInactive = says(resource, "active", false)};
    for (const Json* name : currentFirst(resource, "name")) {
        addOnce(patient.names, humanNameOf(*name));
    }
    for (const Json* identifier : currentFirst(resource, "identifier")) {
        if (fhir::textAt(*identifier, {"system"}) == system) {
            addOnce(patient.numbers, cleanedLine(fhir::textAt(*identifier, {"value"})));
        }
    }
    if (const std::string when = fhir::textAt(resource, {"deceasedDateTime"});
        !when.empty() || says(resource, "deceasedBoolean", true)) {
        patient.died = when.substr(0, when.find('T'));
    }
    for (const Json* link : fhir::itemsAt(resource, "link")) {
        const std::string type = fhir::textAt(*link, {"type"});
        const std::string other = fhir::textAt(*link, {"other", "reference"});
        if (type == "replaced-by") {
            patient.replacedBy = other;
        } else if (type == "replaces") {
            patient.replaces.push_back(other.substr(0, other.find("/_history/")));
        }
    }
    return patient;
}

Patient ServerPatient::details() const {
    Patient patient{names.empty() ? "" : names[0], numbers.empty() ? "" : numbers[0]};
    patient.setBirth(born.size() < std::string_view("1961-03-05").size() ? born.substr(0, 4) : born);
    return patient;
}

bool ServerPatient::fits(const Patient& patient) const {
    const auto wordsOf = [](const std::string& name) {
        std::vector<std::string> words = searchWordsOf(name);
        std::ranges::sort(words);
        return words;
    };
    const std::vector<std::string> wanted = wordsOf(patient.name);
    const std::string birth = patient.birthText();
    return !wanted.empty() && std::ranges::count(numbers, bareKey(patient.number), bareKey) > 0 &&
           (born.starts_with(birth) || birth.starts_with(born)) &&
           std::ranges::any_of(
               names, [&](const std::string& name) { return std::ranges::includes(wordsOf(name), wanted); });
}

bool ServerPatient::hasReplaced(const ServerPatient& other, const std::string& base) const {
    return other.reference != reference && std::ranges::any_of(replaces, [&](const std::string& each) {
               return each == other.reference || each == cat(base, '/', other.reference);
           });
}

void ServerPatient::absorb(const ServerPatient& replaced) {
    for (const std::string& name : replaced.names) {
        addOnce(names, name);
    }
    for (const std::string& number : replaced.numbers) {
        addOnce(numbers, number);
        addOnce(mergedNumbers, number);
    }
}

} // namespace plenum
