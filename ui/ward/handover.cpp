#include "ui/ward/handover.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/ward/handover_paper.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>

namespace plenum::ui {

HandoverDialog::HandoverDialog(StoreSession& session, QWidget* parent, const BoardFilter& filter,
                               const std::string& patient)
    : Dialog(parent, "handoverDialog", tr("Hand over"), tr("Hand over")), session_(session),
      who_(addCaptioned(body(), "carer", tr("Who looks after them from now on"), picker())) {
    listPatients(filter, patient);
    listColleagues();
    body().addWidget(
        new TextLabel(tr("This gives no right, and takes none away."), TextLabel::Body, Tone::Muted));
    connect(who_, &QComboBox::currentIndexChanged, this, &HandoverDialog::warnOfLeftovers);
    connect(addButton("printHandover", tr("Print…")), &QPushButton::clicked, this, &HandoverDialog::print);
    begin([this] { handOver(); });
}

void HandoverDialog::listPatients(const BoardFilter& filter, const std::string& patient) {
    auto board = patientBoardOf(session_.store(), session_.actor(), filter, BoardOrder::ByBed);
    std::vector<PatientRow> rows = board ? std::move(*board) : std::vector<PatientRow>();
    std::erase_if(rows, [&](const PatientRow& row) { return !patient.empty() && row.id() != patient; });
    const auto isMine = [this](const PatientRow& row) {
        return std::ranges::any_of(row.cases, [this](const BoardRow& each) {
            const CaseEntry::Handover& carer = each.item.summary->carer;
            return !carer.name.empty() && carer.to == session_.person().id;
        });
    };
    const bool hasOwn = std::ranges::any_of(rows, isMine);
    auto* all = named(new QCheckBox(tr("All")), "allPatients", tr("All the patients"));
    QVBoxLayout* list = column(nullptr, 3);
    body().addLayout(list);
    list->addWidget(all);
    all->setVisible(rows.size() > 1);
    all->setChecked(!hasOwn);
    for (PatientRow& each : rows) {
        QString name = each.patient ? PatientWords::identityOf(each.patient->details, each.id())
                                    : CaseWords::patientName(*each.cases[0].item.summary);
        name = each.patient && !each.patient->bed.empty()
                   ? PatientWords::whereabouts(*each.patient) + " · " + name
                   : name;
        auto* tick = named(new QCheckBox(withoutMnemonic(inLines(name, 52))), "handed", name);
        list->addWidget(tick);
        tick->setChecked(!hasOwn || isMine(each));
        connect(all, &QCheckBox::clicked, tick, &QCheckBox::setChecked);
        connect(tick, &QCheckBox::toggled, this, &HandoverDialog::warnOfLeftovers);
        patients_.emplace_back(std::move(each), tick);
    }
}

void HandoverDialog::listColleagues() {
    const auto everyone = session_.store().people().all();
    for (const Person& person : everyone ? *everyone : std::vector<Person>()) {
        const auto hasRole = [&](const auto& patient) {
            return std::ranges::any_of(patient.first.cases, [&](const BoardRow& row) {
                return !row.item.summary->rolesOf(person).empty();
            });
        };
        if (person.active && std::ranges::any_of(patients_, hasRole)) {
            people_.push_back(person);
            who_->addItem(isolated(person.name));
        }
    }
    who_->addItem(tr("Nobody"));
    who_->setPlaceholderText(tr("Choose a colleague"));
    who_->setCurrentIndex(-1);
}

std::vector<const CaseSummary*> HandoverDialog::cases(bool canBeTaken) const {
    const auto chosen = static_cast<std::size_t>(who_->currentIndex());
    std::vector<const CaseSummary*> found;
    for (const auto& [patient, tick] : patients_) {
        for (const BoardRow& row : patient.cases) {
            const CaseSummary& summary = *row.item.summary;
            if (tick->isChecked() && summary.state == CaseState::Open &&
                canBeTaken == (chosen >= people_.size() || !summary.rolesOf(people_[chosen]).empty())) {
                found.push_back(&summary);
            }
        }
    }
    return found;
}

void HandoverDialog::warnOfLeftovers() {
    QStringList left;
    for (const CaseSummary* summary : cases(false)) {
        left.push_back(tr("%1 (%2)").arg(isolated(summary->workflow), CaseWords::patientName(*summary)));
    }
    warn(left.isEmpty() ? QString()
                        : tr("! Not handed over, since %1 has no role there: %2.")
                              .arg(who_->currentText(), listOf(left)));
}

void HandoverDialog::handOver() {
    std::vector<std::string> ids;
    std::ranges::transform(cases(true), std::back_inserter(ids), &CaseSummary::id);
    if (who_->currentIndex() < 0 || ids.empty()) {
        complain(complaint(who_->currentIndex() < 0
                               ? tr("Choose a colleague, or nobody.")
                               : tr("Tick a patient who has an open case that they can take.")));
        return;
    }
    const auto chosen = static_cast<std::size_t>(who_->currentIndex());
    session_.perform(
        [ids, person = chosen < people_.size() ? std::optional(people_[chosen].id) : std::nullopt](
            Store& store, const Actor& actor) { return store.cases().handOverAll(actor, ids, person); },
        this);
}

void HandoverDialog::print() {
    std::set<std::string> ticked;
    for (const auto& [patient, tick] : patients_) {
        if (tick->isChecked()) {
            ticked.insert(patient.id());
        }
    }
    askToPrint(
        this, QPageLayout::Landscape,
        [this, ticked](const char* form) {
            auto paper = handoverPaper(session_.store(), session_.actor(), ticked, form);
            if (paper && session_.isSample()) {
                paper->head = tr("SAMPLE WARD: nobody is real. %1").arg(paper->head);
            }
            return paper;
        },
        [this](const Result<QString>& outcome) { tell(outcome); });
}

} // namespace plenum::ui
