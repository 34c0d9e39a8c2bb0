#pragma once

#include "ui/access/ward.hpp"

#include <set>

class QWidget;

namespace plenum::ui {

/// Tells the desktop when a case comes to need whoever is signed in, or signed in last. A notice says
/// how many cases, and nothing of any patient or workflow.
class Notices : public QObject {
    Q_OBJECT

public:
    Notices(Ward& ward, QWidget* window);

Q_SIGNALS:
    void posted(const QString& text);

private:
    void look();
    void post(const QString& text);

    Ward& ward_;
    QWidget* window_;
    /// Kept past the lock, only to count.
    std::optional<Actor> actor_;
    std::set<std::string> known_;
};

} // namespace plenum::ui
