#include "ui/design/design_place.hpp"

#include "ui/design/field_editor.hpp"
#include "ui/design/inspector.hpp"
#include "ui/design/problem_list.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QAction>
#include <QApplication>
#include <QLineEdit>
#include <QScrollBar>
#include <QSplitter>

namespace plenum::ui {
namespace {

QWidget* inPanel(QWidget* content, int margin) {
    QFrame* made = panel();
    column(made, 6, margin)->addWidget(content, 1);
    return made;
}

} // namespace

DesignPlace::DesignPlace()
    : grid_(new GridView(editor_, model_)), gridCommands_(new GridCommands(editor_, model_, *grid_)),
      views_(new Views(editor_)), inspector_(new Inspector(editor_)),
      undo_(editor_.history().createUndoAction(this, tr("&Undo"))),
      redo_(editor_.history().createRedoAction(this, tr("&Redo"))), find_(new QAction(tr("&Find"), this)),
      title_(named(new QLineEdit, "matrixTitle", tr("Title of the matrix"))),
      search_(named(new QLineEdit, "findCell", tr("Find"))),
      verdict_(named(new ChipRow, "verdict", tr("Outcome of the check"))),
      message_(named(new ChipRow, "designMessage", tr("Message"))),
      checker_([this](const std::shared_ptr<const Subject>& checked) { showOutcome(checked); }) {
    using namespace std::chrono_literals;
    setObjectName("design");
    undo_->setObjectName("undo");
    undo_->setShortcuts(QKeySequence::Undo);
    redo_->setObjectName("redo");
    redo_->setShortcuts(QKeySequence::Redo);
    find_->setShortcuts(QKeySequence::Find);
    addActions({undo_, redo_, find_});
    for (QAction* action : actions()) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    }

    problems_ = new ProblemList(editor_, model_, *grid_);
    problemPanel_ = inPanel(problems_, 7);
    problemPanel_->hide();
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setHandleWidth(10);
    splitter->addWidget(makeGridPanel());
    splitter->addWidget(inPanel(views_, 9));
    splitter->addWidget(problemPanel_);
    splitter->setSizes({560, 440, 1});
    splitter->setCollapsible(2, false);
    QWidget* side = inPanel(inspector_, 11);
    side->setFixedWidth(38 * fontMetrics().horizontalAdvance(u'0'));
    QHBoxLayout* body = row(nullptr, 10, 11);
    body->addWidget(splitter, 1);
    body->addWidget(side);
    QVBoxLayout* layout = column(this, 0);
    layout->addWidget(makeHeader());
    layout->addLayout(body, 1);

    pause_.setSingleShot(true);
    pause_.setInterval(200ms);
    connect(&pause_, &QTimer::timeout, this, &DesignPlace::check);
    connect(&editor_, &Editor::changed, this, &DesignPlace::noteChange);
    connect(&editor_, &Editor::said, this, &DesignPlace::say);
    connect(find_, &QAction::triggered, search_, qOverload<>(&QWidget::setFocus));
    connect(grid_->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this](const QModelIndex& current) {
                inspector_->inspect(current.row());
                views_->flow().view().select(current.row());
            });
    connect(&views_->flow().view(), &GraphView::nodeClicked, this,
            [this](int node) { grid_->goTo(node, 1); });
    connect(&views_->flow(), &FlowTab::actionWanted, gridCommands_, &GridCommands::addAction);
    noteChange();
}

