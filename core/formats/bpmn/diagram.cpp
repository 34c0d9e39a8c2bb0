#include "core/formats/bpmn/diagram.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace plenum::bpmn {
namespace {

constexpr int laneHead = 30;
constexpr int gap = 40;
constexpr int rowHeight = 120;

struct Box {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    int middle() const { return y + (height / 2); }
};

constexpr std::array sizes{std::pair(36, 36), std::pair(50, 50), std::pair(120, 80)};

XmlElement shapeOf(const std::string& id, const Box& box, const char* flag = nullptr) {
    XmlElement shape{"bpmndi:BPMNShape", {}, 0, {{"id", id + "_shape"}, {"bpmnElement", id}}};
    if (flag) {
        shape.attributes[flag] = "true";
    }
    shape.children.push_back(
        {"dc:Bounds",
         {},
         0,
         {{"x", cat(box.x)}, {"y", cat(box.y)}, {"width", cat(box.width)}, {"height", cat(box.height)}}});
    return shape;
}

} // namespace

XmlElement Diagram::layOut(const std::string& collaboration, const std::string& pool) const {
    std::vector<std::size_t> columns(nodes.size());
    std::vector<Flow> byTarget = flows;
    std::ranges::stable_sort(byTarget, {}, &Flow::to);
    for (const Flow& flow : byTarget) {
        columns[flow.to] = std::max(columns[flow.to], columns[flow.from] + 1);
    }
    std::vector<int> widths(std::ranges::max(columns) + 1);
    std::vector<int> rows;
    std::vector<int> laneRows(lanes.size(), 1);
    std::map<std::pair<std::size_t, std::size_t>, int> filled;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        widths[columns[node]] = std::max(widths[columns[node]], sizes.at(nodes[node].shape).first);
        rows.push_back(filled[{nodes[node].lane, columns[node]}]++);
        laneRows[nodes[node].lane] = std::max(laneRows[nodes[node].lane], rows.back() + 1);
    }
    std::vector<int> lefts{(2 * laneHead) + gap};
    std::ranges::for_each(widths, [&](int width) { lefts.push_back(lefts.back() + width + gap); });
    std::vector<int> tops{0};
    std::ranges::for_each(laneRows, [&](int count) { tops.push_back(tops.back() + (count * rowHeight)); });

    XmlElement plane{"bpmndi:BPMNPlane", {}, 0, {{"id", "Plane"}, {"bpmnElement", collaboration}}};
    plane.children.push_back(shapeOf(pool, {0, 0, lefts.back(), tops.back()}, "isHorizontal"));
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        plane.children.push_back(
            shapeOf(lanes[lane], {laneHead, tops[lane], lefts.back() - laneHead, tops[lane + 1] - tops[lane]},
                    "isHorizontal"));
    }
    std::vector<Box> boxes;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const auto [width, height] = sizes.at(nodes[node].shape);
        boxes.push_back({lefts[columns[node]] + ((widths[columns[node]] - width) / 2),
                         tops[nodes[node].lane] + (rows[node] * rowHeight) + ((rowHeight - height) / 2),
                         width, height});
        plane.children.push_back(shapeOf(nodes[node].id, boxes.back(),
                                         nodes[node].shape == Gateway ? "isMarkerVisible" : nullptr));
    }
    for (const Flow& flow : flows) {
        const Box& from = boxes[flow.from];
        const Box& to = boxes[flow.to];
        // It turns in the gaps between columns, and passes any that lie between along the top of a row.
        const int leaving = lefts[columns[flow.from] + 1] - (2 * gap / 3);
        const int arriving = lefts[columns[flow.to]] - (gap / 3);
        const int corridor = to.middle() - (rowHeight / 2) + 10;
        std::vector<std::pair<int, int>> points{{from.x + from.width, from.middle()}};
        if (columns[flow.to] > columns[flow.from] + 1) {
            points.insert(points.end(), {{leaving, from.middle()},
                                         {leaving, corridor},
                                         {arriving, corridor},
                                         {arriving, to.middle()}});
        } else if (from.middle() != to.middle()) {
            points.insert(points.end(), {{leaving, from.middle()}, {leaving, to.middle()}});
        }
        points.emplace_back(to.x, to.middle());
        XmlElement& edge = plane.children.emplace_back(
            XmlElement{"bpmndi:BPMNEdge", {}, 0, {{"id", flow.id + "_edge"}, {"bpmnElement", flow.id}}});
        for (const auto& [x, y] : points) {
            edge.children.push_back({"di:waypoint", {}, 0, {{"x", cat(x)}, {"y", cat(y)}}});
        }
    }
    return {"bpmndi:BPMNDiagram", {}, 0, {{"id", "Diagram"}}, {}, {std::move(plane)}};
}

} // namespace plenum::bpmn
