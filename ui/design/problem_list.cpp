#include "ui/design/problem_list.hpp"

#include "core/editing/access_review.hpp"
#include "core/editing/fixes.hpp"
#include "ui/design/access_dialog.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <ranges>

namespace plenum::ui {

ProblemList::ProblemList(Editor& editor, GridModel& model, GridView& grid)
    : editor_(editor), model_(model), grid_(grid), lines_(column(scrollingContent(this), 2)) {
    named(this, "designProblems", tr("Problems"));
    lines_->addStretch();
}

QString ProblemList::titleOf(LossKind kind) {
    switch (kind) {
    case LossKind::Time:
        return tr("Timers and timing");
    case LossKind::Event:
        return tr("Events");
    case LossKind::Condition:
        return tr("Conditions");
    case LossKind::Loop:
        return tr("Loops");
    case LossKind::Message:
        return tr("Messages");
    case LossKind::Branching:
        return tr("Branches and order");
    case LossKind::Performer:
        return tr("Performers");
    case LossKind::Form:
        return tr("Forms");
    case LossKind::Definition:
        return tr("What is defined elsewhere");
    case LossKind::Other:
        break;
    }
    return tr("Other losses");
}

void ProblemList::display(const Problems& problems) {
    const std::size_t mostListed = 30 + std::min<std::size_t>(editor_.draft().importNotes.size(), 200);
    qDeleteAll(std::exchange(shown_, {}));
    const bool reviews = needsAccessReview(editor_.draft()) && !editor_.draft().roles.empty();
    if (reviews) {
        addAccessReview();
    }
    Problems losses;
    Problems notes;
    for (const Problem& problem : problems | std::views::take(mostListed)) {
        if (lossBehind(editor_.draft(), problem)) {
            losses.push_back(problem);
        } else if (problem.severity != Severity::Note) {
            addProblem(problem);
        } else if (!reviews || problem.message.english() != unreviewedAccess().message()) {
            notes.push_back(problem);
        }
    }
    addLosses(losses);
    std::ranges::for_each(notes, [this](const Problem& note) { addProblem(note); });
    std::ranges::for_each(shown_, [this](QWidget* line) { placeAt(lines_, lines_->count() - 1, line); });
}

QHBoxLayout& ProblemList::addLine() {
    return *row(shown_.emplace_back(new QWidget), 8);
}

void ProblemList::addAccessReview() {
    QHBoxLayout& line = addLine();
    line.addWidget(
        new TextLabel(tr("The file does not say who may read what, so for now every role reads everything."),
                      TextLabel::Strong, Tone::Caution),
        1);
    QPushButton* review = button("reviewAccess", tr("Go through the roles…"));
    setLook(review, "primary");
    connect(review, &QPushButton::clicked, this, [this] {
        if (!editor_.draft().roles.empty()) {
            new AccessDialog(this, editor_);
        }
    });
    line.addWidget(review);
}

void ProblemList::addLosses(const Problems& problems) {
    std::map<LossKind, std::pair<Problems, std::vector<std::string>>> groups;
    for (const Problem& problem : problems) {
        const LossDetails& details = lossBehind(editor_.draft(), problem)->details;
        groups[details.kind].first.push_back(problem);
        std::ranges::copy(details.actions, std::back_inserter(groups[details.kind].second));
    }
    for (const auto& [kind, group] : groups) {
        if (kind != LossKind::Other || groups.size() > 1) {
            QHBoxLayout& heading = addLine();
            heading.addWidget(new TextLabel(QString("%1 (%2)").arg(titleOf(kind)).arg(group.first.size()),
                                            TextLabel::Strong));
            addSelector(heading, group.first.size() > 1 ? group.second : std::vector<std::string>());
            heading.addStretch();
        }
        std::ranges::for_each(group.first, [this](const Problem& loss) { addProblem(loss); });
    }
}

void ProblemList::addSelector(QHBoxLayout& line, const std::vector<std::string>& ids) {
    const std::set<std::string> wanted(ids.begin(), ids.end());
    const auto isWanted = [wanted](const Draft::Row& row) { return wanted.contains(row.id); };
    const auto count = std::ranges::count_if(editor_.draft().rows, isWanted);
    if (count == 0) {
        return;
    }
    const QString first = qt(std::ranges::find_if(editor_.draft().rows, isWanted)->id).left(20);
    QPushButton* select = button(
        "selectRows", withoutMnemonic(count == 1 ? tr("Action %1").arg(first) : tr("%1 actions").arg(count)));
    connect(select, &QPushButton::clicked, this, [this, isWanted] {
        QList<int> rows;
        for (int row = 0; row < std::ssize(editor_.draft().rows); ++row) {
            rows.insert(rows.size(), isWanted(editor_.draft().rows[static_cast<std::size_t>(row)]) ? 1 : 0,
                        row);
        }
        grid_.selectRows(rows);
        grid_.setFocus();
    });
    line.addWidget(select);
}

void ProblemList::addProblem(const Problem& problem) {
    QHBoxLayout& line = addLine();
    const ImportNote* loss = lossBehind(editor_.draft(), problem);
    line.addWidget(new TextLabel(wordFor(problem.severity), TextLabel::Strong, toneOf(problem.severity)));
    if (loss) {
        addSelector(line, loss->details.actions);
    } else if (const auto* cell = std::get_if<Cell>(&problem.place); cell && cell->row > 1) {
        const QModelIndex place = model_.indexOf(*cell);
        QPushButton* jump =
            button("jump", withoutMnemonic(tr("Action %1, %2")
                                               .arg(place.siblingAtColumn(0).data().toString().left(20),
                                                    qt(cell->column).left(30))));
        connect(jump, &QPushButton::clicked, this, [this, target = *cell] {
            grid_.goTo(model_.indexOf(target).row(), model_.indexOf(target).column());
            grid_.setFocus();
        });
        line.addWidget(jump);
    }
    line.addWidget(new TextLabel(qt(problem.text())), 1);
    for (const Fix& fix : fixesFor(editor_.draft(), problem)) {
        QPushButton* mend = button("fix", shortened(qt(fix.title), 40));
        connect(mend, &QPushButton::clicked, this, [this, fix] { editor_.edit(qt(fix.title), fix.apply); });
        // A fix names rows and roles by their places, so it is good only for the draft that was checked.
        connect(&editor_, &Editor::changed, mend, [mend] { mend->setEnabled(false); });
        line.addWidget(mend);
    }
}

} // namespace plenum::ui
