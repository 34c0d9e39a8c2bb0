#pragma once

#include "core/workflow/record/chart.hpp"
#include "ui/widgets/dialog.hpp"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QSpinBox;

namespace plenum::ui {

/// Asks for the patient of a rehearsal: as much of them, and of their chart, as the matrix asks about.
class TrialPatientDialog : public Dialog {
    Q_OBJECT

public:
    TrialPatientDialog(QWidget* parent, const Matrix& matrix, const TrialChart& patient,
                       const std::function<void(TrialChart)>& chosen);

private:
    struct Line {
        QComboBox* name;
        QLineEdit* value;
        QSpinBox* hoursAgo;
    };

    void addLine(const TrialChart::Entry& entry);
    Result<TrialChart> read() const;

    DateTime now_;
    std::vector<ChartUse> names_;
    QLineEdit* name_;
    QLineEdit* number_;
    QLineEdit* born_;
    QCheckBox* isAsked_;
    QLineEdit* allergies_;
    QVBoxLayout* list_;
    QList<Line> lines_;
};

} // namespace plenum::ui
