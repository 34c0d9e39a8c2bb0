#pragma once

#include "ui/access/store_session.hpp"

#include <QWidget>

class QLineEdit;
class QPushButton;

namespace plenum::ui {

class CellTable;
class PatientFields;
class TextLabel;

/// Finds a patient in the register, or else takes the details of a new one.
class PatientFinder : public QWidget {
    Q_OBJECT

public:
    enum Scope : std::uint8_t { KnownOrNew, KnownOnly };

    PatientFinder(StoreSession& session, const Patients::Shared& patient, Scope scope = KnownOrNew);

    /// The details of whoever has been picked or typed. Typed ones that clash with the register are refused
    /// once, with the other patients shown to pick from.
    Result<Patient> patient();
    /// Null unless they were picked, or typed as the register has them.
    const Patients::Shared& picked() const { return picked_; }

    /// Empty for a new one.
    std::string knownId() const { return picked_ ? picked_->id : ""; }

Q_SIGNALS:
    void resized();

private:
    void search();
    void offer(std::vector<Patients::Shared> patients);
    void pick(Patients::Shared patient);
    void addRecordSearch(const RecordServer& server);

    StoreSession& session_;
    QWidget* finding_;
    QLineEdit* search_;
    CellTable* matches_;
    TextLabel* hint_;
    PatientFields* fields_;
    TextLabel* chosen_;
    QPushButton* another_;
    std::vector<Patients::Shared> offered_;
    Patients::Shared picked_;

    std::optional<Patient> warnedOf_;
    /// The details of someone whom the hospital's record has as dead or no longer in use, with its words,
    /// until they have been said.
    std::optional<std::pair<Patient, QString>> doubted_;
};

} // namespace plenum::ui
