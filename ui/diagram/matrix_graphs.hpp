#pragma once

#include "core/editing/links.hpp"
#include "core/matrix/state_machine.hpp"
#include "ui/diagram/graph.hpp"

namespace plenum::ui {

/// A node per row and an edge per link, in the order of `linksOf`. The draft may have errors.
Graph flowGraph(const Draft& draft);

struct StateGraph {
    Graph graph;
    /// One per node.
    std::vector<StateMachine::State> states;
    /// It has every state that can be reached from its first.
    bool whole = true;
};

/// The `most` states nearest to `origin`. A redo is dashed, and left out if it changes no state.
StateGraph stateGraph(const Matrix& matrix, const StateMachine& machine, const StateMachine::State& origin,
                      std::size_t most);

} // namespace plenum::ui
