#include "ui/theme/controls.hpp"

#include <QCoreApplication>
#include <QStyle>

namespace plenum::ui {
namespace {

template <class Layout>
Layout* spaced(Layout* layout, int spacing, int margin) {
    layout->setSpacing(spacing);
    layout->setContentsMargins(margin, margin, margin, margin);
    return layout;
}

} // namespace

void setLook(QWidget* widget, const char* property, bool on) {
    if (widget->property(property).toBool() != on) {
        widget->setProperty(property, on);
        widget->style()->polish(widget);
        widget->update();
    }
}

QVBoxLayout* column(QWidget* parent, int spacing, int margin) {
    return spaced(new QVBoxLayout(parent), spacing, margin);
}

QHBoxLayout* row(QWidget* parent, int spacing, int margin) {
    return spaced(new QHBoxLayout(parent), spacing, margin);
}

void placeAt(QBoxLayout* layout, int place, QWidget* widget) {
    if (layout->indexOf(widget) != place) {
        layout->removeWidget(widget);
        layout->insertWidget(place, widget);
        widget->show();
    }
}

QWidget* scrollingContent(QScrollArea* area) {
    auto* content = new QWidget;
    content->setObjectName("content");
    area->setWidget(content);
    area->setWidgetResizable(true);
    return content;
}

void settleLayouts() {
    // A request passes one level outwards each time.
    constexpr int levels = 6;
    for (int level = 0; level < levels; ++level) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    }
}

} // namespace plenum::ui
