#pragma once

#include "tests/support/window.hpp"
#include "ui/design/design_place.hpp"

namespace plenum::test {

/// The real window at its Design place.
class Designer : public Window {
public:
    explicit Designer(const QString& path = q(pathOf("tests/data/infusion.csv")));

    ui::Editor& editor() const { return main().design().editor(); }
    const Draft& draft() const { return editor().draft(); }
    ui::GridView& grid() const { return find<ui::GridView>("grid"); }

    /// Types wherever the focus is. A tab and a line break are those keys.
    static void keys(const QString& text);
    void clickCell(int row, int column) const;
    /// It follows after a moment.
    void waitForInspector() const;
    void enter(const QString& name, const QString& text, const QWidget* parent = nullptr) const;
    /// `parts` are the name, the type's caption, and then the options or the range and unit.
    void addField(const QStringList& parts) const;
    /// Waits for the check to end.
    QString verdict() const;
    /// Runs a command that opens a dialog, and types the answer there.
    void answer(const QString& command, const QString& text) const;
};

} // namespace plenum::test
