#include "ui/design/time_controls.hpp"

#include "core/editing/field_text.hpp"
#include "core/editing/links.hpp"
#include "core/formulas/formula_text.hpp"
#include "ui/design/formula_edit.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QRegularExpression>

namespace plenum::ui {
namespace {

/// Picks the item that stands for what a cell says, by its data or by an action's Id. One is added if none
/// does.
void pickValue(QComboBox* list, const std::string& value, const Draft& draft) {
    const std::string key = folded(unbracketed(value));
    const auto row =
        std::ranges::find(draft.rows, key, [](const Draft::Row& each) { return folded(each.id); });
    for (const std::string& sought : {key, row == draft.rows.end() ? key : folded(row->name)}) {
        for (int index = 0; index < list->count(); ++index) {
            if (folded(unbracketed(list->itemData(index).toString().toStdString())) == sought) {
                list->setItemData(index, qt(value));
                list->setCurrentIndex(index);
                return;
            }
        }
    }
    list->addItem(qt(value), qt(value));
    list->setCurrentIndex(list->count() - 1);
}

std::string pickedIn(const QComboBox* list) {
    return list->currentData().toString().toStdString();
}

std::string typedIn(const QLineEdit* box) {
    return box->text().trimmed().toStdString();
}

} // namespace

SpanEdit::SpanEdit(const QString& name, const QString& caption)
    : amount_(named(new FormulaEdit, name, caption)),
      unit_(named(new QComboBox, name + "Unit", tr("Unit of: %1").arg(caption))) {
    for (const auto& [word, text] : {std::pair("min", tr("minutes")), std::pair("h", tr("hours")),
                                     std::pair("d", tr("days")), std::pair("", tr("formula"))}) {
        unit_->addItem(text, word);
    }
    QHBoxLayout* layout = row(this, 5);
    layout->addWidget(amount_, 1);
    layout->addWidget(unit_);
    connect(amount_, &QLineEdit::textEdited, this, &SpanEdit::edited);
    connect(unit_, &QComboBox::activated, this, &SpanEdit::edited);
}

std::string SpanEdit::text() const {
    static const QRegularExpression number(R"(^[\d.,]+$)");
    const bool hasUnit = amount_->text().trimmed().contains(number) && !pickedIn(unit_).empty();
    return hasUnit ? cat(typedIn(amount_), ' ', pickedIn(unit_)) : typedIn(amount_);
}

void SpanEdit::display(const std::string& text) {
    static const QRegularExpression plain(R"(^([\d.,]+) ?(min|h|d)$)");
    if (isBeingTyped(amount_)) {
        return;
    }
    const auto parts = plain.match(qt(text));
    showText(amount_, parts.hasMatch() ? parts.captured(1).toStdString() : text);
    if (!text.empty()) {
        unit_->setCurrentIndex(parts.hasMatch() ? unit_->findData(parts.captured(2)) : unit_->count() - 1);
    }
}

TimingCell::TimingCell(Editor& editor, Column column, const QString& heading)
    : CellControl(editor, column), span_(new SpanEdit(qt(keyOf(column)), heading)),
      anchor_(named(picker(), qt(keyOf(column)) + "After", tr("From when: %1").arg(heading))),
      sentence_(new TextLabel({}, TextLabel::Body, Tone::Muted)) {
    sentence_->setObjectName(qt(keyOf(column)) + "Sentence");
    QVBoxLayout* layout = ui::column(this, 4);
    for (QWidget* part : std::initializer_list<QWidget*>{span_, anchor_, sentence_}) {
        layout->addWidget(part);
    }
    connect(span_, &SpanEdit::edited, this, [this] { writeTiming(true); });
    connect(anchor_, &QComboBox::activated, this, [this] { writeTiming(false); });
}

void TimingCell::writeTiming(bool typing) {
    const std::string anchor = pickedIn(anchor_);
    write(Timing{span_->text(), anchor.empty() ? std::nullopt : std::optional(anchor)}.text(), typing);
}

void TimingCell::refresh() {
    const Timing timing = Timing::read(cell());
    span_->box().offerNames(draft(), rowIndex(), heldColumn());
    span_->display(timing.span);
    if (!isBeingTypedIn(this)) {
        anchor_->clear();
        anchor_->addItem(tr("after it becomes ready"), QString());
        anchor_->addItem(tr("after the case starts"), "start");
        for (const std::size_t prior : priorRows(draft(), rowIndex())) {
            const Draft::Row& earlier = draft().rows[prior];
            // An action of that name is what the word would mean.
            if (folded(earlier.name) == "start") {
                anchor_->removeItem(anchor_->findData("start"));
            }
            anchor_->addItem(tr("after %1").arg(isolated(earlier.name)), isolated(earlier.name));
            for (const Declaration& field : declarationsOf(earlier)) {
                if (field.type == "datetime") {
                    anchor_->addItem(tr("after the time in %1").arg(isolated(field.name)),
                                     isolated(field.name));
                }
            }
        }
        pickValue(anchor_, timing.anchor.value_or(""), draft());
    }
    anchor_->setVisible(!timing.span.empty());
    static const QRegularExpression duration(R"(^[\d.,]+ ?\w+$)");
    const QString when = timing.anchor || qt(timing.span).contains(duration)
                             ? qt(timing.span) + u' ' + anchor_->currentText()
                             : tr("what %1 gives").arg(qt(timing.span));
    sentence_->display(timing.span.empty()
                           ? QString()
                           : (heldColumn() == Column::Due ? tr("It is late from %1.")
                                                          : tr("Doing it sooner than %1 needs a reason."))
                                 .arg(when));
}

RepeatCell::RepeatCell(Editor& editor)
    : CellControl(editor, Column::Repeat),
      repeats_(named(new QCheckBox(tr("It repeats")), "repeats", tr("It repeats"))), details_(new QWidget),
      every_(new SpanEdit("every", tr("Due every"))),
      apart_(new SpanEdit("apart", tr("At least this far apart"))),
      within_(new SpanEdit("within", tr("In any span of"))),
      sentence_(new TextLabel({}, TextLabel::Body, Tone::Muted)) {
    sentence_->setObjectName("repeatSentence");
    QVBoxLayout* layout = ui::column(this, 4);
    for (QWidget* part : std::initializer_list<QWidget*>{repeats_, sentence_, details_}) {
        layout->addWidget(part);
    }
    QVBoxLayout& lines = *ui::column(details_, 3);
    const auto addSpan = [&](SpanEdit* span) {
        lines.addWidget(new TextLabel(span->box().accessibleName(), TextLabel::Body, Tone::Muted));
        lines.addWidget(span);
        connect(span, &SpanEdit::edited, this, [this] { writeClauses(true); });
    };
    through_ = addCaptioned(lines, "through", tr("What repeats"), picker());
    addSpan(every_);
    lines.addWidget(everyAfter_ =
                        named(picker(), "everyAfter", tr("From which step the next cycle is counted")));
    times_ = addCaptioned(lines, "times", tr("This many times: a number, or a field"), new FormulaEdit);
    untilDone_ = addCaptioned(lines, "untilDone", tr("Until this is done"), picker());
    until_ = addCaptioned(lines, "until", tr("Until this holds"), new FormulaEdit);
    until_->setPlaceholderText(tr("Like Glucose >= 4"));
    addSpan(apart_);
    most_ = addCaptioned(lines, "atMost", tr("At most this many"), new FormulaEdit);
    addSpan(within_);
    connect(repeats_, &QCheckBox::clicked, this, [this](bool repeats) { write(repeats ? "yes" : ""); });
    for (const QComboBox* list : {through_, everyAfter_, untilDone_}) {
        connect(list, &QComboBox::activated, this, [this] { writeClauses(false); });
    }
    for (const QLineEdit* box : {times_, until_, most_}) {
        connect(box, &QLineEdit::textEdited, this, [this] { writeClauses(true); });
    }
}

void RepeatCell::writeClauses(bool typing) {
    const std::string times = typedIn(times_);
    const std::string member = pickedIn(everyAfter_);
    std::vector<RepeatClause> clauses{
        {RepeatClause::Through, pickedIn(through_)},
        {RepeatClause::Every,
         Timing{every_->text(), member.empty() ? std::nullopt : std::optional(member)}.text()},
        {RepeatClause::Times,
         times.find(' ') == std::string::npos || times.starts_with('[') ? times : cat('[', times, ']')},
        {RepeatClause::Until, pickedIn(untilDone_)},
        {RepeatClause::Until, typedIn(until_)},
        {RepeatClause::Apart, apart_->text()},
        {RepeatClause::AtMost, within_->text(), typedIn(most_)}};
    std::erase_if(clauses,
                  [](const RepeatClause& clause) { return clause.value.empty() && clause.count.empty(); });
    clauses.insert(clauses.end(), others_.begin(), others_.end());
    write(clauses.empty() ? "yes" : repeatCell(clauses), typing);
}

QString RepeatCell::actionNamed(const std::string& value) const {
    const std::string key = folded(unbracketed(value));
    const auto found = std::ranges::find_if(draft().rows, [&](const Draft::Row& each) {
        return folded(each.id) == key || folded(each.name) == key;
    });
    return found == draft().rows.end() ? QString() : qt(found->name);
}

QString RepeatCell::sentenceOf(const std::vector<RepeatClause>& clauses) const {
    QStringList parts;
    for (const auto& [kind, value, count] : clauses) {
        const QString action = actionNamed(value);
        const QString text = qt(unbracketed(value));
        const std::array wordings{tr("as needed"),
                                  tr("with all up to %1").arg(action.isEmpty() ? text : action),
                                  tr("%1 times at most").arg(text),
                                  action.isEmpty() ? tr("until %1").arg(qt(value))
                                                   : tr("until %1 is done").arg(action),
                                  tr("every %1").arg(qt(value)),
                                  tr("at least %1 apart").arg(qt(value)),
                                  tr("at most %1 times in %2").arg(qt(count), qt(value)),
                                  qt(value)};
        parts.push_back(wordings.at(kind));
    }
    return parts.isEmpty() ? QString() : tr("%1 repeats %2.").arg(isolated(cells().name), parts.join(", "));
}

void RepeatCell::refresh() {
    const bool repeats = readOnce(cell()) != false;
    others_ = isBeingTypedIn(this) ? others_ : repeatClausesIn(cell());
    repeats_->setChecked(repeats);
    details_->setVisible(repeats);
    sentence_->display(repeats ? sentenceOf(repeatClausesIn(cell())) : QString());
    for (FormulaEdit* box : findChildren<FormulaEdit*>()) {
        box->offerNames(draft(), rowIndex(), Column::Repeat);
    }
    if (!repeats || isBeingTypedIn(this)) {
        return;
    }
    const auto take = [this](RepeatClause::Kind kind, bool isAction = false) {
        const auto found = std::ranges::find_if(others_, [&](const RepeatClause& clause) {
            return clause.kind == kind &&
                   (kind != RepeatClause::Until || actionNamed(clause.value).isEmpty() != isAction);
        });
        const RepeatClause taken = found == others_.end() ? RepeatClause() : *found;
        others_.erase(found, found == others_.end() ? found : found + 1);
        return taken;
    };
    take(RepeatClause::Yes);
    through_->clear();
    through_->addItem(tr("This action alone"), QString());
    everyAfter_->clear();
    everyAfter_->addItem(tr("after %1").arg(isolated(cells().name)), QString());
    for (const std::size_t dependent : dependentRows(draft(), rowIndex())) {
        everyAfter_->addItem(tr("after %1").arg(isolated(draft().rows[dependent].name)),
                             qt(draft().rows[dependent].name));
        through_->addItem(tr("This, and all up to %1").arg(isolated(draft().rows[dependent].name)),
                          qt(actionInFormula(draft().rows[dependent].name)));
    }
    pickValue(through_, take(RepeatClause::Through).value, draft());
    untilDone_->clear();
    untilDone_->addItem(tr("No action ends it"), QString());
    for (const Draft::Row& other : draft().rows) {
        if (&other != &cells()) {
            untilDone_->addItem(qt(other.name), qt(actionInFormula(other.name)));
        }
    }
    pickValue(untilDone_, take(RepeatClause::Until, true).value, draft());
    const Timing interval = Timing::read(take(RepeatClause::Every).value);
    every_->display(interval.span);
    pickValue(everyAfter_, interval.anchor.value_or(""), draft());
    everyAfter_->setVisible(through_->currentIndex() > 0 || interval.anchor);
    showText(times_, take(RepeatClause::Times).value);
    showText(until_, take(RepeatClause::Until).value);
    apart_->display(take(RepeatClause::Apart).value);
    const RepeatClause rate = take(RepeatClause::AtMost);
    showText(most_, rate.count);
    within_->display(rate.value);
}

} // namespace plenum::ui
