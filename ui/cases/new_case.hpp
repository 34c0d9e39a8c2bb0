#pragma once

#include "ui/cases/ward.hpp"
#include "ui/theme/dialog.hpp"

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace plenum::ui {

/// Asks for a workflow, a patient, and who answers for the roles that have no account.
class NewCase : public Dialog {
    Q_OBJECT

public:
    NewCase(Ward& ward, QWidget* parent);

Q_SIGNALS:
    void started(const std::string& id);

private:
    void listRoles();
    Result<Patient> patient() const;
    Refusal warnOfTwin(const Patient& patient, const Publication& workflow);
    Refusal start();

    Ward& ward_;
    std::vector<Publication> workflows_;
    std::vector<Person> people_;
    QComboBox* workflow_;
    QLineEdit* name_;
    QLineEdit* number_;
    QLineEdit* born_;
    QWidget* roles_ = nullptr;
    std::vector<std::pair<RoleId, QComboBox*>> proxies_;
    QCheckBox* shared_;
    /// What the last warning was about. Pressing Start again goes past it.
    std::string warnedOf_;
};

} // namespace plenum::ui
