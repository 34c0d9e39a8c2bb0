#pragma once

#include "ui/rehearse/subject.hpp"

#include <QWidget>

class QPushButton;
class QVBoxLayout;

namespace plenum::ui {

class CodeView;
class TextLabel;

/// The problems of a file, each with its place and remedy, beside its source if it is a program.
class ProblemsPage : public QWidget {
    Q_OBJECT

public:
    ProblemsPage();

    /// `openTitle` is what Back returns to.
    void display(const Subject& subject, const QString& openTitle);

Q_SIGNALS:
    void backWanted();
    void retryWanted();
    void designWanted();

private:
    QWidget* rowFor(const Problem& problem);

    TextLabel* title_;
    TextLabel* summary_;
    QPushButton* mend_;
    QPushButton* retry_;
    QPushButton* back_;
    QVBoxLayout* list_ = nullptr;
    QList<QWidget*> rows_;
    QWidget* sourcePanel_;
    CodeView* source_;
};

} // namespace plenum::ui
