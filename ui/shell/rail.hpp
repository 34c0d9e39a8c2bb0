#pragma once

#include <QFrame>

#include <functional>

class QToolButton;

namespace plenum::ui {

/// The strip of places down the side of the window. Ctrl and a digit go to each.
class Rail : public QFrame {
    Q_OBJECT

public:
    Rail();

    /// `name` is that of its icon.
    void addPlace(const QString& name, const QString& title, const std::function<void()>& go);
    void mark(const QString& name);

private:
    QList<QToolButton*> places_;
};

} // namespace plenum::ui
