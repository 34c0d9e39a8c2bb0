#include "ui/forms/attention.hpp"

#include "ui/forms/consequences.hpp"
#include "ui/forms/lapses.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"

#include <set>

namespace plenum::ui {

QString Attention::cancelledText(ActionId stop) const {
    QStringList names;
    for (const ActionId id : matrix_.order) {
        const Action& action = matrix_[id];
        const bool endsLoop = action.repeat && std::ranges::count(action.repeat->untilDone, stop) > 0;
        const bool isLeft = !view_.presentStep(id) || action.repeat;
        if (endsLoop || (isLeft && std::ranges::binary_search(action.cancellers, stop))) {
            names.push_back(isolated(action.name));
        }
    }
    return names.isEmpty() ? QString() : u' ' + tr("Cancelled: %1.").arg(listOf(names));
}

QList<Chip> Attention::stops() const {
    QList<Chip> chips;
    for (const Performance* stop : view_.stops()) {
        const ActionId id = stop->choice->action;
        chips.push_back({tr("■ Stopped by “%1”: %2, %3.")
                                 .arg(isolated(matrix_[id].name), isolated(words_.authorOf(*stop)),
                                      words_.timeOf(*stop)) +
                             cancelledText(id),
                         Tone::Caution});
    }
    for (const ActionId id : std::set(view_.outstanding().stops.begin(), view_.outstanding().stops.end())) {
        if (view_.statusOf(id) != CaseView::Status::Done) {
            chips.push_back(
                {tr("■ Stopped by “%1”. Other stations may not know yet.").arg(isolated(matrix_[id].name)) +
                     cancelledText(id),
                 Tone::Caution});
        }
    }
    return chips;
}

Form::Entry Attention::concernNotice(const QString& text, const std::string& key) {
    return {.title = "! " + text,
            .commands = {{.kind = RecordCommand::Acknowledge,
                          .text = tr("I have seen this"),
                          .subject = text,
                          .concern = key,
                          .asks = false}},
            .tone = Tone::Bad};
}

Form::Entry Attention::noticeOf(const CaseView::Alert& alert) const {
    const Action& action = matrix_[alert.action];
    const std::string& message = action.alerts[alert.rule].message;
    Form::Entry notice{.title = "▲ " + isolated(message.empty() ? action.name : message),
                       .byline = tr("%1 · %2 · calls %3")
                                     .arg(isolated(action.name), words_.timeText(alert.since),
                                          qt(listed(matrix_.namesOf(action.called)))),
                       .tone = Tone::Bad};
    if (action.called.contains(view_.seat().role())) {
        notice.commands.push_back({.kind = RecordCommand::Acknowledge,
                                   .text = tr("Acknowledge"),
                                   .subject = notice.title,
                                   .concern = alert.key(),
                                   .asks = false});
    }
    return notice;
}

QString Attention::whyUncounted(const CaseView::Uncounted& entry) const {
    if (const Performance* proposal = entry.id.by ? nullptr : view_.record().of({entry.id.serial})) {
        return (tr("It was proposed, and taken away before it was signed.") + u' ' +
                words_.changeThatEnded(*proposal))
            .trimmed();
    }
    const auto lapse =
        std::ranges::find_if(circumstances_.lapses, [&](const auto& each) { return isLapseOf(each, entry); });
    return lapse == circumstances_.lapses.end()
               ? tr("It was entered, and is not in the record.")
               : tr("It is not in the record: %1.").arg(causeOf(matrix_, *lapse));
}

Form::Entry Attention::noticeOf(const CaseView::Uncounted& entry) const {
    const Action& action = matrix_[entry.action];
    const QString name =
        entry.isOmission ? tr("Not done: %1").arg(isolated(action.name)) : isolated(action.name);
    const QString maker = circumstances_.makerOf ? circumstances_.makerOf(entry.id) : QString();
    QStringList by{maker.isEmpty() ? isolated(matrix_[entry.by]) : maker};
    if (entry.time) {
        by.push_back(words_.timeText(*entry.time));
    }
    Form::Entry notice{.title = tr("! Not counted: %1").arg(name),
                       .byline = by.join(" · "),
                       .lines = words_.linesOf(entry.action, entry.values),
                       .tone = Tone::Bad};
    notice.lines.push_back({{}, {}, false, whyUncounted(entry), Tone::Plain});
    const RoleId role = view_.seat().role();
    const auto offer = [&](RecordCommand::Kind kind, const QString& text) {
        notice.commands.push_back({.kind = kind,
                                   .text = text,
                                   .subject = name + " · " + notice.byline,
                                   .action = entry.action,
                                   .entry = entry.id,
                                   .asks = kind != RecordCommand::Count});
    };
    if (!words_.mayAmend() || !(action.performers.contains(role) || action.omitters.contains(role))) {
        notice.lines.push_back({{}, {}, false, tr("Someone who performs it must say whether it happened.")});
        return notice;
    }
    if (entry.time && entry.values &&
        (entry.isOmission ? action.omitters : action.performers).contains(role)) {
        offer(RecordCommand::Count, tr("It happened: count it"));
    } else if (!entry.isOmission && action.performers.contains(role)) {
        offer(RecordCommand::Add, tr("It happened: record it…"));
    }
    offer(RecordCommand::Deny, tr("It did not happen…"));
    return notice;
}

void Attention::addUnsigned(QList<Form::Entry>& notices) const {
    for (const Performance& step : view_.history()) {
        if (!step.isExtra || !step.isUnsigned) {
            continue;
        }
        QList<RecordCommand> commands = words_.commandsOn(step);
        commands.removeIf([](const RecordCommand& command) { return command.kind != RecordCommand::Sign; });
        if (!commands.isEmpty()) {
            Form::Entry& notice = notices.emplace_back(words_.summaryOf(step));
            notice.title =
                tr("✎ Extra entry to co-sign: %1").arg(isolated(matrix_[step.choice->action].name));
            notice.commands = commands;
            notice.tone = Tone::Accent;
        }
    }
}

/// An earlier step that it waits for has been struck or undone, or is being corrected.
bool Attention::isHeldUpByAChange(ActionId action) const {
    return std::ranges::any_of(matrix_.priorsOf(action), [this](ActionId prior) {
        if (view_.presentStep(prior)) {
            return view_.proposal(prior) != nullptr;
        }
        return matrix_[prior].loops.empty() ? view_.record().hasStepSince(prior, {})
                                            : !view_.record().looseOf(prior).empty();
    });
}

/// A wrong order is when a drug is most likely to be stopped, and its stop then has no card.
void Attention::addHeldUpStops(QList<Form::Entry>& notices) const {
    const Outstanding& outstanding = view_.outstanding();
    if (!matrix_.version.isSecond() || outstanding.isStopped || view_.awaited()) {
        return;
    }
    QList<RecordCommand> stops = words_.extraEntries();
    stops.removeIf([&](const RecordCommand& command) {
        const ActionId id = command.action;
        return !matrix_[id].isStop || view_.statusOf(id) != CaseView::Status::Waiting ||
               std::ranges::count(outstanding.stops, id) > 0 || !isHeldUpByAChange(id);
    });
    if (!stops.isEmpty()) {
        notices.push_back({.title = tr("You can still stop"), .commands = stops});
    }
}

Form::Line Attention::pendingLine() const {
    return {
        {}, {}, false, tr("Saved here. It counts once it has arrived at %1.").arg(circumstances_.conductor)};
}

Form::Entry Attention::noticeOf(const Amendment& pending) const {
    const QString title = pending.kind == Amendment::Strike      ? tr("◷ Pending: %1, entered in error")
                          : pending.kind == Amendment::Extra     ? tr("◷ Pending: %1, extra entry")
                          : pending.kind == Amendment::Signature ? tr("◷ Pending: %1, co-signed")
                          : pending.kind == Amendment::Doubt
                              ? tr("◷ Pending: %1 is in doubt, since the chart has changed")
                              : tr("◷ Pending: %1 did not happen");
    const Performance* step = pending.step ? view_.record().of(*pending.step) : nullptr;
    Form::Entry notice{.title = title.arg(isolated(matrix_[pending.action].name)),
                       .byline = step                               ? words_.timeOf(*step)
                                 : pending.kind == Amendment::Extra ? words_.timeText(pending.time)
                                                                    : QString(),
                       .lines = words_.linesOf(pending.action, pending.values),
                       .tone = Tone::Caution};
    if (pending.isOmission) {
        notice.lines.push_back({{}, {}, false, tr("Not done."), Tone::Caution});
    }
    notice.lines.push_back(pendingLine());
    return notice;
}

Form::Entry Attention::noticeOf(const Outstanding::Entry& pending) const {
    const Choice& choice = *pending.choice;
    const QString name = isolated(matrix_[choice.action].name);
    const EntryLayout layout(matrix_, choice);
    const auto* time = matrix_.version.isSecond() ? pending.inputs.at(layout.time).as<DateTime>() : nullptr;
    Form::Entry notice{
        .title =
            (choice.kind == Choice::Omit ? tr("◷ Pending: %1, not done") : tr("◷ Pending: %1")).arg(name),
        .byline = words_.timeText(time ? *time : pending.at),
        .lines =
            choice.kind == Choice::Do ? words_.linesOf(choice.action, pending.inputs) : QList<Form::Line>(),
        .tone = Tone::Caution};
    notice.lines.push_back(pendingLine());
    // Each was judged with the earlier ones counted, so they go from the last.
    if (&pending == &view_.outstanding().entries.back()) {
        notice.commands.push_back({.kind = RecordCommand::Withdraw,
                                   .text = tr("Withdraw"),
                                   .subject = name + " · " + notice.byline,
                                   .label = choice.label,
                                   .asks = false});
    }
    return notice;
}

QList<Form::Entry> Attention::notices() const {
    QList<Form::Entry> notices;
    for (const CaseView::Alert& alert : view_.alerts()) {
        notices.push_back(noticeOf(alert));
    }
    for (const CaseView::Uncounted& entry : view_.uncounted()) {
        if (!entry.fate && view_.record().mayRead(entry.action)) {
            notices.push_back(noticeOf(entry));
        }
    }
    for (const RecordConcern& concern : view_.concerns()) {
        // In a case that is stopped, there is no work left to doubt or to lose.
        if (!view_.outstanding().isStopped ||
            (concern.kind != ConcernKind::Stale && concern.kind != ConcernKind::Withdrawn)) {
            notices.push_back(concernNotice(concernSentence(matrix_, concern), concern.key()));
        }
    }
    addUnsigned(notices);
    addHeldUpStops(notices);
    for (const Amendment& pending : view_.outstanding().amendments) {
        notices.push_back(noticeOf(pending));
    }
    for (const Outstanding::Entry& pending : view_.outstanding().entries) {
        notices.push_back(noticeOf(pending));
    }
    return notices;
}

} // namespace plenum::ui
