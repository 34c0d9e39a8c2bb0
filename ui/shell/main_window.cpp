#include "ui/shell/main_window.hpp"

#include "core/formats/format.hpp"
#include "ui/rehearse/flows_window.hpp"
#include "ui/rehearse/rehearse_place.hpp"
#include "ui/shell/examples.hpp"
#include "ui/shell/opener.hpp"
#include "ui/shell/problems_page.hpp"
#include "ui/theme/controls.hpp"
#include "ui/theme/text.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QCloseEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QStackedWidget>
#include <QToolButton>

namespace plenum::ui {
namespace {

/// Applies the remembered theme before any widget is made, and returns whether the system is dark.
bool startTheme(const QSettings& settings) {
    const bool systemIsDark = &colours() == &darkColours();
    const QString choice = settings.value("theme").toString();
    applyTheme(choice == "dark" || (choice != "light" && systemIsDark));
    return systemIsDark;
}

QString droppedFile(const QMimeData* data) {
    return data->urls().size() == 1 ? data->urls().first().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : systemIsDark_(startTheme(settings_)), examples_(makeExamplesMenu()), opener_(new Opener),
      pages_(new QStackedWidget), rehearse_(new RehearsePlace(examples_)), problems_(new ProblemsPage) {
    named(this, "mainWindow", "Plenum");
    setWindowIcon(tintedIcon("plenum", lightColours().ink(Tone::Accent)));
    setAcceptDrops(true);
    pages_->addWidget(rehearse_);
    pages_->addWidget(problems_);
    setCentralWidget(new QWidget);
    QVBoxLayout* main = column(nullptr, 0);
    main->addWidget(opener_);
    main->addWidget(pages_, 1);
    QHBoxLayout* layout = row(centralWidget(), 0);
    layout->addWidget(makeRail());
    layout->addLayout(main, 1);

    addFileMenu();
    menuBar()->addMenu(tr("&Rehearsal"))->addActions(rehearse_->commands());
    addViewMenu();
    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Plenum"), this, [this] {
        QMessageBox::about(this, tr("About Plenum"),
                           tr("Plenum %1 runs clinical workflows in which each step is agreed.\n\nIt is not "
                              "a certified medical device, and its "
                              "examples are not clinical guidance.")
                               .arg(QApplication::applicationVersion()));
    });

