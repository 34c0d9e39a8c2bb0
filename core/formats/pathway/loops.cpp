#include "core/base/text.hpp"
#include "core/formats/pathway/pathway.hpp"

#include <algorithm>

namespace plenum {
namespace {

using Node = Pathway::Node;
using Flow = Pathway::Flow;

class Untangler {
public:
    explicit Untangler(Pathway& pathway)
        : pathway_(pathway), adjacency_(pathway), isBack_(pathway.flows.size()),
          leadsBack_(pathway.nodes.size()), visits_(pathway.nodes.size(), Unseen) {
        std::ranges::transform(pathway.flows, std::back_inserter(targets_), &Flow::to);
        for (std::vector<std::size_t>& flows : adjacency_.outOf) {
            std::erase_if(flows,
                          [&](std::size_t flow) { return pathway.flows[flow].kind != Flow::Sequence; });
        }
    }

    Refusal run() {
        const std::size_t count = pathway_.nodes.size();
        for (std::size_t node = 0; node < count; ++node) {
            if (pathway_.nodes[node].isStart) {
                search(node);
            }
        }
        for (std::size_t node = 0; node < count; ++node) {
            if (leadsBack_[node] && pathway_.nodes[node].isStart) {
                return unfaithfulPathway(pathway_.nodes[node].element,
                                         phrase("What follows it goes round without end."));
            }
            if (auto refusal =
                    visits_[node] == Unseen || leadsBack_[node] ? std::nullopt : openLoopsAt(node)) {
                return refusal;
            }
        }
        // What no start leads to is left out later, once its own loops no longer hold it up.
        for (std::size_t node = 0; node < count; ++node) {
            search(node);
        }
        std::vector<Flow> kept;
        for (std::size_t flow = 0; flow < pathway_.flows.size(); ++flow) {
            if (flow >= isBack_.size() || !(isBack_[flow] || cut_.contains(flow))) {
                kept.push_back(pathway_.flows[flow]);
            }
        }
        pathway_.flows = std::move(kept);
        return std::nullopt;
    }

private:
    enum Visit : std::uint8_t { Unseen, Open, Closed };

    bool goesBack(std::size_t flow) const { return isBack_[flow] || leadsBack_[target(flow)]; }
    std::size_t target(std::size_t flow) const { return targets_[flow]; }

    /// Depth first, with a stack of its own, since a chain may be ten thousand long.
    void search(std::size_t start) {
        std::vector<std::pair<std::size_t, std::size_t>> stack(visits_[start] == Unseen ? 1 : 0, {start, 0});
        while (!stack.empty()) {
            const auto [node, done] = stack.back();
            const std::vector<std::size_t>& flows = adjacency_.outOf[node];
            visits_[node] = Open;
            if (done == flows.size()) {
                leadsBack_[node] = !flows.empty() && std::ranges::all_of(flows, [this](std::size_t flow) {
                    return goesBack(flow);
                });
                visits_[node] = Closed;
                stack.pop_back();
                continue;
            }
            ++stack.back().second;
            isBack_[flows[done]] = visits_[target(flows[done])] == Open;
            if (visits_[target(flows[done])] == Unseen) {
                stack.emplace_back(target(flows[done]), 0);
            }
        }
    }

    /// All that lies on the way back from a flow.
    struct WayBack {
        std::vector<std::size_t> returns = {};
        bool hasTask = false;
    };

    WayBack wayBackFrom(std::size_t first) const {
        WayBack way;
        std::set<std::size_t> seen;
        for (std::vector<std::size_t> pending{first}; !pending.empty();) {
            const std::size_t flow = pending.back();
            pending.pop_back();
            if (isBack_[flow]) {
                way.returns.push_back(flow);
            } else if (seen.insert(target(flow)).second) {
                way.hasTask |= pathway_.nodes[target(flow)].kind == Node::Task;
                std::ranges::copy(adjacency_.outOf[target(flow)], std::back_inserter(pending));
            }
        }
        return way;
    }

