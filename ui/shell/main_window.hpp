#pragma once

#include "ui/rehearse/subject.hpp"

#include <QMainWindow>
#include <QSettings>

class QStackedWidget;

namespace plenum::ui {

class DesignCommands;
class DesignPlace;
class Opener;
class ProblemsPage;
class RehearsePlace;

/// The application's window: its places, its menus, and what it remembers between starts.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Shows the unsaved edits of a Plenum that did not end properly. False if there are none.
    bool recover();

    /// A file with errors shows its problems, and leaves what is open as it is.
    void open(const Request& request);
    bool isOpening() const;
    RehearsePlace& rehearse() const { return *rehearse_; }
    DesignPlace& design() const { return *design_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QMenu* makeExamplesMenu();
    QWidget* makeRail();
    void addFileMenu();
    void addRehearsalMenu();
    void addViewMenu();
    void connectDesign();
    void listRecentFiles(QMenu* menu);
    void listStandIns(QMenu* menu);
    QString askForFile(const QString& title, const QString& kinds);
    void present(const std::shared_ptr<const Subject>& subject);
    void showProblems(const Subject& subject);
    void showRehearsal();
    void showDesign();
    void showTitle();
    /// Hands a file's matrix to the Design place, unless the person would rather keep the edits there.
    bool takeIntoDesign(const Subject& subject);
    void rehearseDraft();
    void remember(const QString& path);

    QSettings settings_;
    bool systemIsDark_;
    QMenu* examples_;
    Opener* opener_;
    QStackedWidget* pages_;
    RehearsePlace* rehearse_;
    ProblemsPage* problems_;
    DesignPlace* design_;
    std::unique_ptr<DesignCommands> designCommands_;
    std::shared_ptr<const Subject> failed_;
    /// The rehearsal is of the matrix in the Design place, though perhaps before its latest edits.
    bool rehearsesDesign_ = false;
};

} // namespace plenum::ui
