#include "core/formats/bpmn/elements.hpp"

#include "core/base/text.hpp"
#include "core/formats/bpmn/bpmn.hpp"
#include "core/formats/pathway/durations.hpp"

#include <algorithm>

namespace plenum::bpmn {
namespace {

using Node = Pathway::Node;

/// "boundaryEvent" as "boundary event".
std::string inWords(std::string_view name) {
    return join(name, "", [](char c) { return isUpper(c) ? cat(' ', toLower(c)) : cat(c); });
}

void gatherExtensions(const XmlElement& element, std::set<std::string>& names) {
    for (const auto& [name, value] : element.attributes) {
        if (name.find(':') != std::string::npos && !name.starts_with("xsi:") && !name.starts_with("xml:")) {
            names.insert(name);
        }
    }
    for (const XmlElement& child : element.children) {
        if (element.name == "extensionElements" && child.space != bpmnExtensionSpace &&
            !isAmong(child.name, {"formData", "formProperty"})) {
            names.insert(child.name);
        } else if (child.space == bpmnSpace) {
            gatherExtensions(child, names);
        }
    }
}

} // namespace

std::string describe(const XmlElement& element) {
    std::string kind = inWords(element.name);
    kind[0] = toUpper(kind[0]);
    return cat(kind, trimmed(element["name"]).empty() ? "" : ' ' + inQuotes(squeezed(element["name"])), " (",
               element["id"].empty() ? cat("line ", element.line) : squeezed(element["id"]).substr(0, 80),
               ')');
}

std::string reference(std::string_view text) {
    return std::string(trimmed(text.substr(text.find(':') + 1)));
}

bool isActivity(const XmlElement& element) {
    return element.name.ends_with("Task") ||
           isAmong(element.name, {"task", "callActivity", "subProcess", "transaction", "adHocSubProcess"});
}

bool isEvent(const XmlElement& element) {
    return element.name.ends_with("Event");
}

std::optional<Node::Kind> kindOf(const XmlElement& element) {
    constexpr std::array gateways{
        std::pair("parallelGateway", Node::Parallel), std::pair("exclusiveGateway", Node::Exclusive),
        std::pair("inclusiveGateway", Node::Inclusive), std::pair("complexGateway", Node::Inclusive),
        std::pair("eventBasedGateway", Node::Race)};
    for (const auto& [name, kind] : gateways) {
        if (element.name == name) {
            return kind;
        }
    }
    return isActivity(element) ? Node::Task : isEvent(element) ? std::optional(Node::Passage) : std::nullopt;
}

Extras extrasIn(const XmlElement& element) {
    Extras extras;
    for (const XmlElement* holder : element.all("extensionElements")) {
        for (const XmlElement* cell : holder->all("cell")) {
            if (cell->space == bpmnExtensionSpace) {
                extras.add((*cell)["name"], (*cell)["value"]);
            }
        }
    }
    return extras;
}

std::optional<Pathway::Rounds> roundsOf(const XmlElement& activity, Pathway& pathway) {
    const auto marker = std::ranges::find_if(activity.children, [](const XmlElement& child) {
        return child.name == "standardLoopCharacteristics" ||
               child.name == "multiInstanceLoopCharacteristics";
    });
    if (marker == activity.children.end()) {
        return std::nullopt;
    }
    const bool isCounted = marker->name == "multiInstanceLoopCharacteristics";
    if (isCounted && (*marker)["isSequential"] != "true") {
        pathway.lose(LossKind::Loop, describe(activity), "It is done once, and not once for each item.");
        return std::nullopt;
    }
    const std::string number =
        squeezed(isCounted ? marker->textOf("loopCardinality") : (*marker)["loopMaximum"]);
    const std::string completion = squeezed(marker->textOf("completionCondition"));
    const auto most = countIn(number);
    if (const std::string rule = squeezed(cat(completion, ' ', most ? "" : number)); !rule.empty()) {
        pathway.lose(LossKind::Loop, describe(activity),
                     cat("How often it goes round, ", inQuotes(rule),
                         ", is not worked out. A person says each time."));
    }
    return Pathway::Rounds{.asks = !isCounted || !most || !completion.empty(),
                           .most = most,
                           .asksFirst = (*marker)["testBefore"] == "true",
                           .condition = squeezed(marker->textOf("loopCondition"))};
}

void loseFlow(const XmlElement& flow, Pathway& pathway) {
    pathway.lose(LossKind::Branching, describe(flow), "One of its ends is missing, so it is left out.");
}

void loseTrigger(const XmlElement& event, const std::string& trigger, Pathway& pathway) {
    const std::string text =
        trigger == "terminate"
            ? "It ends its own branch only. Other open steps go on, unless someone stops the case."
        : event.name == "startEvent"
            ? cat("Its ", trigger, " starts nothing. A person starts each case.")
            : cat("Its ", trigger,
                  event.name == "intermediateCatchEvent" ? " is not waited for" : " is not raised",
                  ". The flow goes straight on.");
    pathway.lose(LossKind::Event, describe(event), text);
}

void noteWhatIsLeftOut(const XmlElement& element, Pathway& pathway) {
    const std::string name = describe(element);
    const auto isDate = [](const auto& each) {
        return (each.first.ends_with(":dueDate") || each.first.ends_with(":followUpDate")) &&
               !each.second.empty();
    };
    const auto hasSchedule = [](const XmlElement* holder) { return !holder->all("taskSchedule").empty(); };
    if (std::ranges::any_of(element.attributes, isDate) ||
        std::ranges::any_of(element.all("extensionElements"), hasSchedule)) {
        pathway.lose(LossKind::Time, name, "Its due date or follow-up date is left out.");
    }
    if (isAmong(element.name, {"serviceTask", "scriptTask", "businessRuleTask", "sendTask", "receiveTask"})) {
        pathway.approximate(name, "Plenum runs nothing by itself: a person confirms this step.");
    } else if (isAmong(element.name, {"complexGateway", "transaction", "adHocSubProcess"})) {
        pathway.lose(LossKind::Branching, name,
                     element.name == "complexGateway"
                         ? "It is taken as an inclusive gateway."
                         : "It is taken as a plain subprocess, in which every step is needed.");
    }
}

void noteVendorExtensions(const XmlElement& root, Pathway& pathway) {
    std::set<std::string> names;
    gatherExtensions(root, names);
    if (!names.empty()) {
        pathway.approximate("The whole file",
                            cat("These extensions of other programs are passed over: ",
                                listed(std::vector<std::string>(names.begin(), names.end())).english(), "."));
    }
}

} // namespace plenum::bpmn
