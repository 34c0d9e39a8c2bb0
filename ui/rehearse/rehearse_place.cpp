#include "ui/rehearse/rehearse_place.hpp"

#include "ui/forms/steady_button.hpp"
#include "ui/rehearse/clock_bar.hpp"
#include "ui/rehearse/rehearsal_tabs.hpp"
#include "ui/rehearse/role_pane.hpp"
#include "ui/rehearse/trial_patient.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QAction>
#include <QMenu>
#include <QSplitter>

#include <set>

namespace plenum::ui {
namespace {

QPushButton* buttonFor(QAction* action) {
    QPushButton* made = button(action->objectName(), {});
    const auto follow = [made, action] {
        made->setText(action->iconText());
        made->setAccessibleName(action->text());
        made->setToolTip(action->shortcut().toString(QKeySequence::NativeText));
        made->setEnabled(action->isEnabled());
    };
    follow();
    QObject::connect(action, &QAction::changed, made, follow);
    QObject::connect(made, &QPushButton::clicked, action, &QAction::trigger);
    return made;
}

} // namespace

RehearsePlace::RehearsePlace(QMenu* examples)
    : stepBack_(addCommand("stepBack", tr("Step back"), Qt::CTRL | Qt::Key_B, &RehearsePlace::stepBack)),
      play_(addCommand("play", tr("Play"), Qt::Key_F5, &RehearsePlace::togglePlay)),
      restart_(addCommand("restart", tr("Restart"), Qt::CTRL | Qt::Key_R, &RehearsePlace::restart)),
      title_(new TextLabel({}, TextLabel::Title)), progress_(named(new ChipRow, "progress", tr("Progress"))),
      clock_(new ClockBar), remarks_(button("remarks", {})), patient_(button("trialPatient", tr("Patient…"))),
      about_(new TextLabel({}, TextLabel::Body, Tone::Muted)),
      message_(named(new ChipRow, "message", tr("Message"))),
      stage_(named(new QScrollArea, "stage", tr("The roles"))), tabs_(new RehearsalTabs),
      leave_(button("leavePresenting", tr("Stop presenting"))) {
    using namespace std::chrono_literals;
    setObjectName("rehearse");
    title_->setObjectName("title");
    stepBack_->setIconText(tr("◀ Step back"));
    play_->setIconText(tr("▶ Play"));
    player_.setInterval(900ms);
    connect(&player_, &QTimer::timeout, this, &RehearsePlace::playOne);
    tick_.setInterval(20s);
    connect(&tick_, &QTimer::timeout, this,
            [this] { refresh(message_->isHidden() ? QString() : message_->chips()[0].text.mid(2)); });
    connect(clock_, &ClockBar::advanced, this,
            [this](Duration span) { advanceTo(rehearsal_->now() + span); });
    connect(clock_, &ClockBar::skipped, this,
            [this] { advanceTo(rehearsal_->stage().nextDue(rehearsal_->now()).value_or(DateTime())); });
    connect(patient_, &QPushButton::clicked, this, &RehearsePlace::askForPatient);
    connect(leave_, &QPushButton::clicked, this, &RehearsePlace::presentingLeft);
    connect(remarks_, &QPushButton::clicked, this, &RehearsePlace::problemsWanted);

    stage_->setFocusPolicy(Qt::NoFocus);
    stage_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    paneRow_ = row(scrollingContent(stage_), 12);
    QFrame* surface = panel();
    QVBoxLayout* inside = column(surface, 0);
    inside->setContentsMargins(14, 6, 8, 8);
    inside->addWidget(tabs_);
    splitter_ = new QSplitter(Qt::Vertical);
    splitter_->setHandleWidth(12);
    splitter_->addWidget(stage_);
    splitter_->addWidget(surface);
    splitter_->setCollapsible(0, false);
    splitter_->setSizes({750, 250});

    QVBoxLayout* body = column(nullptr, 8);
    body->setContentsMargins(14, 10, 14, 12);
    body->addWidget(about_);
    body->addWidget(message_);
    body->addWidget(splitter_, 1);
    QVBoxLayout* layout = column(this, 0);
    layout->addWidget(makeHeader(examples));
    layout->addLayout(body, 1);
    for (QWidget* later :
         std::initializer_list<QWidget*>{remarks_, patient_, about_, message_, clock_, leave_}) {
        later->hide();
    }
}

RehearsePlace::~RehearsePlace() {
    qDeleteAll(panes_);
}

QAction* RehearsePlace::addCommand(const QString& name, const QString& text, const QKeySequence& shortcut,
                                   void (RehearsePlace::*slot)()) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setShortcut(shortcut);
    action->setShortcutContext(Qt::ApplicationShortcut);
    action->setEnabled(false);
    connect(action, &QAction::triggered, this, slot);
    return action;
}

