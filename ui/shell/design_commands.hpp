#pragma once

#include "ui/design/design_file.hpp"
#include "ui/design/design_place.hpp"

#include <list>

class QMenu;

namespace plenum::ui {

/// The File menu's commands for the matrix being designed, with the questions that they ask.
class DesignCommands : public QObject {
    Q_OBJECT

public:
    explicit DesignCommands(DesignPlace& place);

    DesignFile& file() { return file_; }
    /// Returns the actions that it added.
    QList<QAction*> addTo(QMenu* menu);

    void open(const Draft& draft, const QString& path, const QString& title);
    /// Starts an empty matrix, once the edits to this one are dealt with.
    bool startNew();
    /// Asks for a name, and keeps the scenario with the draft.
    void addScenario(Scenario scenario);
    /// Asks what to do with unsaved edits. False if the person wants to go on with them.
    bool mayLeave();

Q_SIGNALS:
    void saved(const QString& path);
    /// Something has happened that is shown in the Design place.
    void placeWanted();

private:
    bool save();
    bool saveAs();
    bool write(const QString& path);
    void exportAs();
    void compareWithFile();
    /// Says why something failed, and returns whether it went well.
    bool report(const Refusal& refusal);
    QString askWhere(const QString& caption, const QString& kinds);

    DesignPlace& place_;
    DesignFile file_;
    /// Each export has its own, so that none is passed over for a later one.
    std::list<Background<Refusal>> exporters_;
    /// The outcomes of exports that overlapped, which are told together.
    QStringList exported_;
};

} // namespace plenum::ui