    connect(opener_, &Opener::opened, this, &MainWindow::present);
    connect(rehearse_, &RehearsePlace::problemsWanted, this,
            [this] { showProblems(rehearse_->rehearsal()->subject()); });
    connect(problems_, &ProblemsPage::backWanted, this, &MainWindow::showRehearsal);
    connect(problems_, &ProblemsPage::retryWanted, this, [this] { open(failed_); });
    if (!restoreGeometry(settings_.value("geometry").toByteArray())) {
        constexpr QSize roomy(1440, 860);
        resize(roomy.boundedTo(screen()->availableSize()));
        setWindowState(size() == roomy ? Qt::WindowNoState : Qt::WindowMaximized);
    }
}

QWidget* MainWindow::makeRail() {
    constexpr int width = 86;
    auto* rail = new QFrame;
    rail->setObjectName("rail");
    rail->setFixedWidth(width);
    auto* place = named(new QToolButton, "rehearsePlace", tr("Rehearse"));
    place->setText(place->accessibleName());
    place->setIcon(tintedIcon("rehearse", colours().onRail));
    place->setIconSize({22, 22});
    place->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    place->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    place->setCheckable(true);
    place->setAutoExclusive(true);
    place->setChecked(true);
    connect(place, &QToolButton::clicked, this, &MainWindow::showRehearsal);
    QVBoxLayout* layout = column(rail, 16, 6);
    layout->addSpacing(10);
    layout->addWidget(new QLabel("Plenum"), 0, Qt::AlignHCenter);
    layout->addWidget(place);
    layout->addStretch();
    return rail;
}

QMenu* MainWindow::makeExamplesMenu() {
    auto* menu = named(new QMenu(tr("&Examples"), this), "examplesMenu", tr("Examples"));
    for (const auto& group : {exampleWorkflows(), examplePrograms()}) {
        for (const Example& example : group) {
            menu->addAction(example.title, this, [this, request = example.request] { open(request); });
        }
        menu->addSeparator();
    }
    menu->addAction(tr("One choice, three ways…"), this, [this] { (new FlowsWindow(this))->show(); })
        ->setObjectName("showFlows");
    return menu;
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addAction(tr("&Open…"), QKeySequence::Open, this,
                    [this] {
                        QString patterns = "*.mps";
                        for (const Format& format : formats()) {
                            patterns += " *." + qt(format.ending);
                        }
                        if (const QString path = askForFile(
                                tr("Open"), tr("Matrices and programs (%1);;All files (*)").arg(patterns));
                            !path.isEmpty()) {
                            open({path});
                        }
                    })
        ->setObjectName("open");
    QMenu* recent = named(menu->addMenu(tr("Open &recent")), "recentMenu", tr("Recent files"));
    menu->addMenu(examples_);
    menu->addSeparator();
    QMenu* standIns =
        named(menu->addMenu(tr("Let a &program play")), "standInMenu", tr("Let a program play a role"));
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
    connect(menu, &QMenu::aboutToShow, this, [this, recent, standIns] {
        listRecentFiles(recent);
        listStandIns(standIns);
    });
}

void MainWindow::listRecentFiles(QMenu* menu) {
    menu->clear();
    for (const QString& path : settings_.value("recentFiles").toStringList()) {
        menu->addAction(withoutMnemonic(path), this, [this, path] { open({path}); });
    }
    menu->setEnabled(!menu->isEmpty());
}

void MainWindow::listStandIns(QMenu* menu) {
    menu->clear();
    const Subject* subject = rehearse_->rehearsal() ? &rehearse_->rehearsal()->subject() : nullptr;
    for (const std::string& role :
         subject && subject->workflow ? subject->workflow->matrix->roles : std::vector<std::string>()) {
        menu->addAction(
            withoutMnemonic(qt(role)) + "…", this, [this, matrix = subject->request.path, name = qt(role)] {
                if (const QString path =
                        askForFile(tr("The program that plays %1").arg(name), tr("Programs (*.mps)"));
                    !path.isEmpty()) {
                    open({matrix, name, path});
                }
            });
    }
    menu->setEnabled(!menu->isEmpty());
    if (subject && !subject->request.standInPath.isEmpty()) {
        menu->addSeparator();
        menu->addAction(tr("No role: people play them all"), this,
                        [this, matrix = subject->request.path] { open({matrix}); });
    }
}

QString MainWindow::askForFile(const QString& title, const QString& kinds) {
    return QFileDialog::getOpenFileName(
        this, title, QFileInfo(settings_.value("recentFiles").toStringList().value(0, "./")).path(), kinds);
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    auto* themes = new QActionGroup(this);
    for (const auto& [choice, text] : {std::pair("system", tr("Theme of the &system")),
                                       std::pair("light", tr("&Light")), std::pair("dark", tr("&Dark"))}) {
        QAction* action = themes->addAction(text);
        action->setObjectName(QString("theme:") + choice);
        action->setCheckable(true);
        action->setChecked(settings_.value("theme", "system") == choice);
        connect(action, &QAction::triggered, this, [this, chosen = QString(choice)] {
            settings_.setValue("theme", chosen);
            applyTheme(chosen == "dark" || (chosen == "system" && systemIsDark_));
        });
    }
    menu->addActions(themes->actions());
}

void MainWindow::open(const Request& request) {
    opener_->open(request);
}

bool MainWindow::isOpening() const {
    return opener_->isBusy();
}

void MainWindow::present(const std::shared_ptr<const Subject>& subject) {
    constexpr qsizetype mostRecent = 8;
    if (!subject->isSound()) {
        failed_ = subject->request;
        showProblems(*subject);
        return;
    }
    rehearse_->open(subject);
    setWindowTitle(qt(subject->document.title));
    showRehearsal();
    if (const QString& path = subject->request.path; !path.startsWith(u':')) {
        QStringList recent = settings_.value("recentFiles").toStringList();
        recent.prepend(QFileInfo(path).absoluteFilePath());
        recent.removeDuplicates();
        settings_.setValue("recentFiles", recent.mid(0, mostRecent));
    }
}

void MainWindow::showProblems(const Subject& subject) {
    pages_->setCurrentWidget(problems_);
    problems_->display(subject, rehearse_->rehearsal() ? qt(rehearse_->rehearsal()->subject().document.title)
                                                       : QString());
}

void MainWindow::showRehearsal() {
    if (!rehearse_->rehearsal()) {
        open(exampleWorkflows().first().request);
    }
    pages_->setCurrentWidget(rehearse_);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    settings_.setValue("geometry", saveGeometry());
    event->accept();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedFile(event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    open({droppedFile(event->mimeData())});
}

} // namespace plenum::ui
