#include "ui/design/band_table.hpp"

#include "ui/design/formula_edit.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QGridLayout>

namespace plenum::ui {

BandTable::BandTable()
    : heading_(new TextLabel({}, TextLabel::Body, Tone::Muted)), grid_(new QGridLayout(this)) {
    named(this, "bands", tr("Bands"));
    grid_->setContentsMargins({});
    grid_->setSpacing(3);
    grid_->addWidget(heading_, 0, 0);
    grid_->addWidget(new TextLabel(tr("it gives"), TextLabel::Body, Tone::Muted), 0, 1);
}

void BandTable::addLine() {
    const int number = static_cast<int>(lines_.size()) + 1;
    auto* test = named(new QLineEdit, QString("bandTest:%1").arg(number), tr("Band %1").arg(number));
    auto* result =
        named(new QLineEdit, QString("bandResult:%1").arg(number), tr("Result of band %1").arg(number));
    test->setPlaceholderText(tr("<5, 5..9, else"));
    lines_.emplace_back(test, result);
    for (QLineEdit* box : {test, result}) {
        grid_->addWidget(box, number, box == test ? 0 : 1);
        box->show();
        connect(box, &QLineEdit::textEdited, this, [this] {
            if (!lines_.last().first->text().isEmpty()) {
                addLine();
            }
            Q_EMIT edited();
        });
    }
}

void BandTable::display(const BandClauses& bands) {
    if (isBeingTypedIn(this)) {
        return;
    }
    subject_ = bands.subject;
    heading_->setText(tr("If %1 is").arg(qt(subject_)));
    while (std::cmp_less_equal(lines_.size(), bands.rows.size())) {
        addLine();
    }
    while (std::cmp_greater(lines_.size(), bands.rows.size() + 1)) {
        delete lines_.last().first;
        delete lines_.takeLast().second;
    }
    for (std::size_t index = 0; const auto& [test, result] : std::as_const(lines_)) {
        const auto texts =
            index < bands.rows.size() ? bands.rows[index++] : std::pair<std::string, std::string>();
        showText(test, texts.first);
        showText(result, texts.second);
    }
}

BandClauses BandTable::bands() const {
    BandClauses typed{subject_};
    for (const auto& [test, result] : lines_) {
        if (!(test->text() + result->text()).trimmed().isEmpty()) {
            typed.rows.emplace_back(test->text().trimmed().toStdString(),
                                    result->text().trimmed().toStdString());
        }
    }
    return typed;
}

} // namespace plenum::ui
