#include "core/formats/fhir/items.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/formats/fhir/resource.hpp"
#include "core/formats/pathway/durations.hpp"
#include "core/formulas/fields/units.hpp"

#include <algorithm>

namespace plenum::fhir {
namespace {

/// Of a choice element such as `value[x]`: the code by which it is compared, and the text that shows it.
std::pair<std::string, std::string> codeAndText(const Json& owner, const std::string& key) {
    for (const char* type : {"String", "Integer", "Decimal", "Boolean", "Date", "DateTime", "Time"}) {
        if (const std::string text = textAt(owner, {key + type}); !text.empty()) {
            return {text, text};
        }
    }
    const std::string code =
        firstOf({textAt(owner, {key + "Coding", "code"}), textAt(owner, {key + "Quantity", "value"}),
                 textAt(owner, {key + "Reference", "reference"})});
    const std::string text = firstOf(
        {textAt(owner, {key + "Coding", "display"}), textAt(owner, {key + "Reference", "display"}), code});
    return {firstOf({code, text}), text};
}

class ItemReader {
public:
    ItemReader(const Json& form, const Pathway::Node& task, Definitions& definitions, Pathway& pathway)
        : form_(form), definitions_(definitions), pathway_(pathway), task_(task),
          prefix_(cat(pathway.nodes.size(), ':')), sections_{{{}, task}} {}

    Pathway::Ports run() {
        std::ranges::for_each(itemsAt(form_, "item"), [this](const Json* item) { read(*item, {}); });
        const std::size_t first = pathway_.add(sections_[0].task);
        std::size_t last = first;
        for (const auto& [gate, task] : std::span(sections_).subspan(1)) {
            const std::size_t question = pathway_.add(
                {Node::Exclusive, task.element, cat("Is ", task.name, " needed?"), task.performers});
            const std::size_t asked = pathway_.add(task);
            pathway_.flows.push_back({std::exchange(last, pathway_.add({})), question});
            pathway_.flows.push_back(
                {.from = question,
                 .to = asked,
                 .element = task.element,
                 .name = "yes",
                 .condition = gate.text,
                 .criterion = gate.isKnown ? std::optional(gate.criterion) : std::nullopt});
            pathway_.flows.push_back({asked, last});
            if (!gate.text.empty()) {
                pathway_.flows.push_back({question, last, Pathway::Flow::Sequence, {}, "no", true});
            }
        }
        return {first, last};
    }

private:
    using Node = Pathway::Node;

    /// When an item is asked: if all the parts of its criterion hold. It has no text if that is always.
    struct Gate {
        Criterion criterion = {};
        std::string text = {};
        bool isKnown = true;

        bool operator==(const Gate&) const = default;
    };

    /// What an item hands down to those in it.
    struct Parent {
        Gate gate = {};
        /// The text of the nearest group that has one.
        std::string group = {};
        /// It is a question that need not be answered, and then neither need they.
        bool mayBeBlank = false;
    };

    struct Section {
        Gate gate;
        Node task;
    };

    void lose(const std::string& text) {
        pathway_.lose(LossKind::Form, sections_.back().task.element,
                      cat("Of its item ", inQuotes(item_), ", ", text));
    }

    Gate narrowed(Gate gate, const Json& item) const {
        const bool isAny = textAt(item, {"enableBehavior"}) == "any";
        Criterion own{isAny ? Criterion::Any : Criterion::All};
        std::vector<std::string> texts;
        for (const Json* when : itemsAt(item, "enableWhen")) {
            const std::string question = textAt(*when, {"question"});
            const std::string sign = textAt(*when, {"operator"});
            const std::string answer = codeAndText(*when, "answer").first;
            const std::string unit = firstOf(
                {textAt(*when, {"answerQuantity", "unit"}), textAt(*when, {"answerQuantity", "code"})});
            const Criterion test{sign == "exists" ? Criterion::Given : Criterion::Comparison,
                                 {},
                                 prefix_ + question,
                                 sign == "!=" ? "=" : sign,
                                 Criterion::Text,
                                 answer};
            own.parts.push_back(
                sign == "!=" || (sign == "exists" && answer == "false") ? Criterion::negation(test) : test);
            gate.isKnown &= units_.contains(question) &&
                            (unit.empty() || isSameUnit(unit, units_.at(question))) &&
                            isAmong(sign, {"exists", "=", "!=", "<", "<=", ">", ">="});
            texts.push_back(cat(question, ' ', sign, ' ', answer));
        }
        for (const Json* extension : itemsAt(item, "extension")) {
            if (nameOfExtension(*extension).ends_with("enableWhenExpression")) {
                gate.isKnown = false;
                texts.push_back(
                    firstOf({textAt(*extension, {"valueExpression", "description"}),
                             textAt(*extension, {"valueExpression", "expression"}), "an expression"}));
            }
        }
        if (!texts.empty()) {
            gate.criterion.parts.push_back(own.parts.size() == 1 ? own.parts[0] : own);
            gate.text += cat(gate.text.empty() ? "" : "; ", join(texts, isAny ? " or " : " and "));
        }
        return gate;
    }

