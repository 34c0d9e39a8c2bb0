#include "ui/cases/allergy_dialog.hpp"

#include "ui/cases/patient_words.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QComboBox>
#include <QLineEdit>

namespace plenum::ui {
namespace {

struct Allergies {
    Q_DECLARE_TR_FUNCTIONS(Allergies)
};

void askToRemove(StoreSession& session, QWidget* parent, const PatientEntry& patient,
                 const Allergy& allergy) {
    auto* dialog = new Dialog(parent, "removeAllergyDialog", Allergies::tr("Remove an allergy"),
                              Allergies::tr("Remove"));
    dialog->body().addWidget(new TextLabel(PatientWords::identityOf(patient.details, patient.id) + u'\n' +
                                               isolated(allergy.substance),
                                           TextLabel::Strong));
    const QLineEdit* reason = addCaptioned(dialog->body(), "reason", Allergies::tr("Reason"), new QLineEdit);
    dialog->warn(Allergies::tr("No workflow will warn of it any more. It stays in the patient’s history."));
    dialog->begin([&session, dialog, reason, id = patient.id, substance = allergy.substance] {
        session.perform(
            [id, substance, why = reason->text().toStdString()](Store& store, const Actor& actor) {
                return store.patients().removeAllergy(actor, id, substance, why);
            },
            dialog);
    });
}

void listAllergies(StoreSession& session, Dialog* dialog, const Patients::Shared& patient) {
    if (!patient->allergies || patient->allergies->empty()) {
        const Chip state = PatientWords::allergiesOf(*patient)[0];
        dialog->body().addWidget(new TextLabel(state.text, TextLabel::Body, state.tone));
        return;
    }
    for (const Allergy& allergy : *patient->allergies) {
        QPushButton* remove = named(new QPushButton(Allergies::tr("Remove…")), "removeAllergy",
                                    Allergies::tr("Remove %1").arg(isolated(allergy.substance)));
        remove->setAutoDefault(false);
        setLook(remove, "link");
        QHBoxLayout* line = row(nullptr, 8);
        dialog->body().addLayout(line);
        line->addWidget(new TextLabel("! " + isolated(allergy.substance) + ": " + isolated(allergy.reaction),
                                      TextLabel::Body, Tone::Bad),
                        1);
        line->addWidget(remove);
        QObject::connect(remove, &QPushButton::clicked, dialog, [&session, dialog, patient, allergy] {
            dialog->reject();
            askToRemove(session, dialog->parentWidget(), *patient, allergy);
        });
    }
}

} // namespace

void askAboutAllergies(StoreSession& session, QWidget* parent, const std::string& patient) {
    auto* dialog = new Dialog(parent, "allergyDialog", Allergies::tr("Allergies"), Allergies::tr("Add"));
    const auto page = session.store().patients().pageOf(session.actor(), patient);
    if (!page) {
        dialog->ask([] { return Refusal(); });
        dialog->complain(page.problem());
        return;
    }
    dialog->body().addWidget(
        new TextLabel(PatientWords::identityOf(page->entry->details, patient), TextLabel::Strong));
    listAllergies(session, dialog, page->entry);

    QComboBox* substance =
        addCaptioned(dialog->body(), "substance", Allergies::tr("Substance: pick one, or type it"), picker());
    substance->setEditable(true);
    // It would finish "para" as another drug than the one that is meant.
    substance->setCompleter(nullptr);
    for (const std::string& each : session.store().library().allergens()) {
        substance->addItem(qt(each));
    }
    substance->setCurrentIndex(-1);
    const QLineEdit* reaction =
        addCaptioned(dialog->body(), "reaction", Allergies::tr("Reaction"), new QLineEdit);
    dialog->body().addWidget(new TextLabel(
        Allergies::tr(
            "Workflows test for the substances in the list. Any other is shown, and stops nothing."),
        TextLabel::Body, Tone::Muted));

    QPushButton* none = dialog->addButton("noAllergies", Allergies::tr("None known"));
    none->setVisible(!page->entry->allergies);
    QObject::connect(substance, &QComboBox::editTextChanged, none,
                     [none](const QString& text) { none->setEnabled(text.isEmpty()); });
    QObject::connect(none, &QPushButton::clicked, dialog, [&session, dialog, patient] {
        session.perform(
            [patient](Store& store, const Actor& actor) {
                return store.patients().noteNoAllergies(actor, patient);
            },
            dialog);
    });
    dialog->begin([&session, dialog, substance, reaction, patient] {
        session.perform(
            [patient, allergy = Allergy{substance->currentText().toStdString(),
                                        reaction->text().toStdString()}](Store& store, const Actor& actor) {
                return store.patients().addAllergy(actor, patient, allergy);
            },
            dialog);
    });
    substance->setFocus();
}

} // namespace plenum::ui
