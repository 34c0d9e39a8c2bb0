#include "ui/diagram/graph_view.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace plenum::ui {
namespace {

constexpr qreal legibleScale = 0.7;
constexpr qreal zoomStep = 1.25;

} // namespace

GraphView::GraphView(bool linkable) : linkable_(linkable) {
    setFocusPolicy(Qt::StrongFocus);
    setMinimumHeight(60);
}

void GraphView::display(const Result<Drawing>& drawing) {
    drawing_ = drawing ? *drawing : Drawing();
    message_ = drawing ? QString() : qt(drawing.problem().text());
    edge_ = dragged_ = -1;
    Q_EMIT edgeSelected(false);
    resizeEvent(nullptr);
    update();
}

void GraphView::resizeEvent(QResizeEvent* /*event*/) {
    if (!moved_) {
        fitDownTo(legibleScale);
    }
}

void GraphView::fitDownTo(qreal smallest) {
    const QSizeF size = drawing_.size.expandedTo({1, 1});
    scale_ = std::clamp(std::min(width() / size.width(), height() / size.height()), smallest, 1.0);
    const QSizeF spare = QSizeF(this->size()) - (size * scale_);
    offset_ = {std::max(0.0, spare.width() / 2), spare.height() / 2};
    if (spare.height() < 0 && !drawing_.boxes.isEmpty()) {
        offset_.setY(
            std::clamp((height() / 2.0) - (drawing_.boxes[0].center().y() * scale_), spare.height(), 0.0));
    }
    update();
}

void GraphView::fit() {
    constexpr qreal tiniest = 0.005;
    fitDownTo(tiniest);
    moved_ = scale_ < legibleScale;
}

void GraphView::select(int node) {
    node_ = node;
    if (node >= 0 && node < drawing_.boxes.size() && dragged_ < 0 &&
        !QRectF(rect()).contains(transform().mapRect(drawing_.boxes[node]))) {
        offset_ += QRectF(rect()).center() - transform().map(drawing_.boxes[node].center());
    }
    update();
}

void GraphView::pan(QPointF distance) {
    offset_ += distance;
    moved_ = true;
    update();
}

void GraphView::zoom(qreal factor) {
    zoomAt(factor, QRectF(rect()).center());
}

void GraphView::zoomAt(qreal factor, QPointF point) {
    const QPointF fixed = inDrawing(point);
    scale_ = std::clamp(scale_ * factor, 0.005, 3.0);
    pan(point - transform().map(fixed));
}

void GraphView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(colours().ink(Tone::Muted));
    painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, message_);
    if (hasFocus()) {
        painter.setPen(colours().border);
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
    painter.setTransform(transform());
    drawing_.paint(painter, colours(), {inDrawing({}), QSizeF(size()) / scale_}, node_, edge_);
    if (linkable_ && dragged_ >= 0 && !drawing_.boxes[dragged_].contains(inDrawing(pointer_))) {
        painter.setPen(QPen(colours().ink(Tone::Accent), 2));
        painter.drawLine(drawing_.boxes[dragged_].center(), inDrawing(pointer_));
    }
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    constexpr qreal reach = 6;
    pointer_ = event->position();
    dragged_ = event->button() == Qt::LeftButton ? drawing_.nodeAt(inDrawing(pointer_)) : -1;
    edge_ = linkable_ && dragged_ < 0 ? drawing_.edgeAt(inDrawing(pointer_), reach / scale_) : -1;
    Q_EMIT edgeSelected(edge_ >= 0);
    if (dragged_ >= 0) {
        node_ = dragged_;
        Q_EMIT nodeClicked(node_);
    }
    update();
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    if (dragged_ < 0 || !linkable_) {
        pan(event->position() - pointer_);
    }
    pointer_ = event->position();
    update();
}

void GraphView::mouseReleaseEvent(QMouseEvent* event) {
    const int from = std::exchange(dragged_, -1);
    const int to = drawing_.nodeAt(inDrawing(event->position()));
    update();
    if (linkable_ && from >= 0 && to >= 0 && from != to) {
        Q_EMIT linkDragged(from, to);
    }
}

void GraphView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (edge_ < 0) {
        Q_EMIT doubleClicked(drawing_.nodeAt(inDrawing(event->position())));
    }
}

void GraphView::wheelEvent(QWheelEvent* event) {
    zoomAt(std::pow(zoomStep, event->angleDelta().y() / 120.0), event->position());
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    constexpr qreal stride = 40;
    switch (event->key()) {
    case Qt::Key_Plus:
        zoom(zoomStep);
        break;
    case Qt::Key_Minus:
        zoom(1 / zoomStep);
        break;
    case Qt::Key_0:
        fit();
        break;
    case Qt::Key_Left:
        pan({stride, 0});
        break;
    case Qt::Key_Right:
        pan({-stride, 0});
        break;
    case Qt::Key_Up:
        pan({0, stride});
        break;
    case Qt::Key_Down:
        pan({0, -stride});
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

void addZoomButtons(QHBoxLayout* row, GraphView* view) {
    for (const auto& [name, text, purpose, factor] :
         {std::tuple("zoomOut", QString("−"), GraphView::tr("Zoom out"), 0.8),
          std::tuple("zoomIn", QString("+"), GraphView::tr("Zoom in"), 1.25),
          std::tuple("fit", GraphView::tr("Fit"), GraphView::tr("Fit"), 0.0)}) {
        QPushButton* made = named(new QPushButton(text), name, purpose);
        QObject::connect(made, &QPushButton::clicked, view,
                         [view, by = factor] { by > 0 ? view->zoom(by) : view->fit(); });
        row->addWidget(made);
    }
}

} // namespace plenum::ui
