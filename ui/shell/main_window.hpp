#pragma once

#include "ui/cases/cases_page.hpp"
#include "ui/rehearse/subject.hpp"
#include "ui/shell/preferences.hpp"

#include <QMainWindow>

class QHBoxLayout;
class QStackedWidget;

namespace plenum::ui {

class DesignCommands;
class DesignPlace;
class Caller;
class GuardedPlace;
class Lecture;
class Manual;
class Opener;
class ProblemsPage;
class Rail;
class RehearsePlace;
class Tour;

/// The application's window: its places, its menus, and what passes between them.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// With no `store`, cases are kept in the user's own.
    explicit MainWindow(const QString& store = {}, const QString& keyFile = {});
    ~MainWindow() override;

    /// Shows what a start should: the file, else recovered edits, else the cases if there is a store or one
    /// was
    /// named, else the first example.
    void start(const QString& file);
    /// Shows the unsaved edits of a Plenum that did not end properly. False if there are none.
    bool recover();

    /// A file with errors shows its problems, and leaves what is open as it is.
    void open(const Request& request);
    bool isOpening() const;
    /// Locks, and fills the screen with the alerts and the overdue work.
    void showWall();
    RehearsePlace& rehearse() const { return *rehearse_; }
    DesignPlace& design() const { return *design_; }
    StoreSession& session() { return session_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // In menus.cpp
    QMenu* makeExamplesMenu();
    void addFileMenu();
    void addRehearsalMenu();
    void addViewMenu();
    void addHelpMenu();
    void setPresenting(bool isPresenting);
    /// There, Save or Print must not act on a matrix that is out of sight.
    void disableAtCases(const QList<QAction*>& actions);
    void listStandIns(QMenu* menu);
    QString askForFile(const QString& title, const QString& kinds);

    void addPlaces();
    void connectDesign();
    void present(const std::shared_ptr<const Subject>& subject);
    /// Of what is being rehearsed. Questions are shown in Design, where they can be answered.
    void showRemarks();
    void showProblems(const Subject& subject);
    void showRehearsal();
    void showDesign();
    void showGuarded(GuardedPlace* place);
    /// Turns to Cases, where someone must be signed in.
    CasesPage& showCases();
    QWidget* makeWard(QHBoxLayout& tools);
    void showTitle();
    /// Hands a file's matrix to the Design place, unless the person would rather keep the edits there.
    bool takeIntoDesign(const Subject& subject);
    void rehearseDraft();

    Preferences preferences_;
    bool hasNamedStore_;
    StoreSession session_;
    CasesMemory casesMemory_;
    Caller* caller_;
    Rail* rail_;
    Tour* tour_;
    Lecture* lecture_;
    QAction* presenting_ = nullptr;
    Manual* manual_ = nullptr;
    QMenu* examples_;
    Opener* opener_;
    QStackedWidget* pages_;
    RehearsePlace* rehearse_;
    ProblemsPage* problems_;
    DesignPlace* design_;
    GuardedPlace* cases_;
    GuardedPlace* ward_;
    GuardedPlace* team_;
    std::unique_ptr<DesignCommands> designCommands_;
    std::shared_ptr<const Subject> failed_;
    /// The rehearsal is of the matrix in the Design place, though perhaps before its latest edits.
    bool rehearsesDesign_ = false;
};

} // namespace plenum::ui
