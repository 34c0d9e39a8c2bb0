#pragma once

#include "ui/diagram/graph.hpp"

#include <QWidget>

class QHBoxLayout;

namespace plenum::ui {

/// Shows a drawing. The wheel or + and - zoom, dragging the background or the arrow keys pan, and 0
/// fits. It follows the size of its drawing until it has been moved by hand.
class GraphView : public QWidget {
    Q_OBJECT

public:
    /// With `linkable`, dragging from one node to another asks for a link.
    explicit GraphView(bool linkable);

    void display(const Result<Drawing>& drawing);
    const Drawing& drawing() const { return drawing_; }

    /// Picks a node out, and brings it into view.
    void select(int node);
    int selectedEdge() const { return edge_; }

    void zoom(qreal factor);
    void fit();

Q_SIGNALS:
    void nodeClicked(int node);
    /// -1 for the background.
    void doubleClicked(int node);
    void linkDragged(int from, int to);
    void edgeSelected(bool any);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QTransform transform() const { return {scale_, 0, 0, scale_, offset_.x(), offset_.y()}; }
    QPointF inDrawing(QPointF point) const { return (point - offset_) / scale_; }
    void fitDownTo(qreal smallest);
    void zoomAt(qreal factor, QPointF point);
    void pan(QPointF distance);

    bool linkable_;
    Drawing drawing_;
    QString message_;
    qreal scale_ = 1;
    QPointF offset_;
    bool moved_ = false;
    int node_ = -1;
    int edge_ = -1;
    /// While a button is down: the node that the drag began on, and where the pointer last was.
    int dragged_ = -1;
    QPointF pointer_;
};

/// Adds Fit and the zoom buttons of a diagram to a row.
void addZoomButtons(QHBoxLayout* row, GraphView* view);

} // namespace plenum::ui
