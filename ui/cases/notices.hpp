#pragma once

#include "ui/access/store_session.hpp"

#include <set>

class QWidget;

namespace plenum::ui {

/// Tells the desktop when a case comes to need whoever is signed in, or signed in last, or has a new concern.
/// Such a notice says how many cases, and nothing of any patient or workflow.
class Notices : public QObject {
    Q_OBJECT

public:
    Notices(StoreSession& session, QWidget* window);

    void post(const QString& text);

Q_SIGNALS:
    void posted(const QString& text);

private:
    void look();

    StoreSession& session_;
    QWidget* window_;
    /// Kept past the lock, only to count.
    std::optional<Actor> actor_;
    std::set<std::string> known_;
    /// The cases that have a concern to be seen, each with its kind and action.
    std::set<std::tuple<std::string, ConcernKind, std::string>> concerns_;
};

} // namespace plenum::ui
