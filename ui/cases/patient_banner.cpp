#include "ui/cases/patient_banner.hpp"

#include "ui/cases/allergy_dialog.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text_label.hpp"

namespace plenum::ui {

PatientBanner::PatientBanner(StoreSession& session)
    : session_(session), identity_(row(nullptr, 24)),
      facts_(named(new ChipRow, "patientFacts", tr("Allergies and weight"))) {
    named(this, "banner", tr("Patient"));
    QPushButton* allergies = button("editAllergies", tr("Allergies…"));
    QVBoxLayout* lines = column(nullptr, 4);
    lines->addLayout(identity_);
    lines->addWidget(facts_);
    QHBoxLayout* layout = row(this, 12);
    layout->setContentsMargins(12, 7, 12, 7);
    layout->addLayout(lines, 1);
    layout->addWidget(allergies);
    connect(allergies, &QPushButton::clicked, this,
            [this] { askAboutAllergies(session_, parentWidget(), patient_); });
}

void PatientBanner::display(const PatientEntry& patient, const QString& name, const QString& aside) {
    patient_ = patient.id;
    QStringList parts = QStringList(name) << CaseWords::particulars(patient.details, QDate::currentDate())
                                          << PatientWords::whereabouts(patient);
    parts.removeAll(QString());
    if (std::exchange(shown_, parts) != parts) {
        showIdentity(parts, aside);
    }
    QList<Chip> facts = PatientWords::allergiesOf(patient);
    if (const auto weight = session_.store().charts().weightOf(session_.actor(), patient)) {
        facts.push_back({PatientWords::valueOf(weight->latest) + " · " +
                         dayAndClockText(localTimeOf(weight->latest.at))});
    }
    facts_->setChips(facts);
}

void PatientBanner::showIdentity(const QStringList& parts, const QString& aside) {
    while (const QLayoutItem* item = identity_->takeAt(0)) {
        delete item->widget();
        delete item;
    }
    const auto add = [this](const QString& text, TextLabel::Style style) {
        auto* label = new TextLabel(text, style);
        label->setOnRail();
        identity_->addWidget(label);
        return label;
    };
    add(parts.value(0), TextLabel::Title);
    for (const QString& part : parts.mid(1)) {
        // A long name wraps, and a number or a date does not.
        TextLabel* label = add(part, TextLabel::Strong);
        label->setMinimumWidth(
            std::min(label->sizeHint().width(), 30 * fontMetrics().horizontalAdvance(u'0')));
    }
    identity_->addStretch();
    if (!aside.isEmpty()) {
        add(aside, TextLabel::Body);
    }
}

} // namespace plenum::ui
