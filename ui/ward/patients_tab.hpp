#pragma once

#include "ui/access/store_session.hpp"

#include <QWidget>

namespace plenum::ui {

class CellTable;
class PatientPage;
class TextLabel;

/// The register, and the page of the patient who is picked in it.
class PatientsTab : public QWidget {
    Q_OBJECT

public:
    explicit PatientsTab(StoreSession& session);

    /// Lists the patients in whose name, number or bed the words occur.
    void display(const QString& words);
    void pick(const std::string& id);
    PatientPage& page() const { return *page_; }

private:
    void showPicked();

    StoreSession& session_;
    std::vector<Patients::Shared> listed_;
    std::string picked_;
    CellTable* list_;
    PatientPage* page_;
    TextLabel* nobody_;
};

} // namespace plenum::ui