DesignPlace::~DesignPlace() {
    // The widgets refer to the editor, so they must go before it does.
    editor_.disconnect();
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

QWidget* DesignPlace::makeHeader() {
    QFrame* header = headerBar();
    QHBoxLayout* line = row(header, 8, 9);
    title_->setFixedWidth(220);
    line->addWidget(title_);
    const auto add = [&](const char* name, const QString& text, const std::function<void()>& run) {
        QPushButton* made = button(name, text);
        connect(made, &QPushButton::clicked, this, run);
        line->addWidget(made);
        return made;
    };
    add("addAction", tr("+ Action"), [this] { gridCommands_->addAction(); });
    add("addRole", tr("+ Role"), [this] { gridCommands_->addRole(); });
    for (QAction* action : {undo_, redo_}) {
        QPushButton* made =
            add(action == undo_ ? "undo" : "redo", action == undo_ ? tr("↶ Undo") : tr("↷ Redo"),
                [action] { action->trigger(); });
        made->setEnabled(false);
        connect(action, &QAction::enabledChanged, made, &QWidget::setEnabled);
    }
    line->addSpacing(8);
    line->addWidget(verdict_, 1);
    add("publish", tr("Publish…"), [this] { Q_EMIT publishingWanted(); });
    setLook(add("rehearseDraft", tr("▶ Rehearse"), [this] { Q_EMIT rehearsalWanted(); }), "primary");
    connect(title_, &QLineEdit::textEdited, this, [this](const QString& text) {
        editor_.edit(
            tr("Change title"), [&](Draft& draft) { draft.title = text.simplified().toStdString(); },
            "title");
    });
    return header;
}

QWidget* DesignPlace::makeGridPanel() {
    QWidget* panel = inPanel(grid_, 9);
    QHBoxLayout* tools = row(nullptr, 6);
    for (const auto& [letter, text] :
         {std::pair('W', tr("W performs")), std::pair('R', tr("R reads")), std::pair('N', tr("N neither"))}) {
        QPushButton* made = button(QString("access") + QLatin1Char(letter), text);
        made->setFocusPolicy(Qt::TabFocus);
        connect(made, &QPushButton::clicked, this, [this, chosen = letter] { grid_->setAccess(chosen); });
        tools->addWidget(made);
    }
    tools->addWidget(message_, 1);
    tools->addWidget(search_);
    search_->setPlaceholderText(search_->accessibleName());
    search_->setFixedWidth(130);
    connect(search_, &QLineEdit::returnPressed, this,
            [this] { say(gridCommands_->find(search_->text()) ? QString() : tr("No cell holds that.")); });
    static_cast<QVBoxLayout*>(panel->layout())->insertLayout(0, tools);
    return panel;
}

QList<QAction*> DesignPlace::commands() const {
    return QList{undo_, redo_, find_} + gridCommands_->actions();
}

void DesignPlace::setFallbackTitle(const QString& title) {
    title_->setPlaceholderText(title);
}

void DesignPlace::focusInEvent(QFocusEvent* /*event*/) {
    grid_->setFocus();
}

void DesignPlace::goToStart() {
    grid_->fitColumns();
    grid_->goTo(0, 1);
    grid_->horizontalScrollBar()->setValue(0);
}

QString DesignPlace::title() const {
    return editor_.draft().title.empty() ? title_->placeholderText() : qt(editor_.draft().title);
}

void DesignPlace::finishTyping() {
    if (isAncestorOf(QApplication::focusWidget())) {
        QApplication::focusWidget()->clearFocus();
        grid_->setFocus();
    }
}

void DesignPlace::say(const QString& message) {
    message_->setChips(message.isEmpty()
                           ? QList<Chip>()
                           : QList<Chip>{{message, message.startsWith(u'✓') ? Tone::Good : Tone::Caution}});
}

void DesignPlace::noteChange() {
    showText(title_, editor_.draft().title);
    say({});
    verdict_->setChips({{tr("Checking…"), Tone::Muted}});
    pause_.start();
}

void DesignPlace::showEvent(QShowEvent* /*event*/) {
    if (isUnchecked_) {
        check();
    }
}

void DesignPlace::check() {
    isUnchecked_ = !isVisible();
    if (isUnchecked_) {
        return;
    }
    views_->flow().refresh();
    // What was said of the file, and the row numbers of a table with gaps, do not hold of the grid.
    if (opened_ && (opened_->document.draft != editor_.draft() || !opened_->document.ofReading.empty())) {
        opened_.reset();
    }
    checker_.run([known = opened_,
                  request = Request{{}, {}, {}, std::make_shared<const Draft>(editor_.draft())},
                  stop = interrupter_.begin()] {
        return known ? known : std::make_shared<const Subject>(prepare(request, stop));
    });
}

void DesignPlace::showOutcome(const std::shared_ptr<const Subject>& checked) {
    if (pause_.isActive() || isUnchecked_) {
        return; // it is about an older draft
    }
    Problems problems = checked->problems;
    std::ranges::stable_sort(problems, {}, &Problem::severity);
    QList<Chip> chips;
    if (checked->isSound()) {
        chips.push_back(checked->document.canAlwaysFinish ? Chip{tr("✓ Can always finish"), Tone::Good}
                                                          : Chip{tr("! Might get stuck"), Tone::Caution});
    }
    for (const auto& [severity, text] :
         {std::pair(Severity::Error, tr("✕ Errors: %1")), std::pair(Severity::Warning, tr("! Warnings: %1")),
          std::pair(Severity::Note, tr("Notes: %1"))}) {
        if (const auto count = std::ranges::count(problems, severity, &Problem::severity)) {
            chips.push_back({text.arg(count), toneOf(severity)});
        }
    }
    verdict_->setChips(chips);
    model_.markProblems(problems);
    inspector_->showProblems(problems);
    problems_->display(problems);
    problemPanel_->setHidden(problems.empty());
    const bool hasLosses = std::ranges::any_of(editor_.draft().importNotes, &ImportNote::barsPublishing);
    problemPanel_->setMinimumHeight((hasLosses ? 12 : problems.size() <= 2 ? 5 : 9) * fontMetrics().height());
    views_->display(checked);
}

} // namespace plenum::ui
