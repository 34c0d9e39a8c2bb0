#pragma once

#include "core/store/charts.hpp"
#include "ui/widgets/chip_row.hpp"

#include <QCoreApplication>

namespace plenum::ui {

/// What is known of a patient apart from their cases, for the screen and for paper.
struct PatientWords {
    Q_DECLARE_TR_FUNCTIONS(PatientWords)

public:
    /// The name, and on the same line what tells them from others.
    static QString identityOf(const Patient& patient, const std::string& id);
    /// "Bed 7", "Discharged" and so on. Empty for someone who has never been admitted.
    static QString whereabouts(const PatientEntry& patient);
    static QString nameOf(Stay stay);
    /// There is always one, so that silence is never taken for none.
    static QList<Chip> allergiesOf(const PatientEntry& patient);
    /// The same without their reactions, under a heading that says what they are.
    static Chip briefAllergies(const PatientEntry& patient);
    /// "148 /min ↑"
    static QString valueOf(const Charts::Reading& reading);
    static QString valueOf(const ChartEntry& entry);
};

} // namespace plenum::ui
