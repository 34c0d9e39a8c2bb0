#pragma once

#include "core/document/document.hpp"

#include <QWidget>

namespace plenum::ui {

class SequenceView;
class TextLabel;

/// The paper's healthcare example three ways, with their messages side by side, as in its figure of
/// synchronisation flows. Each is a real run, and all three take the same path.
class FlowsWindow : public QWidget {
    Q_OBJECT

public:
    explicit FlowsWindow(QWidget* parent);

private:
    struct Flow {
        Document document;
        SequenceView* view;
        TextLabel* count;
    };

    void showNextPath();

    std::vector<Flow> flows_;
    std::size_t path_ = 0;
    TextLabel* caption_;
};

} // namespace plenum::ui
