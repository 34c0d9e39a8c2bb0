// What has become of a step since it was entered.

#include "ui/forms/local_time.hpp"
#include "ui/forms/step_words.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {

QString StepWords::strikeText(const Performance& step) const {
    const Circumstances::Author striker = circumstances_.strikerOf(step);
    const QString said =
        tr("✕ Entered in error, says %1, %2").arg(isolated(striker.name), timeText(striker.at));
    return step.whyStruck.empty() ? said : tr("%1: “%2”").arg(said, isolated(step.whyStruck));
}

QString StepWords::changeThatEnded(const Performance& step) const {
    for (const Performance& other : view_.history()) {
        if (!step.endedIn || &other == &step) {
            continue;
        }
        const QString name = isolated(matrix_[other.choice->action].name);
        if (other.standing == Performance::Struck && other.endedIn == step.endedIn) {
            return tr("“%1” has since been struck out as entered in error.").arg(name);
        }
        if (other.round == step.endedIn || other.signedIn == step.endedIn) {
            return (other.replaces ? tr("“%1” has since been changed by %2.")
                                   : tr("“%1” has since been recorded by %2."))
                .arg(name, isolated(authorOf(other)));
        }
    }
    return {};
}

QString StepWords::doubtText(const Performance& step) const {
    if (!step.stale || step.standing != Performance::Current) {
        return {};
    }
    if (step.stale->cause == step.choice->action && !step.doubts.empty() && !step.doubts.back().empty()) {
        return tr("! In doubt: “%1” has changed in the patient’s chart.").arg(isolated(step.doubts.back()));
    }
    return step.stale->cause == step.choice->action ? tr("! In doubt: its record has been amended since.")
                                                    : tr("! In doubt: it was worked out before “%1” changed.")
                                                          .arg(isolated(matrix_[step.stale->cause].name));
}

QList<Form::Line> StepWords::fateOf(const Performance& step) const {
    QList<Form::Line> lines;
    const auto add = [&](const QString& text, Tone tone) {
        if (!text.isEmpty()) {
            lines.push_back({{}, {}, false, text.trimmed(), tone});
        }
    };
    if (step.standing == Performance::Struck) {
        add(strikeText(step), Tone::Bad);
        return lines;
    }
    if (view_.standingOf(step) == Performance::Undone && !step.isOmission()) {
        add(tr("! It happened, and stays in the record.") + u' ' + changeThatEnded(step), Tone::Caution);
    }
    if (step.isExtra && step.isUnsigned) {
        add(tr("✎ It counts, and is not signed."), Tone::Accent);
    }
    add(doubtText(step), Tone::Bad);
    if (view_.ahead().record().of(step.round)->standing == Performance::Struck) {
        add(tr("◷ Entered in error. That is pending."), Tone::Bad);
    }
    return lines;
}

QList<Form::Line> StepWords::changedGroundsOf(const Performance& step) const {
    QList<Form::Line> lines;
    for (const auto& [field, value, isReplaced] : view_.groundsOf(step)) {
        if (!isReplaced) {
            continue;
        }
        const bool isStruck = std::ranges::any_of(step.restsOn, [&, action = field.action](Round round) {
            const Performance& ground = *view_.record().of(round);
            return ground.choice->action == action && ground.standing == Performance::Struck;
        });
        const QString text = isStruck ? tr("! Rested on %1 %2, which was entered in error.")
                                      : tr("! Rested on %1 %2, which has since been replaced.");
        const Performance* now = view_.presentStep(field.action);
        // A correction of another field leaves this one as it was.
        if (!now || now->valueOf(field.index) != value) {
            lines.push_back(
                {{},
                 {},
                 false,
                 text.arg(isolated(matrix_[field].name), isolated(valueText(matrix_[field], value))),
                 isStruck ? Tone::Bad : Tone::Caution});
        }
    }
    return lines;
}

Form::Entry StepWords::forReview(const Performance& loose) const {
    Form::Entry entry{tr("Already done by %1, %2").arg(isolated(authorOf(loose)), timeOf(loose)),
                      {},
                      linesOf(loose.choice->action, loose.values)};
    entry.tone = Tone::Caution;
    const QString change = loose.standing == Performance::Extra ? tr("It was recorded as an extra entry.")
                                                                : changeThatEnded(loose);
    if (!change.isEmpty()) {
        entry.lines.push_back({{}, {}, false, change, Tone::Caution});
    }
    for (const auto& [field, value, isReplaced] : view_.groundsOf(loose)) {
        const Performance* step = isReplaced ? view_.presentStep(field.action) : nullptr;
        if (const Value now = step ? step->valueOf(field.index) : Value(); now.isGiven() && now != value) {
            const Field& own = matrix_[field];
            const QString text =
                tr("%1 was %2, and is now %3.")
                    .arg(isolated(own.name), isolated(valueText(own, value)), isolated(valueText(own, now)));
            entry.lines.push_back({{}, {}, false, text, Tone::Caution});
        }
    }
    return entry;
}

} // namespace plenum::ui
