#include "core/formats/pathway/pathway.hpp"

#include "core/base/text.hpp"

#include <algorithm>

namespace plenum {

std::size_t Pathway::add(Node node) {
    nodes.push_back(std::move(node));
    return nodes.size() - 1;
}

std::size_t Pathway::roleNamed(const std::string& name) {
    if (columnHeaded(name)) {
        return roleNamed(name + " role");
    }
    const auto place =
        static_cast<std::size_t>(std::ranges::find(roles, folded(name), folded) - roles.begin());
    if (place == roles.size()) {
        roles.push_back(squeezed(name));
    }
    return place;
}

Adjacency::Adjacency(const Pathway& pathway) : into(pathway.nodes.size()), outOf(pathway.nodes.size()) {
    for (std::size_t flow = 0; flow < pathway.flows.size(); ++flow) {
        into[pathway.flows[flow].to].push_back(flow);
        outOf[pathway.flows[flow].from].push_back(flow);
    }
}

Problem unfaithfulPathway(const std::string& element, std::string_view why) {
    return {"unfaithful-import", cat(element, ": ", why, " No matrix would be faithful to it."),
            "Change that in the original, and open it again."};
}

} // namespace plenum
