#include "ui/diagram/matrix_graphs.hpp"

#include "core/base/text.hpp"
#include "core/editing/links.hpp"
#include "ui/widgets/text.hpp"

#include <QCoreApplication>

namespace plenum::ui {
namespace {

struct Graphs {
    Q_DECLARE_TR_FUNCTIONS(Graphs)
};

Graph::Node nodeFor(const Matrix& matrix, const std::vector<ActionId>& done,
                    const std::vector<ActionId>& skipped) {
    const auto names = [&](const std::vector<ActionId>& ids) {
        QStringList all;
        std::ranges::transform(ids, std::back_inserter(all),
                               [&](ActionId id) { return qt(matrix[id].name); });
        return listOf(all);
    };
    const QString unneeded = skipped.empty() ? QString() : Graphs::tr("Not needed: %1").arg(names(skipped));
    if (done.empty()) {
        return {Graphs::tr("Nothing done"), unneeded};
    }
    return {Graphs::tr("%1 done").arg(done.size()), (names(done) + u'\n' + unneeded).trimmed()};
}

} // namespace

Graph flowGraph(const Draft& draft) {
    Graph graph;
    for (const Draft::Row& row : draft.rows) {
        QStringList performers;
        for (std::size_t role = 0; role < draft.roles.size(); ++role) {
            if (readAccess(row.access[role]) == Access::Write) {
                performers.push_back(qt(draft.roles[role]));
            }
        }
        QStringList details{performers.isEmpty() ? Graphs::tr("nobody yet")
                                                 : performers.join(Graphs::tr(" or "))};
        if (!row.condition.empty()) {
            details.push_back(Graphs::tr("if %1").arg(qt(squeezed(row.condition))));
        }
        if (readOnce(row.once).value_or(false)) {
            details.push_back(Graphs::tr("once"));
        }
        graph.nodes.push_back(
            {row.name.empty() ? Graphs::tr("Action %1").arg(qt(row.id)) : qt(row.name), details.join(" · ")});
    }
    for (const Link& link : linksOf(draft)) {
        graph.edges.push_back({static_cast<int>(link.from), static_cast<int>(link.to), link.orderOnly});
    }
    return graph;
}

StateGraph stateGraph(const Matrix& matrix, const StateMachine& machine, const StateMachine::State& origin,
                      std::size_t most) {
    StateGraph result{{}, {origin}, machine.triesEveryOutcome()};
    std::map<StateMachine::State, int> numbers{{origin, 0}};
    for (int from = 0; std::cmp_less(from, result.states.size()); ++from) {
        const StateMachine::State state = result.states[static_cast<std::size_t>(from)];
        const auto done = machine.doneIn(state);
        const auto steps = machine.stepsFrom(state);
        Graph::Node node = nodeFor(matrix, done, machine.skippedIn(state));
        if (steps.empty()) {
            node = {Graphs::tr("✓ Complete"), node.detail, Tone::Good};
        }
        for (const auto& [action, target] : steps) {
            if (!numbers.contains(target) && numbers.size() < most) {
                numbers.emplace(target, numbers.size());
                result.states.push_back(target);
            }
            const auto known = numbers.find(target);
            if (known == numbers.end()) {
                result.whole = false;
                node.title += std::exchange(node.tone, Tone::Caution) == Tone::Caution
                                  ? QString()
                                  : Graphs::tr(", more ahead");
            } else if (const Graph::Edge edge{from, known->second, std::ranges::count(done, action) > 0,
                                              qt(matrix[action].name)};
                       edge.to != from && !result.graph.edges.contains(edge)) {
                result.graph.edges.push_back(edge);
            }
        }
        result.graph.nodes.push_back(node);
    }
    return result;
}

} // namespace plenum::ui
