#pragma once

#include "ui/forms/form.hpp"

class QPushButton;
class QVBoxLayout;

namespace plenum::ui {

/// What a role has been told, an entry per action. Of a long record, it shows the last entries until asked
/// for more.
class RecordList : public QWidget {
    Q_OBJECT

public:
    explicit RecordList(bool headed = true);

    void display(const QList<Form::Entry>& entries);

private:
    struct Shown {
        Form::Entry entry;
        QWidget* widget;
    };

    static constexpr qsizetype page = 20;

    QList<Form::Entry> entries_;
    QList<Shown> shown_;
    qsizetype mostShown_ = page;
    QPushButton* earlier_;
    QVBoxLayout* list_;
};

} // namespace plenum::ui
