#include "ui/rehearse/trial_patient.hpp"

#include "core/base/unicode.hpp"
#include "ui/forms/form.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/typed_time.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>

namespace plenum::ui {

TrialPatientDialog::TrialPatientDialog(QWidget* parent, const Matrix& matrix, const TrialChart& patient,
                                       const std::function<void(TrialChart)>& chosen)
    : Dialog(parent, "trialPatientDialog", tr("The rehearsal’s patient"), tr("Restart with this patient")),
      now_(systemTime()), names_(chartUsesOf(matrix)),
      name_(addCaptioned(body(), "trialName", tr("Name"), new QLineEdit(qt(patient.name)))),
      number_(addCaptioned(body(), "trialNumber", tr("Number"), new QLineEdit(qt(patient.number)))),
      born_(addCaptioned(body(), "trialBorn", tr("Born"),
                         new QLineEdit(patient.born ? valueText({*patient.born}) : QString()))),
      isAsked_(new QCheckBox(tr("Allergies have been asked about"))), list_(column(nullptr, 4)) {
    body().addWidget(named(isAsked_, "trialAsked", isAsked_->text()));
    isAsked_->setChecked(patient.allergies.has_value());
    allergies_ =
        addCaptioned(body(), "trialAllergies", tr("Allergies, with commas between"),
                     new QLineEdit(qt(join(patient.allergies.value_or(std::vector<std::string>()), ", "))));
    allergies_->setPlaceholderText(qt(join(allergensOf(matrix), ", ")));
    connect(allergies_, &QLineEdit::textEdited, isAsked_, [this] { isAsked_->setChecked(true); });

    if (!names_.empty()) {
        QPushButton* more = button("addTrialValue", tr("+ A value from another case"));
        more->setAutoDefault(false);
        setLook(more, "link");
        body().addLayout(list_);
        body().addWidget(more, 0, Qt::AlignLeading);
        std::ranges::for_each(patient.entries, [this](const TrialChart::Entry& entry) { addLine(entry); });
        connect(more, &QPushButton::clicked, this, [this] {
            addLine({names_[0].name, {}, now_ - std::chrono::hours(1)});
            lines_.last().value->setFocus();
            fit();
        });
    }
    ask([this, chosen]() -> Refusal {
        const auto typed = read();
        if (typed) {
            chosen(*typed);
        }
        return typed ? Refusal() : typed.problem();
    });
}

void TrialPatientDialog::addLine(const TrialChart::Entry& entry) {
    constexpr int hoursInYear = 24 * 366;
    const Line& line =
        lines_.emplace_back(Line{named(picker(), "trialValueName", tr("Name in the chart")),
                                 named(new QLineEdit(qt(entry.text)), "trialValue", tr("Value")),
                                 named(new QSpinBox, "trialValueAge", tr("Hours ago"))});
    for (const ChartUse& use : names_) {
        line.name->addItem(qt(use.field.unit.empty() ? use.name : cat(use.name, ", ", use.field.unit)),
                           qt(use.name));
    }
    line.name->setCurrentIndex(std::max(0, line.name->findData(qt(entry.name))));
    line.hoursAgo->setRange(0, hoursInYear);
    line.hoursAgo->setSuffix(tr(" h ago"));
    line.hoursAgo->setValue(
        static_cast<int>(std::chrono::round<std::chrono::hours>(now_ - entry.at).count()));
    QHBoxLayout* parts = row(nullptr, 6);
    list_->addLayout(parts);
    parts->addWidget(line.name, 2);
    parts->addWidget(line.value, 1);
    parts->addWidget(line.hoursAgo, 1);
    for (QWidget* part : std::initializer_list<QWidget*>{line.name, line.value, line.hoursAgo}) {
        part->show();
    }
}

Result<TrialChart> TrialPatientDialog::read() const {
    TrialChart patient{.number = cleanedLine(number_->text().toStdString()),
                       .name = cleanedLine(name_->text().toStdString())};
    const auto born = readTyped({tr("Born").toStdString(), Field::Day, true}, born_->text());
    if (!born) {
        return born.problem();
    }
    patient.born = born->is<Date>() ? std::optional(born->get<Date>()) : std::nullopt;
    if (isAsked_->isChecked()) {
        std::ranges::transform(split(allergies_->text().toStdString(), ","),
                               std::back_inserter(patient.allergies.emplace()), squeezed);
    }
    for (const auto& [name, value, hoursAgo] : lines_) {
        const ChartUse& use = names_.at(static_cast<std::size_t>(name->currentIndex()));
        Field field = use.field;
        field.optional = true;
        const auto typed = readTyped(field, value->text());
        if (!typed) {
            return typed.problem();
        }
        if (typed->isGiven()) {
            patient.entries.push_back(
                {use.name, plainText(*typed), now_ - std::chrono::hours(hoursAgo->value())});
        }
    }
    return patient;
}

} // namespace plenum::ui
