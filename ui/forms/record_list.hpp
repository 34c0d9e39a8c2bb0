#pragma once

#include "ui/forms/form.hpp"

class QPushButton;
class QVBoxLayout;

namespace plenum::ui {

class CommandRow;

/// What a role has been told, an entry per step. Of a long record, it shows the last entries until asked
/// for more.
class RecordList : public QWidget {
    Q_OBJECT

public:
    enum Style : std::uint8_t {
        /// Below a form, which is narrow, so an entry's commands are in a menu.
        Headed,
        Bare,
        OnCard,
        /// Each in a frame of its tone.
        Notices
    };

    explicit RecordList(Style style = Headed);

    void display(const QList<Form::Entry>& entries);

    /// The row of its series that an entry with this title is to plot, until someone picks another.
    void plotAtFirst(const QString& title, const QString& row) {
        plotted_.insert(title, plotted_.value(title, row));
    }

Q_SIGNALS:
    void commanded(const plenum::ui::RecordCommand& command);

private:
    struct Shown {
        Form::Entry entry;
        QWidget* widget;
    };

    static constexpr qsizetype page = 20;

    QWidget* widgetFor(const Form::Entry& entry);
    CommandRow* makeCommands();

    Style style_;
    QList<Form::Entry> entries_;
    /// By an entry's title, the row of its series that is plotted.
    QHash<QString, QString> plotted_;
    QList<Shown> shown_;
    qsizetype mostShown_ = page;
    QPushButton* earlier_;
    QVBoxLayout* list_;
};

} // namespace plenum::ui