    void read(const Json& item, const Parent& parent) {
        const std::string& group = parent.group;
        const std::string link = textAt(item, {"linkId"});
        const std::string type = textAt(item, {"type"});
        const std::string text = item_ =
            squeezed(firstOf({textAt(item, {"text"}), textAt(item, {"code", "display"}), link}));
        Gate gate = narrowed(parent.gate, item);
        if (type != "group" &&
            (gate != sections_.back().gate || sections_.back().task.form.size() == limits::fields)) {
            const std::string name =
                cat(task_.name, ": ", gate == parent.gate && !group.empty() ? group : text);
            sections_.push_back(
                {gate,
                 {Node::Task,
                  cat("Item ", inQuotes(text), " (", squeezed(link), ") of ", inQuotes(task_.name)), name,
                  task_.performers}});
        }
        if (textAt(item, {"repeats"}) == "true") {
            lose("only one answer is taken, where it allows several.");
        }
        for (const char* key : {"maxLength", "readOnly", "modifierExtension"}) {
            if (item.contains(key) && textAt(item, {key}) != "false") {
                lose(cat("the rule ", inQuotes(key), " is left out."));
            }
        }
        Parent own{gate, type == "group" && item.contains("text") ? text : group, parent.mayBeBlank};
        Declaration none;
        if (Node& task = sections_.back().task; type == "display") {
            task.description += cat(task.description.empty() ? "" : "\n", text);
        } else if (type == "group") {
            takeExtensions(none, item);
        } else {
            FormField& field = task.form.emplace_back(fieldOf(item, type, link));
            // "Dose" alone would not say of which eye.
            field.declaration.name.insert(0, group.empty() ? "" : group + " – ");
            own.mayBeBlank = field.declaration.optional |= parent.mayBeBlank && gate == parent.gate;
            if (textAt(item, {"repeats"}) != "true" &&
                std::map(field.options.begin(), field.options.end()).size() == field.options.size()) {
                units_[link] = field.declaration.unit;
            }
        }
        std::ranges::for_each(itemsAt(item, "item"), [&](const Json* inner) { read(*inner, own); });
    }

    /// Those of a value set, if it lists them all.
    void takeOptions(FormField& field, const Json& set) {
        std::vector<const Json*> concepts;
        bool isListed = textAt(set, {"compose", "exclude", "system"}).empty();
        for (const Json* composition : itemsAt(set, "compose")) {
            for (const Json* part : itemsAt(*composition, "include")) {
                isListed &= part->contains("concept");
                std::ranges::copy(itemsAt(*part, "concept"), std::back_inserter(concepts));
            }
        }
        concepts.resize(isListed ? concepts.size() : 0);
        for (const Json* expansion : itemsAt(set, "expansion")) {
            concepts = itemsAt(*expansion, "contains");
        }
        for (std::size_t next = 0; next < concepts.size(); ++next) {
            const Json& each = *concepts[next];
            std::ranges::copy(itemsAt(each, "contains"), std::back_inserter(concepts));
            if (const std::string code = textAt(each, {"code"});
                !code.empty() && textAt(each, {"abstract"}) != "true") {
                field.options.emplace_back(code, firstOf({textAt(each, {"display"}), code}));
            }
        }
    }

    void takeBound(Declaration& field, const Json& extension, bool isLow) {
        const std::string value = codeAndText(extension, "value").first;
        const std::string unit = firstOf(
            {textAt(extension, {"valueQuantity", "unit"}), textAt(extension, {"valueQuantity", "code"})});
        const auto number = Number::parse(value);
        if (number && (field.type == "number" || (field.type == "integer" && number->isWhole())) &&
            (unit.empty() || isSameUnit(unit, field.unit))) {
            (isLow ? field.low : field.high) = numeralOf(*number);
        } else if (field.type == "date" && parseDate(value)) {
            (isLow ? field.low : field.high) = value;
        } else {
            lose(cat("the bound ", inQuotes(cat(value, ' ', unit)), " is left out."));
        }
    }