QWidget* RehearsePlace::makeHeader(QMenu* examples) {
    QFrame* header = headerBar();
    QVBoxLayout* lines = column(header, 6);
    lines->setContentsMargins(14, 8, 14, 8);
    QHBoxLayout* top = row(nullptr, 8);
    QPushButton* choose = named(new QPushButton(tr("Examples ▾")), "examples", tr("Examples"));
    choose->setMenu(examples);
    top->addWidget(title_);
    top->addSpacing(4);
    top->addWidget(remarks_);
    top->addStretch(1);
    trimmings_ = {new TextLabel(tr("Rehearsal: nothing is recorded"), TextLabel::Body, Tone::Muted), choose};
    std::ranges::for_each(trimmings_, [top](QWidget* each) { top->addWidget(each); });
    for (QAction* action : commands()) {
        QPushButton* made = buttonFor(action);
        made->setMinimumWidth(made->fontMetrics().horizontalAdvance(tr("❚❚ Pause")) + 28);
        top->addWidget(made);
    }
    top->addWidget(leave_);
    lines->addLayout(top);
    QHBoxLayout* state = row(nullptr, 8);
    state->addWidget(progress_, 1);
    state->addWidget(patient_, 0, Qt::AlignTop);
    state->addWidget(clock_, 0, Qt::AlignTop);
    lines->addLayout(state);
    return header;
}

void RehearsePlace::open(std::shared_ptr<const Subject> subject) {
    player_.stop();
    removePanes();
    const auto previous = std::exchange(rehearsal_, std::make_unique<Rehearsal>(std::move(subject)));
    const Subject& opened = rehearsal_->subject();
    tabs_->setRehearsal(rehearsal_.get());
    title_->setText(qt(opened.document.title));
    about_->setText(opened.document.draft ? qt(opened.document.draft->about) : QString());
    about_->setVisible(leave_->isHidden() && !about_->text().isEmpty());
    const auto warnings = std::ranges::count(opened.problems, Severity::Warning, &Problem::severity);
    const bool hasQuestions = std::ranges::any_of(opened.problems, &Problem::isHazard);
    remarks_->setText(hasQuestions   ? tr("? Cannot be published yet")
                      : warnings > 0 ? tr("! Warnings: %1").arg(warnings)
                                     : tr("Notes: %1").arg(opened.problems.size()));
    remarks_->setAccessibleName(remarks_->text());
    remarks_->setHidden(opened.problems.empty());
    patient_->setVisible(rehearsal_->hasPatient());
    clock_->setVisible(rehearsal_->stage().hasClock());
    rehearsal_->stage().hasClock() ? tick_.start() : tick_.stop();
    refresh();
}

void RehearsePlace::setPresenting(bool isPresenting) {
    leave_->setVisible(isPresenting);
    about_->setVisible(!isPresenting && !about_->text().isEmpty());
    std::ranges::for_each(trimmings_, [&](QWidget* each) { each->setHidden(isPresenting); });
    tabs_->setPresenting(isPresenting);
    splitter_->setSizes({isPresenting ? 660 : 750, isPresenting ? 340 : 250});
}

void RehearsePlace::showPicture(bool ofMessages) {
    tabs_->showPicture(ofMessages);
    splitter_->setSizes({ofMessages ? 300 : 640, ofMessages ? 700 : 360});
}

void RehearsePlace::removePanes() {
    qDeleteAll(std::exchange(panes_, {}));
}

