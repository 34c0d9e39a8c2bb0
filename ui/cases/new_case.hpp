#pragma once

#include "ui/access/store_session.hpp"
#include "ui/widgets/dialog.hpp"

class QCheckBox;
class QComboBox;
class QLineEdit;

namespace plenum::ui {

class TimeReadings;

/// Asks for a workflow, a patient, and for each role a station or someone to answer on its behalf.
class NewCase : public Dialog {
    Q_OBJECT

public:
    NewCase(StoreSession& session, QWidget* parent);

Q_SIGNALS:
    void started(const std::string& id);

private:
    void listRoles();
    QComboBox* choicesFor(const std::string& role) const;
    /// Where the roles were in the latest case of the workflow.
    std::vector<StationKey> lastPlacement(const Publication& workflow) const;
    Result<Patient> patient() const;
    Refusal warnOfTwin(const Patient& patient, const Publication& workflow);
    Refusal askAboutAge(const Patient& patient);
    Refusal start();

    StoreSession& session_;
    std::vector<Publication> workflows_;
    std::vector<Person> people_;
    std::vector<Card> stations_;
    QComboBox* workflow_;
    QLineEdit* name_;
    QLineEdit* number_;
    QLineEdit* born_;
    TimeReadings* readings_;
    QWidget* roles_ = nullptr;
    std::vector<std::pair<RoleId, QComboBox*>> places_;
    QCheckBox* shared_;
    /// What the last warning was about. Pressing Start again goes past it.
    std::string warnedOf_;
    std::optional<Date> askedAbout_;
};

} // namespace plenum::ui
