#pragma once

#include "ui/rehearse/rehearsal.hpp"

#include <QTimer>
#include <QWidget>

class QHBoxLayout;
class QMenu;
class QPushButton;
class QScrollArea;
class QSplitter;

namespace plenum::ui {

class ClockBar;
class RehearsalTabs;
class RolePane;
class TextLabel;

/// Every role's form side by side, over the tabs that show what goes on behind them.
class RehearsePlace : public QWidget {
    Q_OBJECT

public:
    explicit RehearsePlace(QMenu* examples);
    ~RehearsePlace() override;

    /// `subject` is sound.
    void open(std::shared_ptr<const Subject> subject);
    /// Null until something is open.
    const Rehearsal* rehearsal() const { return rehearsal_.get(); }

    /// Step back, Play and Restart, for a menu.
    QList<QAction*> commands() const { return {stepBack_, play_, restart_}; }
    /// Leaves only the forms and one picture under the header.
    void setPresenting(bool isPresenting);
    void showPicture(bool ofMessages);
    void setPace(std::chrono::milliseconds pace) { player_.setInterval(pace); }

Q_SIGNALS:
    void problemsWanted();
    void presentingLeft();
    /// The forms show something new. In this round, someone has accepted or rejected a choice, or both.
    void moved(plenum::Round round, bool accepted, bool rejected);

private:
    QAction* addCommand(const QString& name, const QString& text, const QKeySequence& shortcut,
                        void (RehearsePlace::*slot)());
    QWidget* makeHeader(QMenu* examples);
    RolePane* makePane(const Pane& pane);
    void arrangePanes();
    void removePanes();
    void refresh(const QString& message = {});

    void advanceTo(DateTime time);
    void stepBack();
    void togglePlay();
    void playOne();
    void restart();
    void askForPatient();

    std::unique_ptr<Rehearsal> rehearsal_;
    QTimer player_;
    /// Keeps the clock and what is due true.
    QTimer tick_;
    QAction* stepBack_;
    QAction* play_;
    QAction* restart_;
    TextLabel* title_;
    ChipRow* progress_;
    ClockBar* clock_;
    QPushButton* remarks_;
    QPushButton* patient_;
    TextLabel* about_;
    ChipRow* message_;
    QScrollArea* stage_;
    QHBoxLayout* paneRow_ = nullptr;
    QList<RolePane*> panes_;
    RehearsalTabs* tabs_;
    QSplitter* splitter_ = nullptr;
    QPushButton* leave_;
    /// What presenting hides.
    QList<QWidget*> trimmings_;
};

} // namespace plenum::ui
