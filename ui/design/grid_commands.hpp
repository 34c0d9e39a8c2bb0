#pragma once

#include "ui/design/grid_view.hpp"

#include <set>

namespace plenum::ui {

/// What the Edit menu, the context menu and their keys do to the grid's selection.
class GridCommands : public QObject {
    Q_OBJECT

public:
    GridCommands(Editor& editor, GridModel& model, GridView& view);

    /// With separators between the groups.
    const QList<QAction*>& actions() const { return actions_; }

    void addAction();
    void addRole();
    /// Goes to the next cell that holds `text`. False if none does.
    bool find(const QString& text);

private:
    /// The selection's extent, in rows and columns of the grid.
    QRect extent() const;
    std::optional<std::size_t> currentRole() const;
    /// Writes `textOf(row, column)` in every selected cell of an action.
    void fill(const QString& title, const std::function<std::string(int, int)>& textOf);

    void copy();
    void paste();
    void clear();
    void fillDown();
    void insertAction();
    void deleteActions();
    void moveActions(bool down);
    void deleteRole();
    void moveRole(bool right);

    Editor& editor_;
    GridModel& model_;
    GridView& view_;
    QList<QAction*> actions_;
};

} // namespace plenum::ui
