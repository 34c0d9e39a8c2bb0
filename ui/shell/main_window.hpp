#pragma once

#include "ui/rehearse/subject.hpp"

#include <QMainWindow>
#include <QSettings>

class QStackedWidget;

namespace plenum::ui {

class Opener;
class ProblemsPage;
class RehearsePlace;

/// The application's window: its places, its menus, and what it remembers between starts.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();

    /// A file with errors shows its problems, and leaves what is open as it is.
    void open(const Request& request);
    bool isOpening() const;
    RehearsePlace& rehearse() const { return *rehearse_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QMenu* makeExamplesMenu();
    QWidget* makeRail();
    void addFileMenu();
    void addViewMenu();
    void listRecentFiles(QMenu* menu);
    void listStandIns(QMenu* menu);
    QString askForFile(const QString& title, const QString& kinds);
    void present(const std::shared_ptr<const Subject>& subject);
    void showProblems(const Subject& subject);
    void showRehearsal();

    QSettings settings_;
    bool systemIsDark_;
    QMenu* examples_;
    Opener* opener_;
    QStackedWidget* pages_;
    RehearsePlace* rehearse_;
    ProblemsPage* problems_;
    Request failed_;
};

} // namespace plenum::ui
