#include "ui/design/charting_editor.hpp"

#include "ui/design/formula_edit.hpp"
#include "ui/design/time_controls.hpp"
#include "ui/widgets/controls.hpp"

#include <QComboBox>
#include <QRegularExpressionValidator>

namespace plenum::ui {

ChartingEditor::ChartingEditor()
    : use_(named(picker(), "charting", tr("The patient’s chart"))),
      name_(named(new QLineEdit, "chartedAs", tr("Its name in the chart, if another"))),
      freshness_(new SpanEdit("freshness", tr("No older than"))) {
    use_->addItems(
        {tr("Only in this case"), tr("Also in the patient’s chart"), tr("Offered from the chart, up to:")});
    name_->setPlaceholderText(name_->accessibleName());
    name_->setValidator(new QRegularExpressionValidator(QRegularExpression("[^:;()=\"]*"), this));
    freshness_->display("1 d");
    QVBoxLayout* layout = column(this, 5);
    for (QWidget* part : std::initializer_list<QWidget*>{use_, freshness_, name_}) {
        layout->addWidget(part);
    }
    connect(use_, &QComboBox::activated, this, [this] { Q_EMIT edited(false); });
    connect(name_, &QLineEdit::textEdited, this, [this] { Q_EMIT edited(true); });
    connect(freshness_, &SpanEdit::edited, this, [this] { Q_EMIT edited(true); });
}

void ChartingEditor::display(const Declaration& field) {
    if (isBeingTypedIn(this)) {
        return;
    }
    const Use use = field.freshness ? Offered : field.chartedAs ? Charted : None;
    use_->setCurrentIndex(use);
    showText(name_, field.chartedAs.value_or(""));
    freshness_->display(field.freshness.value_or("1 d"));
    name_->setVisible(use != None);
    freshness_->setVisible(use == Offered);
    // A note is seldom a fact about the patient, and a simple table should not have to look at this.
    setVisible(use != None || field.type != "text");
}

void ChartingEditor::writeTo(Declaration& field) const {
    const std::string name = name_->text().trimmed().toStdString();
    const int use = use_->currentIndex();
    field.freshness = use == Offered ? std::optional(freshness_->text()) : std::nullopt;
    field.chartedAs =
        use == Charted || (use == Offered && !name.empty()) ? std::optional(name) : std::nullopt;
}

} // namespace plenum::ui
