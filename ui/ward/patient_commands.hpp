#pragma once

#include "ui/access/store_session.hpp"

#include <QCoreApplication>

namespace plenum::ui {

class Dialog;

/// The changes to who a patient is, each through a dialog that goes when `parent` does.
class PatientCommands {
    Q_DECLARE_TR_FUNCTIONS(PatientCommands)

public:
    PatientCommands(StoreSession& session, QWidget* parent, Patients::Shared patient)
        : session_(session), parent_(parent), patient_(std::move(patient)) {}

    void correct() const;

    /// With no `other`, it asks for one.
    void join(const Patients::Shared& other) const;
    void part(const Patients::Shared& other) const;
    /// Asks which of the cases is someone else's.
    void separate(const std::vector<WorkItem>& cases) const;
    void tellApart(const Patients::Shared& other) const;

private:
    using Change = std::function<Refusal(Patients& patients, const Actor& actor, const std::string& reason)>;

    /// `read` makes a change of what the dialog holds, which must own all that it needs.
    void askWithReason(Dialog* dialog, std::function<Result<Change>()> read) const;
    void askWithReason(Dialog* dialog, const Change& change) const;

    StoreSession& session_;
    QWidget* parent_;
    Patients::Shared patient_;
};

/// A dialog that is headed by who the patient is.
Dialog* dialogAbout(const PatientEntry& patient, QWidget* parent, const QString& title, const QString& verb);

} // namespace plenum::ui
