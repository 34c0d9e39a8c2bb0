#pragma once

#include "ui/rehearse/rehearsal.hpp"

#include <QTabWidget>

class QListWidget;

namespace plenum::ui {

class CodeView;
class SequenceView;
class TypeView;

/// The tabs under the forms: the timeline, the messages, the types and any source. Only the one in
/// view is kept up to date.
class RehearsalTabs : public QTabWidget {
    Q_OBJECT

public:
    RehearsalTabs();

    void setRehearsal(const Rehearsal* rehearsal);
    void refresh();

private:
    void showTimeline();

    const Rehearsal* rehearsal_ = nullptr;
    QListWidget* timeline_;
    SequenceView* messages_;
    TypeView* global_;
    TypeView* local_;
    CodeView* source_;
};

} // namespace plenum::ui
