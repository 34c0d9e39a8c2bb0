#include "ui/design/cancel_control.hpp"

#include "core/editing/cancelling.hpp"
#include "core/matrix/cells/stops.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>

namespace plenum::ui {

CancelCell::CancelCell(Editor& editor)
    : CellControl(editor, Column::CancelledBy), sentence_(new TextLabel({}, TextLabel::Body, Tone::Muted)),
      list_(ui::column(nullptr, 4)),
      adder_(named(picker(), "addCanceller", tr("Add an action that cancels it"))),
      never_(named(new QCheckBox(tr("Never: it is still owed after a stop")), "neverCancelled",
                   tr("Never: it is still owed after a stop"))) {
    sentence_->setObjectName("cancelSentence");
    never_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    // What changes its height is last, so that a click moves no control from under the pointer.
    QVBoxLayout* layout = ui::column(this, 4);
    layout->addWidget(never_);
    layout->addWidget(adder_);
    layout->addLayout(list_);
    layout->addWidget(sentence_);
    connect(adder_, &QComboBox::activated, this, [this](int index) {
        if (const std::size_t stop = adder_->itemData(index).toULongLong();
            index > 0 && std::max(stop, rowIndex()) < draft().rows.size()) {
            write(withCanceller(draft(), rowIndex(), stop, true));
        }
    });
    connect(never_, &QCheckBox::clicked, this, [this](bool isTicked) { write(isTicked ? "never" : ""); });
}

void CancelCell::showEvent(QShowEvent* event) {
    CellControl::showEvent(event);
    if (rowIndex() < draft().rows.size()) {
        refresh();
    }
}

QString CancelCell::nameOf(std::size_t row) const {
    const Draft::Row& other = draft().rows[row];
    return other.name.empty() ? tr("Action %1").arg(isolated(other.id)) : isolated(other.name);
}

void CancelCell::showTicks(const std::vector<std::size_t>& stops) {
    stops_ = stops;
    while (std::cmp_greater(ticks_.size(), stops.size())) {
        if (ticks_.last()->hasFocus()) {
            adder_->setFocus();
        }
        delete ticks_.takeLast();
    }
    for (std::size_t place = 0; place < stops.size(); ++place) {
        if (std::cmp_equal(place, ticks_.size())) {
            placeAt(list_, static_cast<int>(place), ticks_.emplace_back(new QCheckBox));
            ticks_.last()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            connect(ticks_.last(), &QCheckBox::clicked, this, [this, place](bool isTicked) {
                if (std::max(stops_[place], rowIndex()) < draft().rows.size()) {
                    write(withCanceller(draft(), rowIndex(), stops_[place], isTicked));
                }
            });
        }
        const QString name = nameOf(stops[place]);
        QCheckBox* tick = named(ticks_[static_cast<qsizetype>(place)], "cancelledBy:" + name,
                                tr("%1 cancels it").arg(name));
        tick->setText(shortened(name, 32).replace("&", "&&"));
        tick->setChecked(true);
    }
}

QString CancelCell::sentenceOf(const std::vector<std::size_t>& stops,
                               const std::vector<std::size_t>& ofLoops) const {
    const auto anyOf = [this](const std::vector<std::size_t>& rows) {
        QStringList names;
        std::ranges::transform(rows, std::back_inserter(names),
                               [this](std::size_t row) { return tr("“%1”").arg(nameOf(row)); });
        return names.join(tr(" or "));
    };
    QStringList sentences;
    if (!ofLoops.empty()) {
        sentences.push_back((saysNever(cell()) ? tr("%1 ends its loop, but does not cancel it.")
                                               : tr("%1 ends its loop, and so cancels it."))
                                .arg(anyOf(ofLoops)));
    }
    if (!stops.empty()) {
        sentences.push_back(tr("It is skipped once %1 is done.").arg(anyOf(stops)));
    }
    return sentences.isEmpty() ? tr("Nothing cancels it.") : sentences.join(u' ');
}

void CancelCell::refresh() {
    if (!isVisible()) {
        return;
    }
    const RowFinder find(draft());
    std::vector<std::size_t> stops;
    for (const std::string& name : find.namesIn(cells())) {
        if (const auto stop = find(name); stop && std::ranges::count(stops, *stop) == 0) {
            stops.push_back(*stop);
        }
    }
    const CancelOptions options = cancelOptionsFor(draft(), rowIndex());
    const bool isNever = saysNever(cell());
    never_->setChecked(isNever);
    never_->setVisible(isNever || !options.throughLoops.empty());
    adder_->clear();
    adder_->addItem(tr("Add an action that cancels it…"));
    for (const std::size_t row : options.candidates) {
        if (std::ranges::count(stops, row) == 0) {
            adder_->addItem(nameOf(row), static_cast<qulonglong>(row));
        }
    }
    if (adder_->count() == 1) {
        adder_->setItemText(0, tr("No other action can cancel it"));
    }
    showTicks(stops);
    sentence_->display(sentenceOf(stops, options.throughLoops));
}

} // namespace plenum::ui
