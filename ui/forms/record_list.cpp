#include "ui/forms/record_list.hpp"

#include "ui/forms/command_row.hpp"
#include "ui/forms/series_view.hpp"
#include "ui/forms/tab_order.hpp"
#include "ui/forms/working.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text_label.hpp"

#include <QApplication>
#include <QPainter>
#include <QPainterPath>

namespace plenum::ui {
namespace {

class NoticeFrame : public QWidget {
public:
    explicit NoticeFrame(Tone tone) : tone_(tone) {}

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        QPainterPath outline;
        outline.addRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
        painter.strokePath(outline, colours().ink(tone_));
        painter.setClipRect(0, 0, 4, height());
        painter.fillPath(outline, colours().ink(tone_));
    }

private:
    Tone tone_;
};

/// Side by side, the longer of two texts would squeeze the other into a few letters a line.
QBoxLayout* besideOrBelow(qsizetype letters) {
    constexpr qsizetype mostBeside = 30;
    return letters <= mostBeside ? static_cast<QBoxLayout*>(row(nullptr, 6)) : column(nullptr, 1);
}

void addLine(QVBoxLayout* layout, const Form::Line& line, TextLabel::Style style) {
    constexpr qsizetype shortValue = 10;
    QBoxLayout* parts =
        besideOrBelow(line.caption.size() + std::min(line.value.size(), shortValue) + line.remark.size());
    layout->addLayout(parts);
    if (!line.caption.isEmpty()) {
        parts->addWidget(new TextLabel(line.caption, TextLabel::Body, Tone::Muted));
    }
    if (const QString value = isolated(line.value); !value.isEmpty()) {
        parts->addWidget(line.replaced ? new TextLabel(value, TextLabel::Struck, Tone::Muted)
                                       : new TextLabel(value, style),
                         line.remark.isEmpty() && line.working.isEmpty() ? 1 : 0);
    }
    if (!line.remark.isEmpty()) {
        parts->addWidget(new TextLabel(line.remark, TextLabel::Body, line.tone),
                         line.value.isEmpty() ? 1 : 0);
    }
    if (!line.working.isEmpty()) {
        auto* how = new HowButton(line.caption, layout);
        how->setWorking(line.working);
        parts->addWidget(how, 0, Qt::AlignLeading);
    }
    parts->addStretch();
}

} // namespace

CommandRow* RecordList::makeCommands() {
    auto* commands = new CommandRow(style_ == Headed ? CommandRow::Menu
                                    : style_ == Bare ? CommandRow::Links
                                                     : CommandRow::Buttons,
                                    tr("Amend"));
    connect(commands, &CommandRow::commanded, this, &RecordList::commanded);
    return commands;
}

QWidget* RecordList::widgetFor(const Form::Entry& entry) {
    QWidget* widget = style_ == Notices ? new NoticeFrame(entry.tone) : new QWidget;
    widget->setObjectName("entry:" + entry.title);
    QVBoxLayout* layout = style_ == Notices ? column(widget, 4, 11) : column(widget, 2);
    QBoxLayout* head = besideOrBelow(entry.byline.isEmpty() ? 0 : entry.title.size() + entry.byline.size());
    head->addWidget(style_ == OnCard && entry.tone == Tone::Plain
                        ? new TextLabel(entry.title, TextLabel::Body, Tone::Muted)
                        : new TextLabel(entry.title, TextLabel::Strong, entry.tone),
                    1);
    head->addWidget(new TextLabel(entry.byline, TextLabel::Body, Tone::Muted));
    layout->addLayout(head);
    if (!entry.series.rows.isEmpty()) {
        auto* series = new SeriesView(entry, plotted_.value(entry.title), makeCommands());
        connect(series, &SeriesView::plotted, this,
                [this, title = entry.title](const QString& row) { plotted_[title] = row; });
        layout->addWidget(series);
    }
    for (const Form::Line& line : entry.lines) {
        addLine(layout, line, style_ == OnCard ? TextLabel::Strong : TextLabel::Body);
    }
    if (entry.series.rows.isEmpty() && !entry.commands.isEmpty()) {
        CommandRow* commands = makeCommands();
        layout->addWidget(commands);
        commands->display(entry.commands);
    }
    return widget;
}

RecordList::RecordList(Style style)
    : style_(style), earlier_(button("earlierEntries", tr("Show earlier entries"))),
      list_(column(nullptr, style == Bare ? 12 : 8)) {
    setObjectName(style == OnCard ? "shown" : style == Notices ? "attention" : "record");
    QVBoxLayout* layout = column(this, 6);
    if (style == Headed) {
        layout->addWidget(new TextLabel(tr("Record"), TextLabel::Heading, Tone::Muted));
    }
    layout->addWidget(earlier_);
    layout->addLayout(list_);
    setLook(earlier_, "quiet");
    connect(earlier_, &QPushButton::clicked, this, [this] {
        mostShown_ += 5 * page;
        display(entries_);
    });
}

void RecordList::display(const QList<Form::Entry>& entries) {
    entries_ = entries;
    QList<Shown> old = std::exchange(shown_, {});
    bool isChanged = false;
    for (const Form::Entry& entry : entries_.last(std::min(mostShown_, entries_.size()))) {
        const auto same = std::ranges::find(old, entry, &Shown::entry);
        isChanged |= same == old.end();
        shown_.push_back(same == old.end() ? Shown{entry, widgetFor(entry)} : old.takeAt(same - old.begin()));
    }
    for (const Shown& gone : std::as_const(old)) {
        if (gone.widget->isAncestorOf(QApplication::focusWidget())) {
            setFocus(); // not the next entry's button, where the keys still coming would land
        }
        // A click in it may be what has brought the change about.
        gone.widget->setParent(nullptr);
        gone.widget->hide(); // else a layout that has yet to show it would make it a window
        gone.widget->deleteLater();
    }
    for (int i = 0; i < shown_.size(); ++i) {
        placeAt(list_, i, shown_[i].widget);
    }
    if (isChanged) {
        chainTabs(*this);
    }
    earlier_->setVisible(entries_.size() > mostShown_);
    setHidden(entries_.isEmpty());
}

} // namespace plenum::ui
