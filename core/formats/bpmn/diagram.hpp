#pragma once

#include "core/formats/xml_tree.hpp"

#include <cstdint>

namespace plenum::bpmn {

/// The nodes and flows of one pool, to be laid out in its lanes from left to right.
struct Diagram {
    enum Shape : std::uint8_t { Event, Gateway, Task };

    struct Node {
        std::string id;
        Shape shape;
        std::size_t lane;
    };

    struct Flow {
        std::string id;
        std::size_t from;
        std::size_t to;
    };

    /// Every flow goes from an earlier node to a later one.
    std::vector<Node> nodes;
    std::vector<Flow> flows;
    std::vector<std::string> lanes;

    /// The `BPMNDiagram` element. No two shapes overlap, and flows run between them.
    XmlElement layOut(const std::string& collaboration, const std::string& pool) const;
};

} // namespace plenum::bpmn
