#include "core/formats/bpmn/survey.hpp"

#include "core/base/text.hpp"
#include "core/formats/bpmn/bpmn.hpp"
#include "core/formats/bpmn/elements.hpp"

#include <algorithm>

namespace plenum::bpmn {

namespace {

/// The variables that an extension of Camunda's sets.
void gatherOutputs(const XmlElement& extension, std::set<std::string>& variables) {
    variables.insert(extension[extension.name == "outputParameter"          ? "name"
                               : isAmong(extension.name, {"output", "out"}) ? "target"
                                                                            : "resultVariable"]);
    std::ranges::for_each(extension.children,
                          [&](const XmlElement& child) { gatherOutputs(child, variables); });
}

} // namespace

Survey::Survey(const XmlElement& definitions, Pathway& pathway) {
    visit(definitions, pathway);
    for (const XmlElement* message : messages_) {
        const std::string source = reference((*message)["sourceRef"]);
        const std::string target = receiverOf(*message);
        for (const auto& [own, other] : {std::pair(source, target), std::pair(target, source)}) {
            if (find(own) && (!kindOf(*find(own)) || (find(other) && kindOf(*find(other))))) {
                correspondents_.insert(own);
            }
        }
        senders_.emplace(target, source);
    }
    for (const auto& [id, flow] : flows_) {
        if (const XmlElement* source = find(id); !source || !kindOf(*source)) {
            loseFlow(*flow, pathway);
        } else if (source->name == "eventBasedGateway") {
            racing_.insert(reference((*flow)["targetRef"]));
        }
    }
}

void Survey::visit(const XmlElement& element, Pathway& pathway) {
    for (const auto& [name, value] : element.attributes) {
        if (name.ends_with(":resultVariable") || name.ends_with(":resultVariableName")) {
            pathway.computed.insert(value);
        }
    }
    for (const XmlElement& child : element.children) {
        if (child.space != bpmnSpace) {
            gatherOutputs(child, pathway.computed);
            continue;
        }
        if (!child["id"].empty() && !byId_.try_emplace(child["id"], &child).second && kindOf(child)) {
            refusal_ = unfaithfulPathway(describe(child), phrase("Another element has the same id."));
        }
        if (child.name == "callActivity") {
            called_.insert(reference(child["calledElement"]));
        } else if (child.name == "messageFlow") {
            messages_.push_back(&child);
        } else if (child.name == "sequenceFlow" && extrasIn(child)["skip"].empty()) {
            flows_.emplace(reference(child["sourceRef"]), &child);
        } else if (child.name == "signalEventDefinition") {
            raisesSignals_ |= isAmong(element.name, {"intermediateThrowEvent", "endEvent"});
        } else if (child.name == "association") {
            remarks_.emplace(reference(child["sourceRef"]), reference(child["targetRef"]));
            remarks_.emplace(reference(child["targetRef"]), reference(child["sourceRef"]));
        } else if (child.name == "dataObjectReference" || child.name == "dataStoreReference") {
            pathway.approximate(describe(child), "It is left out. What a step records goes in its fields.");
        } else if (child.name == "textAnnotation") {
            pathway.approximate(describe(child),
                                cat("Its text, ", inQuotes(child.textOf("text")),
                                    ", is kept only as the description of a task that it is tied to."));
        }
        visit(child, pathway);
    }
}

const XmlElement* Survey::find(const std::string& id) const {
    const auto found = byId_.find(reference(id));
    return found == byId_.end() ? nullptr : found->second;
}

std::vector<const XmlElement*> Survey::flowsFrom(const XmlElement& node) const {
    std::vector<const XmlElement*> flows;
    for (auto [each, last] = flows_.equal_range(node["id"]); each != last && !each->first.empty(); ++each) {
        flows.push_back(each->second);
    }
    return flows;
}

const XmlElement* Survey::processOf(const std::string& id) const {
    const XmlElement* pool = find(id);
    const XmlElement* process = pool && pool->name == "participant" ? find((*pool)["processRef"]) : nullptr;
    return process && hasNodes(*process) ? process : nullptr;
}

std::string Survey::receiverOf(const XmlElement& message) const {
    const XmlElement* process = processOf(message["targetRef"]);
    std::vector<const XmlElement*> starts =
        process ? process->all("startEvent") : std::vector<const XmlElement*>();
    std::erase_if(starts,
                  [](const XmlElement* start) { return start->all("messageEventDefinition").empty(); });
    return starts.size() == 1 ? (*starts[0])["id"] : reference(message["targetRef"]);
}

bool Survey::getsMessage(const XmlElement& element) const {
    const auto [first, last] = senders_.equal_range(element["id"]);
    return std::any_of(
        first, last, [this](const auto& entry) { return find(entry.second) && kindOf(*find(entry.second)); });
}

std::vector<std::string> Survey::remarksOn(const XmlElement& element) const {
    std::vector<std::string> texts;
    for (auto [tie, last] = remarks_.equal_range(element["id"]); tie != last; ++tie) {
        if (const XmlElement* remark = find(tie->second); remark && remark->name == "textAnnotation") {
            texts.emplace_back(trimmed(remark->textOf("text")));
        }
    }
    return texts;
}

bool hasNodes(const XmlElement& container) {
    return std::ranges::any_of(container.children, [](const XmlElement& child) {
        return child.space == bpmnSpace && kindOf(child);
    });
}

} // namespace plenum::bpmn
