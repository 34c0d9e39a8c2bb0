#include "core/base/text.hpp"
#include "core/formats/bpmn/bpmn.hpp"
#include "core/formats/bpmn/diagram.hpp"
#include "core/formats/pathway/extras.hpp"
#include "core/matrix/check.hpp"

#include <algorithm>

namespace plenum {
namespace {

using bpmn::Diagram;

XmlElement textElement(std::string name, std::string text) {
    return {std::move(name), {}, 0, {}, std::move(text)};
}

/// The schema wants these first in an element, in this order.
void annotate(XmlElement& element, const std::string& documentation, const Extras& extras) {
    if (!documentation.empty()) {
        element.children.push_back(textElement("documentation", documentation));
    }
    XmlElement& holder = element.children.emplace_back(textElement("extensionElements", {}));
    for (const auto& [name, value] : extras.pairs) {
        holder.children.push_back({"plenum:cell", {}, 0, {{"name", name}, {"value", value}}});
    }
}

/// An action is a task, with a join before it and a fork after it where it needs them, and with an
/// exclusive gateway around it if it has a condition.
class BpmnWriter {
public:
    BpmnWriter(const Draft& draft, const Matrix& matrix)
        : draft_(draft), matrix_(matrix), exits_(matrix.actions.size()), followers_(matrix.actions.size()) {
        for (const RoleId role : rolesUpTo(matrix.roleCount())) {
            diagram_.lanes.push_back(cat("Lane_", role));
        }
        for (const Action& action : matrix.actions) {
            std::ranges::for_each(prerequisitesOf(action),
                                  [this](ActionId before) { ++followers_[before.index]; });
        }
    }

    XmlElement run() {
        const auto firsts = std::ranges::count_if(
            matrix_.actions, [](const Action& action) { return action.prerequisites().empty(); });
        const std::size_t lane = laneOf(matrix_.order.front());
        const std::size_t start =
            fork(add("startEvent", "Start", Diagram::Event, lane), firsts, "Start", lane);
        std::vector<std::size_t> lasts;
        for (const ActionId id : matrix_.order) {
            addAction(id, start);
            lasts.insert(lasts.end(), followers_[id.index] == 0 ? 1 : 0, exits_[id.index]);
        }
        const std::size_t lastLane = laneOf(matrix_.order.back());
        const std::size_t end = join(lasts, "End", lastLane);
        connect(end, add("endEvent", "End", Diagram::Event, lastLane));
        return definitions();
    }

private:
    static std::vector<ActionId> prerequisitesOf(const Action& action) {
        std::vector<ActionId> all = action.prerequisites();
        std::ranges::sort(all);
        all.erase(std::unique(all.begin(), all.end()), all.end());
        return all;
    }

    std::size_t laneOf(ActionId id) const { return matrix_[id].performers.members()[0].index(); }

    std::size_t add(const char* kind, const std::string& id, Diagram::Shape shape, std::size_t lane) {
        diagram_.nodes.push_back({id, shape, lane});
        nodes_.push_back({kind, {}, 0, {{"id", id}}});
        return nodes_.size() - 1;
    }

    XmlElement& connect(std::size_t from, std::size_t to) {
        const std::string id = cat("Flow_", flows_.size() + 1);
        diagram_.flows.push_back({id, from, to});
        return flows_.emplace_back(
            XmlElement{"sequenceFlow",
                       {},
                       0,
                       {{"id", id}, {"sourceRef", nodes_[from]["id"]}, {"targetRef", nodes_[to]["id"]}}});
    }

    std::size_t join(const std::vector<std::size_t>& sources, const std::string& name, std::size_t lane) {
        if (sources.size() == 1) {
            return sources[0];
        }
        const std::size_t gateway = add("parallelGateway", "Join_" + name, Diagram::Gateway, lane);
        std::ranges::for_each(sources, [&](std::size_t source) { connect(source, gateway); });
        return gateway;
    }

    std::size_t fork(std::size_t source, std::ptrdiff_t ways, const std::string& name, std::size_t lane) {
        if (ways <= 1) {
            return source;
        }
        const std::size_t gateway = add("parallelGateway", "Fork_" + name, Diagram::Gateway, lane);
        connect(source, gateway);
        return gateway;
    }

