#pragma once

#include "core/editing/links.hpp"
#include "ui/design/editor.hpp"
#include "ui/diagram/graph_view.hpp"
#include "ui/widgets/background.hpp"

namespace plenum::ui {

/// The actions and their links as a diagram, edited directly.
class FlowTab : public QWidget {
    Q_OBJECT

public:
    explicit FlowTab(Editor& editor);

    /// Lays the draft out again, if its picture has changed.
    void refresh();
    GraphView& view() const { return *view_; }
    /// Whether the picture shows the draft as it is.
    bool isCurrent() const;

Q_SIGNALS:
    void actionWanted();

private:
    void link(Link link);
    void changeSelectedLink(bool removes);

    Editor& editor_;
    GraphView* view_;
    Graph asked_;
    Background<Result<Drawing>> layout_;
};

} // namespace plenum::ui
