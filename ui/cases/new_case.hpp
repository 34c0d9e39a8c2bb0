#pragma once

#include "ui/access/store_session.hpp"
#include "ui/widgets/dialog.hpp"

#include <QPushButton>

class QCheckBox;
class QComboBox;
class QHBoxLayout;
class QLineEdit;

namespace plenum::ui {

class BedField;
class PatientFinder;

/// It adds itself to `tools`. While it is greyed, a label beside it says why.
class NewCaseButton : public QPushButton {
    Q_OBJECT

public:
    NewCaseButton(StoreSession& session, QHBoxLayout& tools);
};

/// Asks for a patient, a workflow, and for each role a station or someone to answer on its behalf.
class NewCase : public Dialog {
    Q_OBJECT

public:
    /// `workflow` is the title of the one that is chosen at first, if any is.
    NewCase(StoreSession& session, QWidget* parent, const Patients::Shared& patient,
            const std::string& workflow = {});

Q_SIGNALS:
    void started(const std::string& id);

private:
    void listRoles();
    QComboBox* choicesFor(const std::string& role) const;
    /// Where the roles were in the latest case of the workflow.
    std::vector<StationKey> lastPlacement(const Publication& workflow) const;

    Refusal start();

    StoreSession& session_;
    std::vector<Publication> workflows_;
    std::vector<Person> people_;
    std::vector<Card> stations_;
    PatientFinder* finder_;
    BedField* bed_;
    QComboBox* workflow_;
    QWidget* roles_ = nullptr;
    std::vector<std::pair<RoleId, QComboBox*>> places_;
    QCheckBox* shared_;
    const QLineEdit* reason_;
};

} // namespace plenum::ui