RolePane* RehearsePlace::makePane(const Pane& pane) {
    const int id = pane.id;
    auto* made = new RolePane(
        pane, rehearsal_->draftsOf(id),
        [this, id](Label label, const QStringList& texts) {
            return rehearsal_->stage().check(id, label, texts);
        },
        [this] { return rehearsal_->now(); });
    made->setParent(paneRow_->parentWidget());
    connect(&made->form(), &FormWidget::replied, this, [this, id](const Reply& reply) {
        const Refusal refusal = rehearsal_->reply(id, reply);
        refresh(refusal ? qt(refusal->text()) : QString());
    });
    made->form().setAmending(
        {[this, id](const RecordCommand& command, const QStringList& texts) {
             return rehearsal_->stage().sheetFor(id, command, texts);
         },
         [this, id](const Reply& reply, const std::function<void(const Refusal&)>& done) {
             const Refusal refusal = rehearsal_->reply(id, reply);
             refresh();
             done(refusal);
         }});
    connect(made, &RolePane::obligingToggled, this, [this, id](bool obliging) {
        rehearsal_->setObliging(id, obliging);
        refresh();
    });
    connect(made, &RolePane::popToggled, this, [this, made](bool out) {
        const SteadyChange change;
        paneRow_->removeWidget(made);
        made->setPoppedOut(out);
        arrangePanes();
    });
    return made;
}

void RehearsePlace::arrangePanes() {
    QList<RolePane*> old = std::exchange(panes_, {});
    for (const Pane& pane : rehearsal_->stage().panes()) {
        const auto same = std::ranges::find(old, pane, &RolePane::pane);
        panes_.push_back(same == old.end() ? makePane(pane) : old.takeAt(same - old.begin()));
    }
    for (RolePane* gone : std::as_const(old)) {
        gone->setParent(nullptr);
        gone->deleteLater();
    }
    int place = 0;
    for (RolePane* pane : std::as_const(panes_)) {
        if (!pane->isWindow()) {
            placeAt(paneRow_, place, pane);
            paneRow_->setStretch(place++, 1);
        }
    }
}

void RehearsePlace::refresh(const QString& message) {
    const SteadyChange change;
    const Stage& stage = rehearsal_->stage();
    arrangePanes();
    Round round;
    std::set<Answer> answers;
    for (RolePane* pane : std::as_const(panes_)) {
        const Form form = stage.form(pane->pane().id);
        pane->showObliging(rehearsal_->isObliging(pane->pane().id));
        pane->form().display(form);
        round = std::max(round, form.round);
        std::ranges::transform(form.cards, std::inserter(answers, answers.end()), &Form::Card::answer);
    }
    Q_EMIT moved(round, answers.contains(Answer::Accepted), answers.contains(Answer::Rejected));
    progress_->setChips(stage.progress());
    clock_->display(rehearsal_->now(), stage.nextDue(rehearsal_->now()));
    message_->setChips({{"! " + message, Tone::Caution}});
    message_->setHidden(message.isEmpty());
    stepBack_->setEnabled(rehearsal_->canStepBack());
    restart_->setEnabled(true);
    play_->setEnabled(true);
    play_->setText(player_.isActive() ? tr("Pause") : tr("Play"));
    play_->setIconText(player_.isActive() ? tr("❚❚ Pause") : tr("▶ Play"));
    tabs_->refresh();
}

void RehearsePlace::advanceTo(DateTime time) {
    rehearsal_->advanceTo(time);
    refresh();
}

void RehearsePlace::stepBack() {
    player_.stop();
    rehearsal_->stepBack();
    refresh();
}

void RehearsePlace::togglePlay() {
    if (player_.isActive()) {
        player_.stop();
        refresh();
    } else {
        player_.start();
        playOne();
    }
}

void RehearsePlace::playOne() {
    const std::optional<QString> stop = rehearsal_->play();
    if (stop) {
        player_.stop();
    }
    refresh(stop.value_or(QString()));
    const bool someoneTypes = std::ranges::any_of(findChildren<ChoiceCard*>(), &ChoiceCard::isBeingEdited);
    for (RolePane* pane : std::as_const(panes_)) {
        if (!stop && !someoneTypes && pane->pane().id == rehearsal_->lastPane() && !pane->isWindow()) {
            const SteadyChange change;
            stage_->ensureWidgetVisible(pane, 0, 0);
        }
    }
}

void RehearsePlace::restart() {
    player_.stop();
    rehearsal_->restart();
    refresh();
}

void RehearsePlace::askForPatient() {
    player_.stop();
    new TrialPatientDialog(this, *rehearsal_->subject().workflow->matrix, rehearsal_->patient(),
                           [this](TrialChart patient) {
                               rehearsal_->restartWith(std::move(patient));
                               refresh();
                           });
}

} // namespace plenum::ui