    void takeUnit(Declaration& field, const Json& item) {
        std::vector<std::string> units;
        for (const Json* extension : itemsAt(item, "extension")) {
            if (isAmong(nameOfExtension(*extension), {"questionnaire-unit", "questionnaire-unitOption"})) {
                units.push_back(squeezed(codeAndText(*extension, "value").second));
            }
        }
        const bool isNumeric = isAmong(field.type, {"number", "integer"});
        // In UCUM, 1 is the unit of a plain count.
        std::erase(units, "1");
        if (isNumeric && !units.empty() && units[0].find_first_of("\";") == std::string::npos) {
            field.unit = units[0];
            field.isUnitQuoted = unitLikenessOf(field.unit) != UnitLikeness::Known;
        }
        if (field.unit.empty() && (!units.empty() || textAt(item, {"type"}) == "quantity")) {
            lose("the unit is not known. Give its field one.");
        } else if (units.size() > 1) {
            lose(cat("only the unit ", inQuotes(field.unit), " is taken, where it allows several."));
        }
    }

    void takeExtensions(Declaration& field, const Json& item) {
        takeUnit(field, item);
        for (const Json* extension : itemsAt(item, "extension")) {
            const std::string name = nameOfExtension(*extension);
            const std::string value = codeAndText(*extension, "value").first;
            if (isAmong(name, {"minValue", "maxValue", "sdc-questionnaire-minQuantity",
                               "sdc-questionnaire-maxQuantity"})) {
                takeBound(field, *extension, name.find("min") != std::string::npos);
            } else if (name == "maxDecimalPlaces" &&
                       (value == "0" || countIn(value).value_or(limits::cycles) <= limits::decimals)) {
                field.decimals = value;
            } else if (isAmong(name,
                               {"questionnaire-itemControl", "entryFormat", "questionnaire-choiceOrientation",
                                "designNote", "sdc-questionnaire-initialExpression"})) {
                pathway_.approximate(sections_.back().task.element,
                                     cat("Of its item ", inQuotes(item_), ", the extension ", inQuotes(name),
                                         " is passed over."));
            } else if (!isAmong(name, {"questionnaire-unit", "questionnaire-unitOption"}) &&
                       !name.ends_with("enableWhenExpression")) {
                lose(cat("the extension ", inQuotes(name), " is left out."));
            }
        }
    }

    FormField fieldOf(const Json& item, const std::string& type, const std::string& link) {
        constexpr std::array types{std::pair("boolean", "yes/no"),  std::pair("decimal", "number"),
                                   std::pair("quantity", "number"), std::pair("integer", "integer"),
                                   std::pair("date", "date"),       std::pair("dateTime", "datetime"),
                                   std::pair("string", "text"),     std::pair("text", "text")};
        FormField field{prefix_ + link, {item_, textAt(item, {"required"}) != "true"}};
        for (const Json* option : itemsAt(item, "answerOption")) {
            field.options.push_back(codeAndText(*option, "value"));
        }
        const std::string set = textAt(item, {"answerValueSet"});
        if (const Json* found = definitions_.find(set, form_)) {
            takeOptions(field, *found);
        }
        const auto* known = std::ranges::find(types, type, [](const auto& each) { return each.first; });
        field.declaration.type = !field.options.empty() ? "choice"
                                 : known == types.end() ? "text"
                                                        : known->second;
        if (field.options.empty() && !set.empty()) {
            lose(cat("the options are in ", inQuotes(set.substr(set.rfind('/') + 1)),
                     ", which is not at hand or does not list them."));
        } else if (field.options.empty() && known == types.end()) {
            lose(cat("the type ", inQuotes(type), " becomes text."));
        } else if (type == "open-choice" || textAt(item, {"answerConstraint"}).starts_with("optionsOr")) {
            lose("only its options are taken, where it allows other answers.");
        }
        if (item.contains("initial")) {
            pathway_.approximate(sections_.back().task.element,
                                 cat("Its item ", inQuotes(item_), " starts empty."));
        }
        takeExtensions(field.declaration, item);
        return field;
    }

    const Json& form_;
    Definitions& definitions_;
    Pathway& pathway_;
    const Node& task_;
    /// Sets its keys apart from those of the same form elsewhere in the plan.
    std::string prefix_;
    std::vector<Section> sections_;
    /// The text of the item being read.
    std::string item_;
    /// By linkId, for each question so far that a condition can name: it has one answer, and its options
    /// differ in code.
    std::map<std::string, std::string> units_;
};

} // namespace

Pathway::Ports readItems(const Json& questionnaire, const Pathway::Node& task, Definitions& definitions,
                         Pathway& pathway) {
    return ItemReader(questionnaire, task, definitions, pathway).run();
}

} // namespace plenum::fhir