    void addAction(ActionId id, std::size_t start) {
        const Draft::Row& row = draft_.rows[id.index];
        const std::string number = cat(id.index + 1);
        const std::size_t lane = laneOf(id);
        std::vector<std::size_t> sources;
        std::ranges::transform(prerequisitesOf(matrix_[id]), std::back_inserter(sources),
                               [this](ActionId before) { return exits_[before.index]; });
        const std::size_t entry = sources.empty() ? start : join(sources, number, lane);
        const bool isConditional = !trimmed(row.condition).empty();
        const std::size_t question =
            isConditional ? add("exclusiveGateway", "If_" + number, Diagram::Gateway, lane) : entry;
        const std::size_t task = add("userTask", "Task_" + number, Diagram::Task, lane);
        rowOfTask_[task] = id.index;
        nodes_[task].attributes["name"] = row.name;
        Extras extras = extrasOf(row);
        extras.add("lane", diagram_.lanes[lane]);
        for (std::size_t role = 0; role < row.access.size(); ++role) {
            extras.add("access-" + diagram_.lanes[role],
                       row.access[role].empty() ? "blank" : row.access[role]);
        }
        annotate(nodes_[task], row.description, extras);
        XmlElement& needed = connect(question, task);
        std::size_t exit = task;
        if (isConditional) {
            annotate(needed, {}, {{{"needed", "yes"}}});
            needed.children.push_back(
                {"conditionExpression",
                 {},
                 0,
                 {{"xsi:type", "tFormalExpression"}, {"language", std::string(bpmnExtensionSpace)}},
                 row.condition});
            connect(entry, question);
            exit = add("exclusiveGateway", "EndIf_" + number, Diagram::Gateway, lane);
            connect(task, exit);
            XmlElement& skip = connect(question, exit);
            annotate(skip, {}, {{{"skip", "yes"}}});
            nodes_[question].attributes.insert({{"default", skip["id"]}, {"name", squeezed(row.condition)}});
        }
        exits_[id.index] = fork(exit, followers_[id.index], number, lane);
    }

    XmlElement process() {
        XmlElement made{
            "process", {}, 0, {{"id", "Process"}, {"name", draft_.title}, {"isExecutable", "false"}}};
        annotate(made, draft_.about, extrasOf(draft_));
        XmlElement lanes{"laneSet", {}, 0, {{"id", "Lanes"}}};
        for (std::size_t lane = 0; lane < diagram_.lanes.size(); ++lane) {
            lanes.children.push_back(
                {"lane", {}, 0, {{"id", diagram_.lanes[lane]}, {"name", draft_.roles[lane]}}});
        }
        for (const Diagram::Node& node : diagram_.nodes) {
            lanes.children[node.lane].children.push_back(textElement("flowNodeRef", node.id));
        }
        made.children.push_back(std::move(lanes));
        for (const bool isIncoming : {true, false}) {
            for (const Diagram::Flow& flow : diagram_.flows) {
                nodes_[isIncoming ? flow.to : flow.from].children.push_back(
                    textElement(isIncoming ? "incoming" : "outgoing", flow.id));
            }
        }
        // Tasks go in the order of their rows, which is how they are read back.
        std::multimap<std::size_t, std::size_t> order;
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            order.emplace(rowOfTask_.contains(node) ? rowOfTask_[node] + 1 : 0, node);
        }
        for (const auto& [row, node] : order) {
            made.children.push_back(std::move(nodes_[node]));
        }
        std::ranges::move(flows_, std::back_inserter(made.children));
        return made;
    }

    XmlElement definitions() {
        XmlElement root{"definitions",
                        {},
                        0,
                        {{"xmlns", std::string(bpmnSpace)},
                         {"xmlns:bpmndi", "http://www.omg.org/spec/BPMN/20100524/DI"},
                         {"xmlns:dc", "http://www.omg.org/spec/DD/20100524/DC"},
                         {"xmlns:di", "http://www.omg.org/spec/DD/20100524/DI"},
                         {"xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"},
                         {"xmlns:plenum", std::string(bpmnExtensionSpace)},
                         {"id", "Definitions"},
                         {"targetNamespace", "urn:plenum:workflow"},
                         {"exporter", "Plenum"}}};
        const XmlElement pool{
            "participant", {}, 0, {{"id", "Pool"}, {"name", draft_.title}, {"processRef", "Process"}}};
        root.children.push_back({"collaboration", {}, 0, {{"id", "Collaboration"}}, {}, {pool}});
        root.children.push_back(process());
        root.children.push_back(diagram_.layOut("Collaboration", "Pool"));
        return root;
    }

    const Draft& draft_;
    const Matrix& matrix_;
    Diagram diagram_;
    /// In step with the diagram's.
    std::vector<XmlElement> nodes_;
    std::vector<XmlElement> flows_;
    std::map<std::size_t, std::size_t> rowOfTask_;
    /// Per action: the node that those after it leave from, and how many they are.
    std::vector<std::size_t> exits_;
    std::vector<std::ptrdiff_t> followers_;
};

} // namespace

Result<std::string> writeBpmn(const Draft& draft) {
    const auto matrix = soundMatrix(draft);
    return matrix ? writeXml(BpmnWriter(draft, **matrix).run()) : matrix.problem();
}

} // namespace plenum
