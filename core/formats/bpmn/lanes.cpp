#include "core/formats/bpmn/lanes.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/formats/bpmn/elements.hpp"

#include <algorithm>
#include <charconv>

namespace plenum::bpmn {
namespace {

double numberIn(const std::string& text) {
    double number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

} // namespace

Lanes::Lanes(const XmlElement& definitions, Pathway& pathway) : pathway_(pathway) {
    for (const XmlElement* resource : definitions.all("resource")) {
        resources_[(*resource)["id"]] = (*resource)["name"];
    }
    std::size_t planes = 0;
    for (const XmlElement* diagram : definitions.all("BPMNDiagram")) {
        for (const XmlElement* plane : diagram->all("BPMNPlane")) {
            ++planes;
            for (const XmlElement* shape : plane->all("BPMNShape")) {
                for (const XmlElement* bounds : shape->all("Bounds")) {
                    const XmlElement& box = *bounds;
                    boxes_[reference((*shape)["bpmnElement"])] = {numberIn(box["x"]), numberIn(box["y"]),
                                                                  numberIn(box["width"]),
                                                                  numberIn(box["height"]), planes};
                }
            }
        }
    }
}

void Lanes::add(const XmlElement& container, const std::string& pool) {
    for (const XmlElement* laneSet : container.all("laneSet")) {
        addSet(*laneSet, pool, pool);
    }
}

void Lanes::addSet(const XmlElement& laneSet, const std::string& pool, const std::string& outer) {
    for (const XmlElement* lane : laneSet.all("lane")) {
        std::string name = squeezed((*lane)["name"]);
        if (name.empty()) {
            name = laneSet.all("lane").size() > 1 ? cat("Lane ", byLane_.size() + 1)
                   : outer.empty()                ? "Staff"
                                                  : outer;
        }
        const auto inner = lane->all("childLaneSet");
        const bool hasInner =
            std::ranges::any_of(inner, [](const XmlElement* set) { return !set->all("lane").empty(); });
        for (const XmlElement* set : inner) {
            addSet(*set, pool, name);
        }
        if (pools_.try_emplace(folded(name), pool).first->second != pool && !pool.empty()) {
            name = cat(name, " (", pool, ')');
        }
        // One past the limit is enough for the file to be refused.
        if (std::cmp_greater(pathway_.roles.size(), limits::roles)) {
            return;
        }
        if (!hasInner) {
            byLane_[(*lane)["id"]] = pathway_.roleNamed(name);
        }
        for (const XmlElement* node : lane->all("flowNodeRef")) {
            if (!byNode_.contains(reference(node->text))) {
                byNode_[reference(node->text)] = pathway_.roleNamed(name);
            }
        }
    }
}

std::optional<std::size_t> Lanes::roleOf(const std::string& node,
                                         std::optional<std::size_t> inherited) const {
    if (const auto listed = byNode_.find(node); listed != byNode_.end()) {
        return listed->second;
    }
    const auto drawn = boxes_.find(node);
    if (inherited || drawn == boxes_.end()) {
        return inherited;
    }
    const double x = drawn->second.x + (drawn->second.width / 2);
    const double y = drawn->second.y + (drawn->second.height / 2);
    for (const auto& [lane, role] : byLane_) {
        if (const auto found = boxes_.find(lane); found != boxes_.end()) {
            const Box& box = found->second;
            if (box.plane == drawn->second.plane && x >= box.x && x < box.x + box.width && y >= box.y &&
                y < box.y + box.height) {
                return role;
            }
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> Lanes::roleOfLane(const std::string& lane) const {
    const auto found = byLane_.find(lane);
    return found == byLane_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::string> Lanes::assigneesOf(const XmlElement& activity) {
    std::vector<std::string> names;
    for (const XmlElement& child : activity.children) {
        if (isAmong(child.name, {"potentialOwner", "humanPerformer", "performer"})) {
            const auto resource = resources_.find(reference(child.textOf("resourceRef")));
            names.push_back(squeezed(resource != resources_.end() ? resource->second : child["name"]));
        }
    }
    auto attributes = activity.attributes;
    for (const XmlElement* holder : activity.all("extensionElements")) {
        for (const XmlElement* assignment : holder->all("assignmentDefinition")) {
            std::ranges::for_each(assignment->attributes,
                                  [&](const auto& each) { attributes[':' + each.first] = each.second; });
        }
    }
    for (const auto& [key, value] : attributes) {
        if (key.ends_with(":candidateGroups") || key.ends_with(":candidateUsers") ||
            key.ends_with(":assignee")) {
            const bool isExpression = value.find('{') != std::string::npos || value.starts_with('=');
            std::ranges::copy(isExpression ? std::vector<std::string>(1) : split(value, ","),
                              std::back_inserter(names));
        }
    }
    if (std::erase(names, "") > 0) {
        pathway_.lose(LossKind::Performer, describe(activity), "Whom it is assigned to is not worked out.");
    }
    return names;
}

std::vector<std::size_t> Lanes::performersOf(const XmlElement& node, std::optional<std::size_t> role,
                                             const std::string& pool) {
    const std::vector<std::string> assignees = assigneesOf(node);
    if (role && (assignees.empty() || pathway_.roles[*role] != pool)) {
        if (!assignees.empty() && std::ranges::count(assignees, folded(pathway_.roles[*role]), folded) == 0) {
            pathway_.lose(LossKind::Performer, describe(node),
                          cat("Its lane says who does it, and not its assignment to ",
                              anyOf(assignees).english(), "."));
        }
        return {*role};
    }
    std::vector<std::size_t> roles;
    // One past the limit is enough for the file to be refused.
    for (const std::string& name : assignees) {
        roles.push_back(std::cmp_greater(pathway_.roles.size(), limits::roles) ? 0
                                                                               : pathway_.roleNamed(name));
    }
    return roles;
}

} // namespace plenum::bpmn
