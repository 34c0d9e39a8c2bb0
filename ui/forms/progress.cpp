#include "ui/forms/progress.hpp"

#include "ui/widgets/text.hpp"

#include <QCoreApplication>

namespace plenum::ui {
namespace {

using Status = CaseView::Status;

struct Progress {
    Q_DECLARE_TR_FUNCTIONS(Progress)
};

bool isDoneStop(const CaseView& view, ActionId id) {
    return view.matrix()[id].isStop &&
           (view.statusOf(id) == Status::Done || std::ranges::count(view.outstanding().stops, id) > 0);
}

bool isCancelledNow(const CaseView& view, ActionId id) {
    const Action& action = view.matrix()[id];
    return !action.cancellers.empty() && (action.repeat || !view.presentStep(id)) && view.isCancelled(id);
}

/// What a stop or a change has made of an action, which says more than its status. Empty if nothing.
Chip exceptionTo(const CaseView& view, ActionId id) {
    const QString name = isolated(view.matrix()[id].name);
    const Performance* step = view.presentStep(id);
    const bool isLoose = view.matrix().version.isSecond() && !view.record().looseOf(id).empty();
    if (isDoneStop(view, id)) {
        return {"■ " + name, Tone::Caution};
    }
    if (isCancelledNow(view, id)) {
        const bool hasBegun = !view.record().stepsOf(id).empty();
        return {(hasBegun ? Progress::tr("⊘ %1: no more") : Progress::tr("⊘ %1: cancelled")).arg(name),
                Tone::Muted};
    }
    if (step && step->stale) {
        return {Progress::tr("! %1: in doubt").arg(name), Tone::Bad};
    }
    if (isLoose) {
        return {(view.statusOf(id) == Status::Skipped ? Progress::tr("! %1: done, and now not needed")
                                                      : Progress::tr("! %1: done, to be reviewed"))
                    .arg(name),
                Tone::Caution};
    }
    return {};
}

} // namespace

Chip statusChip(Status status, const QString& text) {
    switch (status) {
    case Status::Done:
        return {"✓ " + text, Tone::Good};
    case Status::Open:
        return {"● " + text, Tone::Accent};
    case Status::Skipped:
        return {Progress::tr("– %1: not needed").arg(text), Tone::Muted};
    case Status::Omitted:
        return {Progress::tr("⊘ %1: not done").arg(text), Tone::Caution};
    case Status::Waiting:
        break;
    }
    return {"○ " + text, Tone::Muted};
}

Chip chipOf(const CaseView& view, ActionId id) {
    const Action& action = view.matrix()[id];
    const QString name = isolated(action.name);
    if (view.proposal(id)) {
        return {Progress::tr("✎ %1: to be signed").arg(name), Tone::Accent};
    }
    if (Chip exception = exceptionTo(view, id); !exception.text.isEmpty()) {
        return exception;
    }
    const Status status = view.statusOf(id);
    if (action.optional && (status == Status::Open || status == Status::Waiting)) {
        return {Progress::tr("○ %1: if needed").arg(name), Tone::Muted};
    }
    if (!action.repeat || status == Status::Waiting || status == Status::Skipped) {
        return statusChip(status, name);
    }
    const CaseView::Cycles cycles = view.cyclesOf(id);
    const QString count =
        cycles.most ? Progress::tr("%1 of %2").arg(QString::number(cycles.present), qt(cycles.most->text()))
                    : Progress::tr("cycle %1").arg(cycles.present);
    if (const Performance* step = view.presentStep(id); step && step->isOmission()) {
        return statusChip(Status::Omitted, name + ", " + count);
    }
    return {(cycles.isFinished ? "✓ " : "↻ ") + name + ": " + count,
            cycles.isFinished ? Tone::Good : Tone::Accent};
}

QList<Chip> progressOf(const CaseView& view) {
    constexpr std::size_t mostChips = 12;
    const Matrix& matrix = view.matrix();
    QList<Chip> chips;
    if (matrix.actions.size() > mostChips) {
        for (const auto& [status, text] :
             {std::pair(Status::Done, Progress::tr("%1 done")), std::pair(Status::Omitted, QString("%1")),
              std::pair(Status::Open, Progress::tr("%1 open")),
              std::pair(Status::Waiting, Progress::tr("%1 to come")),
              std::pair(Status::Skipped, QString("%1"))}) {
            if (const auto count = std::ranges::count_if(matrix.order, [&, wanted = status](ActionId id) {
                    return view.statusOf(id) == wanted && !isCancelledNow(view, id);
                })) {
                chips.push_back(statusChip(status, text.arg(count)));
            }
        }
        if (const auto count =
                std::ranges::count_if(matrix.order, [&](ActionId id) { return isCancelledNow(view, id); })) {
            chips.push_back({Progress::tr("⊘ %1 cancelled").arg(count), Tone::Muted});
        }
        return chips;
    }
    const std::vector<CaseView::Rejection> rejections = view.rejections();
    for (std::size_t i = 0; i < matrix.order.size(); ++i) {
        const ActionId id = matrix.order[i];
        // Nothing leads to a stop that is done, or follows from it.
        if (i > 0 && std::ranges::count(matrix[id].prerequisites(), matrix.order[i - 1]) > 0 &&
            !isDoneStop(view, id) && !isDoneStop(view, matrix.order[i - 1])) {
            chips.push_back({"→", Tone::Plain});
        }
        const auto standsRejected = [&](const Choice* choice) {
            return choice->action != id ||
                   std::ranges::count(rejections, choice, &CaseView::Rejection::choice) > 0;
        };
        const bool isRejected =
            view.statusOf(id) == Status::Open && std::ranges::all_of(view.choices(), standsRejected);
        chips.push_back(isRejected ? Chip{"✕ " + isolated(matrix[id].name), Tone::Bad} : chipOf(view, id));
    }
    return chips;
}

} // namespace plenum::ui
