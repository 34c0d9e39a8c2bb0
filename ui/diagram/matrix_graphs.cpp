#include "ui/diagram/matrix_graphs.hpp"

#include "core/base/text.hpp"
#include "core/editing/cancelling.hpp"
#include "core/editing/links.hpp"
#include "core/matrix/cells/stops.hpp"
#include "core/matrix/matrix_reader.hpp"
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

QString captionOf(const Matrix& matrix, const Choice& choice) {
    const std::array forms{QString("%1"), Graphs::tr("%1 not done"), Graphs::tr("%1 signed"),
                           Graphs::tr("%1 retracted")};
    const QString caption = forms.at(choice.kind).arg(isolated(matrix[choice.action].name));
    return choice.isNext ? Graphs::tr("next: %1").arg(caption) : caption;
}

/// The members of each loop. Of loops that overlap, which is an error, only the larger is there.
QList<QList<int>> loopsIn(const Draft& draft) {
    QList<QList<int>> loops;
    for (const Action& action :
         isInUse(draft, Column::Repeat) ? readMatrix(draft).matrix.actions : std::vector<Action>()) {
        if (action.repeat && !action.repeat->members.empty()) {
            std::ranges::transform(action.repeat->members, std::back_inserter(loops.emplace_back()),
                                   [](ActionId id) { return static_cast<int>(id.index); });
        }
    }
    std::ranges::stable_sort(loops, std::greater(), &QList<int>::size);
    QList<QList<int>> nested;
    std::ranges::copy_if(loops, std::back_inserter(nested), [&](const QList<int>& inner) {
        return std::ranges::all_of(nested, [&](const QList<int>& outer) {
            return std::ranges::includes(outer, inner) ||
                   std::ranges::find_first_of(outer, inner) == outer.end();
        });
    });
    return nested;
}

/// What a row's cells say beyond who does it, in a few words each.
QStringList marksOf(const Draft::Row& row) {
    QStringList marks;
    for (const auto& [column, mark] :
         {std::pair(Column::Condition, Graphs::tr("if %1")), std::pair(Column::Once, Graphs::tr("once")),
          std::pair(Column::Optional, Graphs::tr("optional")),
          std::pair(Column::Cosign, Graphs::tr("✓ co-signed by %1")),
          std::pair(Column::MayOmit, Graphs::tr("may be omitted")),
          std::pair(Column::Caution, Graphs::tr("⚠ caution")),
          std::pair(Column::NotBefore, Graphs::tr("◷ not before %1")),
          std::pair(Column::Due, Graphs::tr("◷ due %1")), std::pair(Column::Repeat, Graphs::tr("↻ %1"))}) {
        const std::string cell = squeezed(filledIn(row, column));
        if (describe(column).holds == Holds::YesOrNo ? readOnce(cell) == true : readOnce(cell) != false) {
            // The inspector has the whole of a long rule about time.
            const QString told = column == Column::Condition ? qt(cell) : shortened(qt(cell), 44);
            marks.push_back(mark.contains("%1") ? mark.arg(told) : mark);
        }
    }
    return marks;
}

/// Nothing, unless its own cell says what cancels it.
QStringList cancellingOf(const Draft& draft, const RowFinder& find, const Draft::Row& row) {
    if (saysNever(row.cancelledBy)) {
        return {Graphs::tr("never cancelled")};
    }
    QStringList stops;
    for (const std::string& name : cancellerNames(draft, find, row)) {
        stops.push_back(qt(name));
    }
    if (stops.isEmpty()) {
        return {};
    }
    return {Graphs::tr("cancelled by %1").arg(shortened(stops.join(Graphs::tr(" or ")), 44))};
}

} // namespace

Graph flowGraph(const Draft& draft) {
    Graph graph;
    const RowFinder find(draft);
    for (const Draft::Row& row : draft.rows) {
        QStringList performers;
        for (std::size_t role = 0; role < draft.roles.size(); ++role) {
            if (readAccess(row.access[role]) == Access::Write) {
                performers.push_back(qt(draft.roles[role]));
            }
        }
        QStringList details{performers.isEmpty() ? Graphs::tr("nobody yet")
                                                 : performers.join(Graphs::tr(" or "))};
        details += marksOf(row) + cancellingOf(draft, find, row);
        graph.nodes.push_back(
            {row.name.empty() ? Graphs::tr("Action %1").arg(isolated(row.id)) : isolated(row.name),
             details.join(" · ")});
    }
    for (const Link& link : linksOf(draft)) {
        graph.edges.push_back({static_cast<int>(link.from), static_cast<int>(link.to), link.orderOnly});
    }
    graph.frames = loopsIn(draft);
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
        for (const auto& [choice, target] : steps) {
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
            } else if (const Graph::Edge edge{from, known->second,
                                              !choice->isNext && std::ranges::count(done, choice->action) > 0,
                                              captionOf(matrix, *choice)};
                       edge.to != from && !result.graph.edges.contains(edge)) {
                result.graph.edges.push_back(edge);
            }
        }
        result.graph.nodes.push_back(node);
    }
    return result;
}

} // namespace plenum::ui
