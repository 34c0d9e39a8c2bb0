#include "ui/shell/main_window.hpp"

#include "core/formats/format.hpp"
#include "ui/cases/desk.hpp"
#include "ui/cases/guarded_place.hpp"
#include "ui/cases/notices.hpp"
#include "ui/rehearse/flows_window.hpp"
#include "ui/rehearse/rehearse_place.hpp"
#include "ui/shell/design_commands.hpp"
#include "ui/shell/examples.hpp"
#include "ui/shell/manual.hpp"
#include "ui/shell/opener.hpp"
#include "ui/shell/problems_page.hpp"
#include "ui/shell/rail.hpp"
#include "ui/shell/tour.hpp"
#include "ui/team/publisher.hpp"
#include "ui/team/team.hpp"
#include "ui/theme/controls.hpp"
#include "ui/theme/text.hpp"

#include <QApplication>
#include <QCloseEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QStackedWidget>

namespace plenum::ui {
namespace {

QString droppedFile(const QMimeData* data) {
    return data->urls().size() == 1 ? data->urls().first().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(const QString& store)
    : hasNamedStore_(!store.isEmpty()), ward_(store), rail_(new Rail), tour_(new Tour),
      examples_(makeExamplesMenu()), opener_(new Opener), pages_(new QStackedWidget),
      rehearse_(new RehearsePlace(examples_)), problems_(new ProblemsPage), design_(new DesignPlace),
      cases_(new GuardedPlace(ward_, tr("Cases"),
                              [this](QHBoxLayout& tools) { return new Desk(ward_, unsavedDrafts_, tools); })),
      team_(
          new GuardedPlace(ward_, tr("Team"), [this](QHBoxLayout& tools) { return new Team(ward_, tools); })),
      designCommands_(std::make_unique<DesignCommands>(*design_)) {
    named(this, "mainWindow", "Plenum");
    setWindowIcon(tintedIcon("plenum", lightColours().ink(Tone::Accent)));
    setWindowTitle("[*]");
    setAcceptDrops(true);
    addPlaces();
    setCentralWidget(new QWidget);
    QVBoxLayout* main = column(nullptr, 0);
    main->addWidget(opener_);
    main->addWidget(pages_, 1);
    QHBoxLayout* layout = row(centralWidget(), 0);
    layout->addWidget(rail_);
    layout->addLayout(main, 1);

    addFileMenu();
    connectDesign();
    addRehearsalMenu();
    preferences_.addViewChoices(menuBar()->addMenu(tr("&View")));
    addHelpMenu();

    connect(opener_, &Opener::opened, this, &MainWindow::present);
    connect(rehearse_, &RehearsePlace::problemsWanted, this,
            [this] { showProblems(rehearse_->rehearsal()->subject()); });
    connect(problems_, &ProblemsPage::backWanted, this, &MainWindow::showRehearsal);
    connect(problems_, &ProblemsPage::retryWanted, this, [this] { open(failed_->request); });
    if (!restoreGeometry(preferences_.settings().value("geometry").toByteArray())) {
        constexpr QSize roomy(1440, 860);
        resize(roomy.boundedTo(screen()->availableSize()));
        setWindowState(size() == roomy ? Qt::WindowNoState : Qt::WindowMaximized);
    }
}

MainWindow::~MainWindow() {
    pages_->disconnect(this);
    design_->editor().history().disconnect(this);
    // They refer to the ward.
    delete cases_;
    delete team_;
}

void MainWindow::addPlaces() {
    for (QWidget* page : std::initializer_list<QWidget*>{rehearse_, problems_, design_, cases_, team_}) {
        pages_->addWidget(page);
    }
    rail_->addPlace("cases", tr("Cases"), [this] { showWard(cases_); });
    rail_->addPlace("design", tr("Design"), [this] { showDesign(); });
    rail_->addPlace("rehearse", tr("Rehearse"), [this] { showRehearsal(); });
    rail_->addPlace("team", tr("Team"), [this] { showWard(team_); });
    const auto mark = [this] {
        const QWidget* page = pages_->currentWidget();
        rail_->mark(page == cases_    ? "cases"
                    : page == team_   ? "team"
                    : page == design_ ? "design"
                                      : "rehearse");
    };
    mark();
    connect(pages_, &QStackedWidget::currentChanged, this, mark);
    new Notices(ward_, this);
    auto* publisher = new Publisher(ward_, design_);
    connect(publisher, &Publisher::said, &design_->editor(), &Editor::refused);
    connect(design_, &DesignPlace::publishingWanted, publisher, [this, publisher] {
        design_->finishTyping();
        publisher->publish(design_->editor().draft(), design_->title());
    });
}

void MainWindow::start(const QString& file) {
    if (ward_.storeExists()) {
        ward_.open();
    }
    if (!file.isEmpty()) {
        open({file});
    } else if (recover()) {
        return;
    } else if (hasNamedStore_ || preferences_.settings().value("leftAtCases").toBool()) {
        showWard(cases_);
    } else {
        open(exampleWorkflows().first().request);
        if (!preferences_.settings().value("toured").toBool()) {
            tour_->begin();
        }
    }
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
    menu->addAction(tr("&New matrix"), QKeySequence::New, this,
                    [this] { rehearsesDesign_ = !designCommands_->startNew() && rehearsesDesign_; })
        ->setObjectName("new");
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
    designCommands_->addTo(menu);
    menu->addSeparator();
    QMenu* standIns =
        named(menu->addMenu(tr("Let a &program play")), "standInMenu", tr("Let a program play a role"));
    menu->addSeparator();
    menu->addAction(tr("&Lock, or switch user"), Qt::CTRL | Qt::Key_L, &ward_, &Ward::lock);
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
    connect(menu, &QMenu::aboutToShow, this, [this, recent, standIns] {
        preferences_.listRecentFiles(recent, [this](const QString& path) { open({path}); });
        listStandIns(standIns);
    });
}

void MainWindow::listStandIns(QMenu* menu) {
    menu->clear();
    const Subject* subject = rehearse_->rehearsal() ? &rehearse_->rehearsal()->subject() : nullptr;
    for (const std::string& role :
         subject && subject->workflow ? subject->workflow->matrix->roles : std::vector<std::string>()) {
        menu->addAction(
            withoutMnemonic(qt(role)) + "…", this, [this, matrix = subject->request, name = qt(role)] {
                if (const QString path =
                        askForFile(tr("The program that plays %1").arg(name), tr("Programs (*.mps)"));
                    !path.isEmpty()) {
                    open({matrix.path, name, path, matrix.draft});
                }
            });
    }
    menu->setEnabled(!menu->isEmpty());
    if (subject && !subject->request.standInPath.isEmpty()) {
        menu->addSeparator();
        menu->addAction(tr("No role: people play them all"), this,
                        [this, matrix = subject->request] { open({matrix.path, {}, {}, matrix.draft}); });
    }
}

QString MainWindow::askForFile(const QString& title, const QString& kinds) {
    return QFileDialog::getOpenFileName(this, title, preferences_.recentFolder(), kinds);
}

void MainWindow::connectDesign() {
    QMenu* edit = menuBar()->addMenu(tr("&Edit"));
    edit->addActions(design_->commands());
    const auto followPage = [this, edit] {
        edit->menuAction()->setEnabled(pages_->currentWidget() == design_);
    };
    followPage();
    connect(pages_, &QStackedWidget::currentChanged, this, &MainWindow::showTitle);
    connect(pages_, &QStackedWidget::currentChanged, this, followPage);
    connect(design_, &DesignPlace::rehearsalWanted, this, &MainWindow::rehearseDraft);
    connect(designCommands_.get(), &DesignCommands::placeWanted, this, &MainWindow::showDesign);
    connect(designCommands_.get(), &DesignCommands::saved, this,
            [this](const QString& path) { preferences_.rememberFile(path); });
    connect(&design_->editor().history(), &QUndoStack::cleanChanged, this,
            [this](bool clean) { setWindowModified(!clean); });
    connect(problems_, &ProblemsPage::designWanted, this, [this] {
        if (failed_->request.draft || takeIntoDesign(*failed_)) {
            showDesign();
        }
    });
}

void MainWindow::addRehearsalMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Rehearsal"));
    menu->addActions(rehearse_->commands());
    const auto scenario = [this] {
        return rehearsesDesign_ ? rehearse_->rehearsal()->stage().scenario() : std::nullopt;
    };
    QAction* save = menu->addAction(tr("Save as s&cenario…"), this, [this, scenario] {
        if (const auto played = scenario()) {
            designCommands_->addScenario(*played);
        }
    });
    save->setObjectName("saveScenario");
    connect(menu, &QMenu::aboutToShow, this, [save, scenario] { save->setEnabled(scenario().has_value()); });
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    menu->addAction(tr("&Manual for this place"), QKeySequence::HelpContents, this,
                    [this] {
                        const QWidget* page = pages_->currentWidget();
                        manual_ = manual_ ? manual_ : new Manual(this);
                        manual_->open(page == cases_ || page == team_ ? "cases"
                                      : page == design_               ? "design"
                                      : page == problems_             ? "matrix"
                                                                      : "rehearse");
                    })
        ->setObjectName("help");
    menu->addAction(tr("&Walk through the first rehearsal"), this, [this] {
        open(exampleWorkflows().first().request);
        pages_->setCurrentWidget(rehearse_);
        tour_->begin();
    });
    menu->addAction(tr("&About Plenum"), this, [this] {
        QMessageBox::about(this, tr("About Plenum"),
                           tr("Plenum %1 runs clinical workflows in which each step is agreed.\n\nIt is not "
                              "a certified medical device, and its examples are not clinical guidance.")
                               .arg(QApplication::applicationVersion()));
    });
    static_cast<QVBoxLayout*>(rehearse_->layout())->insertWidget(1, tour_);
    connect(tour_, &Tour::dismissed, this, [this] { preferences_.settings().setValue("toured", true); });
}

void MainWindow::open(const Request& request) {
    opener_->open(request);
}

bool MainWindow::isOpening() const {
    return opener_->isBusy();
}

void MainWindow::present(const std::shared_ptr<const Subject>& subject) {
    if (!subject->isSound()) {
        failed_ = subject;
        showProblems(*subject);
        return;
    }
    const Request& request = subject->request;
    const bool isNewFile = subject->document.draft && !request.draft && request.standInPath.isEmpty();
    if (isNewFile && !takeIntoDesign(*subject)) {
        return;
    }
    rehearsesDesign_ = isNewFile || (request.draft && *request.draft == design_->editor().draft());
    rehearse_->open(subject);
    showTitle();
    if (isNewFile && !subject->document.draft->importNotes.empty()) {
        showDesign();
    } else if (!isNewFile || pages_->currentWidget() != design_) {
        showRehearsal();
    }
    preferences_.rememberFile(request.path);
}

void MainWindow::showProblems(const Subject& subject) {
    pages_->setCurrentWidget(problems_);
    problems_->display(subject, rehearse_->rehearsal() ? qt(rehearse_->rehearsal()->subject().document.title)
                                                       : QString());
}

void MainWindow::showRehearsal() {
    if (rehearse_->rehearsal()) {
        pages_->setCurrentWidget(rehearse_);
    } else if (design_->editor().draft().rows.empty()) {
        open(exampleWorkflows().first().request);
    } else {
        rehearseDraft();
    }
}

void MainWindow::showWard(QWidget* place) {
    ward_.open();
    pages_->setCurrentWidget(place);
}

void MainWindow::showTitle() {
    const Rehearsal* rehearsal = pages_->currentWidget() == design_ ? nullptr : rehearse_->rehearsal();
    const auto station = ward_.station()
                             ? std::optional(ward_.store().stations().nameOf(ward_.store().stations().key()))
                             : std::nullopt;
    QString title = pages_->currentWidget() == cases_
                        ? (station ? tr("Cases at %1").arg(qt(*station)) : tr("Cases"))
                    : pages_->currentWidget() == team_ ? tr("Team")
                    : rehearsal                        ? qt(rehearsal->subject().document.title)
                                                       : design_->title();
    setWindowTitle(title.replace("[*]", "[*][*]") + "[*]");
}

void MainWindow::showDesign() {
    pages_->setCurrentWidget(design_);
    showTitle();
    design_->setFocus();
}

bool MainWindow::takeIntoDesign(const Subject& subject) {
    if (!subject.document.draft || !designCommands_->mayLeave()) {
        return false;
    }
    designCommands_->open(*subject.document.draft, subject.request.path, qt(subject.document.title));
    rehearsesDesign_ = false;
    return true;
}

void MainWindow::rehearseDraft() {
    design_->finishTyping();
    open({designCommands_->file().path(), {}, {}, std::make_shared<const Draft>(design_->editor().draft())});
}

bool MainWindow::recover() {
    if (!designCommands_->file().recover()) {
        return false;
    }
    design_->setFallbackTitle(tr("Recovered"));
    design_->goToStart();
    showDesign();
    Q_EMIT design_->editor().refused(tr("Your unsaved edits have been recovered."));
    return true;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!designCommands_->mayLeave()) {
        event->ignore();
        return;
    }
    designCommands_->file().dropRecoveryCopy();
    preferences_.settings().setValue("geometry", saveGeometry());
    preferences_.settings().setValue("leftAtCases", pages_->currentWidget() == cases_);
    ward_.lock();
    event->accept();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!droppedFile(event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    open({droppedFile(event->mimeData())});
}

} // namespace plenum::ui
