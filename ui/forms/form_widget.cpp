#include "ui/forms/form_widget.hpp"

#include "ui/forms/record_list.hpp"
#include "ui/forms/steady_button.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text_label.hpp"

#include <QApplication>
#include <QLineEdit>
#include <QScrollBar>

namespace plenum::ui {

FormWidget::FormWidget(FormDrafts& drafts, EntryCheck check)
    : drafts_(drafts), check_(std::move(check)), spacer_(new QWidget),
      notice_(named(new ChipRow, "notice", tr("State of the case"))),
      heading_(new TextLabel(tr("What happens next?"), TextLabel::Heading, Tone::Muted)),
      search_(named(new QLineEdit, "search", tr("Find a step"))), record_(new RecordList) {
    setObjectName("form");
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    QVBoxLayout* layout = column(scrollingContent(this), 7);
    layout->setContentsMargins(0, 0, 4, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{notice_, heading_, search_, spacer_}) {
        layout->addWidget(part);
    }
    for (const auto section : {Form::Card::Now, Form::Card::Redo, Form::Card::Others}) {
        addSection(layout, section);
    }
    layout->addWidget(record_);
    layout->addStretch(1);
    search_->setPlaceholderText(search_->accessibleName());
    connect(search_, &QLineEdit::textChanged, this, &FormWidget::rearrange);
}

void FormWidget::addSection(QVBoxLayout* layout, Form::Card::Section which) {
    Section& section = sections_.at(which);
    section = {button(which == Form::Card::Redo ? "redoFold" : "othersFold", {}), column(nullptr, 8),
               button("more", tr("Show more steps"))};
    layout->addWidget(section.fold);
    layout->addLayout(section.list);
    layout->addWidget(section.more);
    setLook(section.fold, "quiet");
    setLook(section.more, "quiet");
    section.fold->setCheckable(true);
    section.fold->setChecked(which == Form::Card::Now);
    connect(section.fold, &QPushButton::toggled, this, &FormWidget::rearrange);
    connect(section.more, &QPushButton::clicked, this, [this, &section] {
        section.mostShown += 3 * page;
        rearrange();
    });
}

void FormWidget::display(const Form& form) {
    form_ = form;
    arrange();
}

void FormWidget::rearrange() {
    const SteadyChange change;
    arrange();
}

QList<const Form::Card*> FormWidget::cardsOf(Form::Card::Section which, const ChoiceCard* edited) {
    const Section& section = sections_.at(which);
    QList<const Form::Card*> chosen;
    qsizetype count = 0;
    for (const Form::Card& card : std::as_const(form_.cards)) {
        const bool isEdited = edited && card.label == edited->card().label;
        const bool belongs = isEdited ? section.list->indexOf(edited) >= 0 : card.section == which;
        if (belongs && (isEdited || card.title.contains(search_->text().trimmed(), Qt::CaseInsensitive))) {
            ++count;
            if (isEdited || (section.fold->isChecked() && chosen.size() < section.mostShown)) {
                chosen.push_back(&card);
            }
        }
    }
    const QString name = which == Form::Card::Redo ? tr("Redo a finished step (%1)").arg(count)
                                                   : tr("Waiting for others (%1)").arg(count);
    section.fold->setText((section.fold->isChecked() ? "▾ " : "▸ ") + name);
    section.fold->setAccessibleName(name);
    section.fold->setVisible(which != Form::Card::Now && count > 0);
    section.more->setText(tr("Show more (%1 not shown)").arg(count - chosen.size()));
    section.more->setVisible(section.fold->isChecked() && count > chosen.size());
    if (edited || rect().contains(mapFromGlobal(QCursor::pos())) ||
        widget()->isAncestorOf(QApplication::focusWidget())) {
        std::ranges::stable_sort(chosen, {}, [this](const Form::Card* card) {
            return std::ranges::find(cards_, card->label,
                                     [](const ChoiceCard* shown) { return shown->card().label; }) -
                   cards_.begin();
        });
    }
    return chosen;
}

ChoiceCard* FormWidget::widgetFor(const Form::Card& card) {
    const auto same = std::ranges::find_if(cards_, [&](const ChoiceCard* shown) {
        return shown->card().label == card.label && shown->card().inputs == card.inputs;
    });
    if (same != cards_.end()) {
        return *same;
    }
    auto* made = new ChoiceCard(card, drafts_, check_);
    connect(made, &ChoiceCard::replied, this, &FormWidget::replied);
    connect(made, &ChoiceCard::drafted, this, &FormWidget::drafted);
    return made;
}

void FormWidget::arrange() {
    const auto found = std::ranges::find_if(cards_, &ChoiceCard::isBeingEdited);
    const ChoiceCard* edited = found == cards_.end() ? nullptr : *found;
    const QWidget* anchor = edited ? QApplication::focusWidget() : nullptr;
    const int top = anchor ? anchor->mapTo(this, QPoint()).y() : 0;

    spacer_->hide();
    widget()->setMinimumHeight(0);
    notice_->setChips({form_.notice});
    notice_->setHidden(form_.notice.text.isEmpty());
    search_->setVisible(form_.cards.size() > 2 * page || !search_->text().isEmpty());
    heading_->setVisible(std::ranges::count(form_.cards, Form::Card::Now, &Form::Card::section) > 0);
    const std::array chosen{cardsOf(Form::Card::Now, edited), cardsOf(Form::Card::Redo, edited),
                            cardsOf(Form::Card::Others, edited)};
    QList<ChoiceCard*> shown;
    for (std::size_t section = 0; section < chosen.size(); ++section) {
        int place = 0;
        for (const Form::Card* card : chosen.at(section)) {
            ChoiceCard* cardWidget = shown.emplace_back(widgetFor(*card));
            std::ranges::for_each(sections_, [&](const Section& other) {
                if (&other != &sections_.at(section)) {
                    other.list->removeWidget(cardWidget);
                }
            });
            placeAt(sections_.at(section).list, place++, cardWidget);
            cardWidget->display(*card, form_.round);
        }
    }
    const QList<ChoiceCard*> before = std::exchange(cards_, shown);
    for (ChoiceCard* old : before) {
        if (!cards_.contains(old)) {
            if (old->isAncestorOf(QApplication::focusWidget())) {
                setFocus(); // not the next card, where the keys still coming would land
            }
            old->setParent(nullptr);
            old->deleteLater();
        }
    }
    if (before != cards_) {
        chainFocus();
    }
    record_->display(form_.record);
    if (anchor && isAncestorOf(anchor)) {
        keepInPlace(anchor, top);
    }
}

void FormWidget::keepInPlace(const QWidget* anchor, int top) {
    const auto drift = [&] {
        settleLayouts();
        return anchor->mapTo(this, QPoint()).y() - top;
    };
    const int wanted = verticalScrollBar()->value() + drift();
    widget()->setMinimumHeight(std::max(0, wanted) + viewport()->height());
    settleLayouts();
    verticalScrollBar()->setValue(wanted);
    if (const int gap = -drift(); gap > 0) {
        spacer_->setFixedHeight(std::max(0, gap - widget()->layout()->spacing()));
        spacer_->show();
    }
}

void FormWidget::chainFocus() {
    QList<QWidget*> chain;
    const std::function<void(const QLayout*)> gather = [&](const QLayout* layout) {
        for (int i = 0; layout && i < layout->count(); ++i) {
            QWidget* part = layout->itemAt(i)->widget();
            if (part && (part->focusPolicy() & Qt::TabFocus) != 0 && !part->focusProxy()) {
                chain.push_back(part);
            }
            gather(part ? part->layout() : layout->itemAt(i)->layout());
        }
    };
    gather(widget()->layout());
    for (qsizetype i = 1; i < chain.size(); ++i) {
        setTabOrder(chain[i - 1], chain[i]);
    }
}

} // namespace plenum::ui
