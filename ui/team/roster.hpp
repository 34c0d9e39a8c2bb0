#pragma once

#include "ui/widgets/chip_row.hpp"

#include <QScrollArea>

#include <functional>

class QVBoxLayout;

namespace plenum::ui {

/// A list of named things, each with a few facts and its own buttons.
class Roster : public QScrollArea {
    Q_OBJECT

public:
    struct Command {
        QString name;
        QString text;
        std::function<void()> run;
    };

    struct Line {
        QString title;
        QString detail;
        QList<Chip> chips = {};
        QList<Command> commands = {};
    };

    Roster(const QString& name, const QString& title);

    /// Lines that read as before are left alone, so the keyboard keeps its place.
    void display(const QList<Line>& lines);

private:
    QWidget* widgetFor(const Line& line);

    QVBoxLayout* list_;
    QList<std::pair<QString, QWidget*>> shown_;
};

} // namespace plenum::ui
