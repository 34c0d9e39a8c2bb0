#pragma once

#include "core/records/patient_board.hpp"
#include "ui/access/store_session.hpp"
#include "ui/widgets/dialog.hpp"

class QCheckBox;
class QComboBox;

namespace plenum::ui {

/// Hands patients to a colleague, and prints their page.
class HandoverDialog : public Dialog {
    Q_OBJECT

public:
    /// It lists the patients who fit the filter, or only the one with the id `patient`. At first the person's
    /// own are ticked, or if they have none, all.
    HandoverDialog(StoreSession& session, QWidget* parent, const BoardFilter& filter,
                   const std::string& patient = {});

private:
    void listPatients(const BoardFilter& filter, const std::string& patient);
    void listColleagues();
    /// The open cases of those who are ticked: the ones that the chosen colleague can take, or the rest.
    std::vector<const CaseSummary*> cases(bool canBeTaken) const;
    void warnOfLeftovers();
    void handOver();
    void print();

    StoreSession& session_;
    std::vector<std::pair<PatientRow, QCheckBox*>> patients_;
    std::vector<Person> people_;
    QComboBox* who_;
};

} // namespace plenum::ui
