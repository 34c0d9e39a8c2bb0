#include "ui/ward/patient_commands.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_fields.hpp"
#include "ui/cases/patient_finder.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>

namespace plenum::ui {

Dialog* dialogAbout(const PatientEntry& patient, QWidget* parent, const QString& title, const QString& verb) {
    auto* dialog = new Dialog(parent, "patientDialog", title, verb);
    dialog->body().addWidget(
        new TextLabel(PatientWords::identityOf(patient.details, patient.id), TextLabel::Strong));
    return dialog;
}

void PatientCommands::askWithReason(Dialog* dialog, std::function<Result<Change>()> read) const {
    const QLineEdit* reason = addCaptioned(dialog->body(), "reason", tr("Reason"), new QLineEdit);
    dialog->begin([&session = session_, dialog, reason, read = std::move(read)] {
        if (const auto change = read()) {
            session.perform(
                [make = *change, why = reason->text().toStdString()](Store& store, const Actor& actor) {
                    return make(store.patients(), actor, why);
                },
                dialog);
        } else {
            dialog->complain(change.problem());
        }
    });
}

void PatientCommands::askWithReason(Dialog* dialog, const Change& change) const {
    askWithReason(dialog, [change] { return Result(change); });
}

void PatientCommands::correct() const {
    Dialog* dialog = dialogAbout(*patient_, parent_, tr("Correct the details"), tr("Correct"));
    auto* fields = new PatientFields(session_);
    fields->fill(patient_->details);
    dialog->body().addWidget(fields);
    dialog->body().addWidget(
        new TextLabel(tr("This changes them in all the patient’s cases, at every station. Steps that were "
                         "worked out from a date of birth stay as they are."),
                      TextLabel::Body, Tone::Muted));
    QObject::connect(fields, &PatientFields::edited, dialog, &Dialog::fit);
    askWithReason(
        dialog,
        [&session = session_, fields, id = patient_->id,
         warnedOf = std::optional<Patient>()]() mutable -> Result<Change> {
            const auto details = fields->patient();
            const auto clashes = details ? session.store().patients().clashesOf(session.actor(), *details, id)
                                         : details.problem();
            if (clashes && !clashes->empty() && std::exchange(warnedOf, *details) != *details) {
                return complaint(
                    CaseWords::clashWith(*clashes->front().first, clashes->front().second) + u' ' +
                    tr("Press Correct again if the details are right. The two can then be joined."));
            }
            if (!clashes) {
                return clashes.problem();
            }
            return Change([id, details](Patients& patients, const Actor& actor, const std::string& reason) {
                return patients.correct(actor, id, *details, reason);
            });
        });
}

void PatientCommands::join(const Patients::Shared& other) const {
    Dialog* dialog = dialogAbout(*patient_, parent_, tr("Join two entries"), tr("They are one person"));
    const bool yields = patient_->details.isUnknown;
    dialog->body().addWidget(new TextLabel(
        (yields ? tr("The details of the entry below will stand for both.")
                : tr("These details will stand for both, and head the cases of the entry below.")) +
        u' ' + tr("The two can be parted again.")));
    auto* finder = new PatientFinder(session_, other, PatientFinder::KnownOnly);
    dialog->body().addWidget(finder);
    QObject::connect(finder, &PatientFinder::resized, dialog, &Dialog::fit);
    askWithReason(dialog, [finder, yields, id = patient_->id]() -> Result<Change> {
        const auto& second = finder->picked();
        if (!second || second->id == id) {
            return complaint(tr("Find the other entry, and pick it."));
        }
        return Change([yields, id, other = second->id](Patients& patients, const Actor& actor,
                                                       const std::string& reason) {
            return yields ? patients.join(actor, other, id, reason) : patients.join(actor, id, other, reason);
        });
    });
}

void PatientCommands::part(const Patients::Shared& other) const {
    Dialog* dialog = dialogAbout(*patient_, parent_, tr("Part two entries"), tr("Part them"));
    dialog->body().addWidget(
        new TextLabel(tr("%1 becomes a patient of their own again, with the cases that they had. Cases that "
                         "were started since the joining stay here.")
                          .arg(PatientWords::identityOf(other->details, other->id))));
    askWithReason(dialog, [id = patient_->id, other](Patients& patients, const Actor& actor,
                                                     const std::string& reason) {
        return patients.part(actor, id, other->id, reason);
    });
}

void PatientCommands::separate(const std::vector<WorkItem>& cases) const {
    Dialog* dialog = dialogAbout(*patient_, parent_, tr("Someone else’s case"), tr("Part them"));
    QComboBox* which = addCaptioned(dialog->body(), "strayCase",
                                    tr("The case that is of another person with the same details"), picker());
    for (const WorkItem& item : cases) {
        which->addItem(CaseWords::workflowName(*item.summary) + " · " +
                           dayAndClockText(localTimeOf(item.summary->changed)),
                       qt(item.summary->id));
    }
    which->setPlaceholderText(tr("Choose a case"));
    which->setCurrentIndex(-1);
    askWithReason(dialog, [which, id = patient_->id]() -> Result<Change> {
        if (which->currentIndex() < 0) {
            return complaint(tr("Choose a case."));
        }
        return Change([id, stray = which->currentData().toString().toStdString()](
                          Patients& patients, const Actor& actor, const std::string& reason) {
            return patients.separate(actor, id, stray, reason);
        });
    });
}

void PatientCommands::tellApart(const Patients::Shared& other) const {
    Dialog* dialog = dialogAbout(*patient_, parent_, tr("Two people"), tr("They are two people"));
    dialog->body().addWidget(new TextLabel(tr("%1 is someone else, and the details of both are right.")
                                               .arg(PatientWords::identityOf(other->details, other->id))));
    askWithReason(dialog, [id = patient_->id, other](Patients& patients, const Actor& actor,
                                                     const std::string& reason) {
        return patients.tellApart(actor, id, other->id, reason);
    });
}

} // namespace plenum::ui
