#include "ui/diagram/graph.hpp"
#include "ui/widgets/wrapped_text.hpp"

#include <QFontMetrics>

#include <graphviz/gvc.h>

#include <mutex>
#include <numeric>

namespace plenum::ui {
namespace {

constexpr qreal pointsPerInch = 72;
constexpr qreal margin = 12;

void set(void* object, const char* name, const QByteArray& value) {
    agsafeset(object, QByteArray(name).data(), QByteArray(value).data(), QByteArray("").data());
}

QSizeF sizeOf(const Graph::Node& node, const QFont& font) {
    constexpr qreal narrowest = 90;
    constexpr qreal widest = 170;
    const auto [title, detail] = nodeFonts(font);
    const QSizeF top = wrapText(node.title, title, widest);
    const QSizeF bottom = node.detail.isEmpty() ? QSizeF(0, 0) : wrapText(node.detail, detail, widest);
    return QSizeF(std::max({narrowest, top.width(), bottom.width()}) + 1, top.height() + bottom.height()) +
           (2 * nodePadding);
}

/// An empty table stands in for the label, so that Graphviz needs no fonts of its own.
void makeRoom(Agedge_t* edge, QSize size) {
    QByteArray table =
        QString(R"(<table border="0" fixedsize="true" width="%1" height="%2"><tr><td></td></tr></table>)")
            .arg(size.width() + 8)
            .arg(size.height())
            .toLatin1();
    char* html = agstrdup_html(agraphof(edge), table.data());
    agsafeset(edge, QByteArray("label").data(), html, QByteArray("").data());
    agstrfree(agraphof(edge), html);
}

Drawing::Arrow arrowOf(Agedge_t* edge, const std::function<QPointF(pointf)>& place) {
    Drawing::Arrow arrow;
    if (!ED_spl(edge) || ED_spl(edge)->size == 0) {
        return arrow;
    }
    const bezier& curve = ED_spl(edge)->list[0];
    arrow.line.moveTo(place(curve.list[0]));
    for (int i = 1; i + 2 < curve.size; i += 3) {
        arrow.line.cubicTo(place(curve.list[i]), place(curve.list[i + 1]), place(curve.list[i + 2]));
    }
    arrow.tip = curve.eflag != 0 ? place(curve.ep) : arrow.line.currentPosition();
    arrow.label = ED_label(edge) ? place(ED_label(edge)->pos) : QPointF();
    return arrow;
}

QList<Agraph_t*> addFrames(const Graph& graph, Agraph_t* root, const QList<Agnode_t*>& nodes) {
    QList<Agraph_t*> frames;
    QList<Agraph_t*> innermost(nodes.size(), root);
    for (const QList<int>& members : graph.frames) {
        Agraph_t* frame = frames.emplace_back(
            agsubg(innermost[members[0]], QByteArray::number(frames.size()).prepend("cluster").data(), 1));
        for (const int member : members) {
            agsubnode(innermost[member] = frame, nodes[member], 1);
        }
    }
    return frames;
}

/// From left to right, dot stacks unconnected parts from the bottom up, so it is given the last part first.
QList<qsizetype> orderForDot(const Graph& graph) {
    QList<qsizetype> order(graph.nodes.size());
    std::iota(order.begin(), order.end(), 0);
    if (graph.downwards) {
        return order;
    }
    QList<qsizetype> earlier = order;
    const auto firstOfPart = [&](qsizetype node) {
        while (earlier[node] != node) {
            node = earlier[node];
        }
        return node;
    };
    for (const Graph::Edge& edge : graph.edges) {
        const auto [first, second] = std::minmax({firstOfPart(edge.from), firstOfPart(edge.to)});
        earlier[second] = first;
    }
    std::ranges::stable_sort(order, std::greater(), firstOfPart);
    return order;
}

} // namespace

Result<Drawing> layOut(const Graph& graph, const QFont& font) {
    constexpr qsizetype mostNodes = 1500;
    constexpr qsizetype mostEdges = 4000;
    constexpr qsizetype manyEdges = 300;
    if (graph.nodes.size() > mostNodes || graph.edges.size() > mostEdges) {
        return Problem{"limit-diagram", phrase("A diagram can have at most 1,500 boxes and 4,000 arrows."),
                       phrase("Work in the table, or split the workflow.")};
    }
    Drawing drawing{graph, font, {}, {}, {}};
    static std::mutex graphviz; // it keeps its state in globals
    const std::scoped_lock lock(graphviz);
    static GVC_t* const context = gvContext();
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> root(
        agopen(QByteArray("graph").data(), Agdirected, nullptr), agclose);
    agseterr(AGMAX);
    set(root.get(), "rankdir", graph.downwards ? "TB" : "LR");
    set(root.get(), "nodesep", "0.25");
    set(root.get(), "ranksep", graph.downwards ? "0.25" : "0.55");
    if (graph.edges.size() > manyEdges) {
        for (const char* effort : {"nslimit", "nslimit1", "mclimit"}) {
            set(root.get(), effort, "0.2");
        }
        set(root.get(), "splines", "line");
    }
    QList<Agnode_t*> nodes(graph.nodes.size());
    drawing.boxes.resize(nodes.size());
    for (const qsizetype node : orderForDot(graph)) {
        Agnode_t* added = nodes[node] = agnode(root.get(), QByteArray::number(node).data(), 1);
        const QSizeF size = sizeOf(graph.nodes[node], font);
        drawing.boxes[node].setSize(size);
        set(added, "shape", "box");
        set(added, "label", "");
        set(added, "fixedsize", "true");
        set(added, "width", QByteArray::number(size.width() / pointsPerInch));
        set(added, "height", QByteArray::number(size.height() / pointsPerInch));
    }
    const QList<Agraph_t*> frames = addFrames(graph, root.get(), nodes);
    QList<Agedge_t*> edges;
    for (const Graph::Edge& edge : graph.edges) {
        Agedge_t* added =
            edges.emplace_back(agedge(root.get(), nodes[edge.from], nodes[edge.to], nullptr, 1));
        if (!edge.label.isEmpty()) {
            makeRoom(added, QFontMetrics(nodeFonts(font).second).size(0, shownLabel(edge)));
        }
    }
    if (gvLayout(context, root.get(), "dot") != 0) {
        return Problem{"no-layout", phrase("Graphviz could not lay the diagram out."),
                       phrase("Check that its dot plug-in is installed.")};
    }
    const pointf corner = GD_bb(root.get()).UR;
    const auto place = [&](pointf point) { return QPointF(point.x + margin, corner.y - point.y + margin); };
    drawing.size = {corner.x + (2 * margin), corner.y + (2 * margin)};
    for (qsizetype i = 0; i < nodes.size(); ++i) {
        drawing.boxes[i].moveCenter(place(ND_coord(nodes[i])));
    }
    std::ranges::transform(edges, std::back_inserter(drawing.arrows),
                           [&](Agedge_t* edge) { return arrowOf(edge, place); });
    std::ranges::transform(frames, std::back_inserter(drawing.frames), [&](Agraph_t* frame) {
        return QRectF(place(GD_bb(frame).LL), place(GD_bb(frame).UR)).normalized();
    });
    gvFreeLayout(context, root.get());
    return drawing;
}

} // namespace plenum::ui