    /// The tasks from the head of a loop up to its gateway, if nothing branches between them. A copy of
    /// one that sends or gets a message would do so no longer.
    std::optional<std::vector<std::size_t>> chain(std::size_t head, std::size_t gateway) const {
        std::vector<std::size_t> tasks;
        for (std::size_t node = head; node != gateway; node = target(adjacency_.outOf[node][0])) {
            if (pathway_.nodes[node].exchangesMessages || adjacency_.outOf[node].size() != 1 ||
                isBack_[adjacency_.outOf[node][0]]) {
                return std::nullopt;
            }
            if (pathway_.nodes[node].kind == Node::Task) {
                tasks.push_back(node);
            }
        }
        return tasks;
    }

    Refusal openLoopsAt(std::size_t gateway) {
        std::vector<std::size_t> exits = adjacency_.outOf[gateway];
        std::erase_if(exits, [this](std::size_t flow) { return goesBack(flow); });
        const std::string element = pathway_.nodes[gateway].element;
        for (const std::size_t flow : adjacency_.outOf[gateway]) {
            if (!goesBack(flow)) {
                continue;
            }
            if (const Node::Kind kind = pathway_.nodes[gateway].kind;
                kind != Node::Exclusive && kind < Node::Race) {
                return unfaithfulPathway(element, phrase("It can go back and go on at the same time."));
            }
            const WayBack way = wayBackFrom(flow);
            const auto tasks =
                way.returns.size() == 1 ? chain(target(way.returns[0]), gateway) : std::nullopt;
            if (way.hasTask && tasks && exits.size() == 1 &&
                pathway_.nodes[gateway].kind == Node::Exclusive) {
                unroll(way.returns[0], *tasks, exits[0]);
                pathway_.lose(LossKind::Loop, element,
                              "Its loop is written out once, and its question is not asked a second "
                              "time. To go round again, redo the first step of the way back.");
                continue;
            }
            cut_.insert(flow);
            const std::string answer =
                pathway_.flows[flow].name.empty() ? "" : cat(" on ", inQuotes(pathway_.flows[flow].name));
            pathway_.lose(LossKind::Loop, element,
                          cat("Going back", answer,
                              " is not offered as a way on. It becomes a redo of the earlier step, "
                              "which a rejection calls for."));
            if (tasks && !tasks->empty()) {
                std::string& guidance = pathway_.nodes[tasks->back()].description;
                guidance += cat(guidance.empty() ? "" : "\n", "To go back to ",
                                inQuotes(pathway_.nodes[tasks->front()].name), answer,
                                ", reject this step or redo that one.");
            }
        }
        return std::nullopt;
    }

    /// The way back goes on through a copy of the loop's tasks, and then out by its exit.
    void unroll(std::size_t back, const std::vector<std::size_t>& tasks, std::size_t exit) {
        std::size_t last = pathway_.flows[back].from;
        for (const std::size_t task : tasks) {
            Node copy = pathway_.nodes[task];
            copy.name += " (repeat)";
            copy.isStart = false;
            const std::size_t added = pathway_.add(copy);
            pathway_.flows.push_back({std::exchange(last, added), added});
        }
        const std::size_t merge =
            pathway_.add({Node::Passage, pathway_.nodes[pathway_.flows[exit].from].element});
        pathway_.flows.push_back({last, merge});
        const std::size_t onward = std::exchange(pathway_.flows[exit].to, merge);
        pathway_.flows.push_back({merge, onward});
    }

    Pathway& pathway_;
    Adjacency adjacency_;
    std::vector<bool> isBack_;
    /// Every way on from the node ends in a flow that leads back.
    std::vector<bool> leadsBack_;
    std::vector<Visit> visits_;
    /// As they were before any loop was written out.
    std::vector<std::size_t> targets_;
    /// The ways out of gateways that redo stands for.
    std::set<std::size_t> cut_;
};

} // namespace

Refusal untangleLoops(Pathway& pathway) {
    return Untangler(pathway).run();
}

} // namespace plenum
