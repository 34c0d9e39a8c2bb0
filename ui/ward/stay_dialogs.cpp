#include "ui/ward/stay_dialogs.hpp"

#include "ui/cases/bed_field.hpp"
#include "ui/cases/patient_finder.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/ward/patient_commands.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QComboBox>
#include <QLineEdit>

namespace plenum::ui {
namespace {

struct Stays {
    Q_DECLARE_TR_FUNCTIONS(Stays)
};

QString sentenceOf(const Patients::OpenCase& open) {
    if (open.workflow.empty()) {
        return Stays::tr("A case in which you have no role.");
    }
    return open.owed.empty()
               ? Stays::tr("%1 owes nothing now.").arg(isolated(open.workflow))
               : Stays::tr("%1 still owes: %2.").arg(isolated(open.workflow), qt(join(open.owed, ", ")));
}

} // namespace

void askToAdmit(StoreSession& session, QWidget* parent, const Patients::Shared& patient,
                const std::function<void(const std::string&)>& admitted) {
    auto* dialog = new Dialog(parent, "admitDialog", Stays::tr("Admit a patient"), Stays::tr("Admit"));
    auto* finder = new PatientFinder(session, patient);
    auto* bed = new BedField(session, Stays::tr("Bed"));
    dialog->body().addWidget(finder);
    dialog->body().addWidget(bed);
    const QLineEdit* reason = dialog->addReasonOnDemand();
    const auto id = std::make_shared<std::optional<std::string>>();
    QObject::connect(finder, &PatientFinder::resized, dialog, &Dialog::fit);
    QObject::connect(dialog, &QDialog::accepted, parent, [id, admitted] { admitted(id->value()); });
    dialog->begin([&session, dialog, finder, bed, reason, id] {
        const auto who = finder->patient();
        const auto place = who ? bed->bedFor(finder->knownId()) : who.problem();
        if (!place) {
            dialog->complain(place.problem());
            return;
        }
        session.perform(
            [id, known = finder->knownId(), who = *who, bed = place->name,
             why = cat(place->reason, ' ', reason->text().toStdString())](Store& store, const Actor& actor) {
                return keepIn(*id, store.patients().admit(actor, known, who, bed, why));
            },
            dialog);
    });
}

void askForBed(StoreSession& session, QWidget* parent, const PatientEntry& patient) {
    Dialog* dialog = dialogAbout(patient, parent, Stays::tr("Bed"), Stays::tr("Move"));
    auto* bed =
        new BedField(session, Stays::tr("Bed, or nothing if they have none for now"), qt(patient.bed));
    dialog->body().addWidget(bed);
    dialog->begin([&session, dialog, bed, id = patient.id] {
        if (const auto place = bed->bedFor(id)) {
            session.perform(
                [id, place](Store& store, const Actor& actor) {
                    return store.patients().move(actor, id, place->name, place->reason);
                },
                dialog);
        } else {
            dialog->complain(place.problem());
        }
    });
}

void askToLeave(StoreSession& session, QWidget* parent, const PatientEntry& patient) {
    Dialog* dialog = dialogAbout(patient, parent, Stays::tr("The patient leaves"), Stays::tr("End the stay"));
    QComboBox* how = addCaptioned(dialog->body(), "howLeft", Stays::tr("How"), picker());
    for (const Stay stay : {Stay::Discharged, Stay::Transferred, Stay::Died}) {
        how->addItem(PatientWords::nameOf(stay), static_cast<int>(stay));
    }
    how->setPlaceholderText(Stays::tr("Choose"));
    how->setCurrentIndex(-1);
    const QLineEdit* reason =
        addCaptioned(dialog->body(), "reason", Stays::tr("Reason, which every role will see"), new QLineEdit);

    // If they cannot be read none is shown, and the store then refuses to close any.
    const auto open = session.store().patients().openCasesOf(session.actor(), patient.id);
    std::vector<std::string> shown;
    for (const Patients::OpenCase& each : open ? *open : std::vector<Patients::OpenCase>()) {
        dialog->body().addWidget(new TextLabel("• " + sentenceOf(each), TextLabel::Body,
                                               each.owed.empty() ? Tone::Plain : Tone::Caution));
        shown.push_back(each.id);
    }
    dialog->warn(shown.empty() ? Stays::tr("No case is open. The bed is freed.")
                               : Stays::tr("These cases are closed for good, and the bed is freed."));
    dialog->begin([&session, dialog, how, reason, shown, id = patient.id] {
        if (how->currentIndex() < 0) {
            dialog->complain(complaint(Stays::tr("Choose how they leave.")));
            return;
        }
        session.perform(
            [id, shown, stay = static_cast<Stay>(how->currentData().toInt()),
             why = reason->text().toStdString()](Store& store, const Actor& actor) {
                return store.patients().leave(actor, id, stay, why, shown);
            },
            dialog);
    });
}

} // namespace plenum::ui
