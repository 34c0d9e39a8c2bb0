#include "ui/cases/patient_words.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {

QString PatientWords::identityOf(const Patient& patient, const std::string& id) {
    const QString particulars = CaseWords::briefParticulars(patient);
    return isolated(CaseWords::patientName(patient, id)) +
           (particulars.isEmpty() ? particulars : " · " + particulars);
}

QString PatientWords::nameOf(Stay stay) {
    return std::array{QString(), tr("Admitted"), tr("Discharged"), tr("Transferred"), tr("Died")}.at(
        static_cast<std::size_t>(stay));
}

QString PatientWords::whereabouts(const PatientEntry& patient) {
    return patient.bed.empty() ? nameOf(patient.stay) : tr("Bed %1").arg(isolated(patient.bed));
}

QList<Chip> PatientWords::allergiesOf(const PatientEntry& patient) {
    if (!patient.allergies) {
        return {{tr("? Allergies not asked"), Tone::Caution}};
    }
    QList<Chip> chips;
    for (const Allergy& allergy : *patient.allergies) {
        chips.push_back(
            {tr("! Allergy: %1 (%2)").arg(isolated(allergy.substance), isolated(allergy.reaction)),
             Tone::Bad});
    }
    return chips.isEmpty() ? QList<Chip>{{tr("No known allergies"), Tone::Muted}} : chips;
}

Chip PatientWords::briefAllergies(const PatientEntry& patient) {
    if (!patient.allergies) {
        return {tr("? Not asked"), Tone::Caution};
    }
    const std::string all =
        join(*patient.allergies, ", ", [](const Allergy& each) { return each.substance; });
    return all.empty() ? Chip{tr("None known"), Tone::Muted} : Chip{"! " + isolated(all), Tone::Bad};
}

QString PatientWords::valueOf(const ChartEntry& entry) {
    return isolated(valueText(entry.value) + (entry.unit.empty() ? QString() : QChar::Nbsp + qt(entry.unit)));
}

QString PatientWords::valueOf(const Charts::Reading& reading) {
    const QString arrow = std::is_gt(reading.trend) ? "↑" : std::is_lt(reading.trend) ? "↓" : "";
    return valueOf(reading.latest) + (arrow.isEmpty() ? arrow : QChar::Nbsp + arrow);
}

} // namespace plenum::ui
