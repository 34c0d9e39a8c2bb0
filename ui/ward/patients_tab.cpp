#include "ui/ward/patients_tab.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/ward/patient_page.hpp"
#include "ui/widgets/cell_table.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QScrollBar>

namespace plenum::ui {

PatientsTab::PatientsTab(StoreSession& session)
    : session_(session),
      list_(new CellTable("patients", tr("Patients"), {{tr("Bed"), 1}, {tr("Patient"), 4}})),
      page_(new PatientPage(session)), nobody_(new TextLabel({}, TextLabel::Body, Tone::Muted)) {
    QFrame* left = panel();
    column(left, 0, 6)->addWidget(list_);
    QFrame* right = panel();
    QVBoxLayout* inside = column(right, 0, 12);
    inside->addWidget(nobody_, 0, Qt::AlignCenter);
    inside->addWidget(page_);
    QHBoxLayout* layout = row(this, 10);
    layout->addWidget(left, 1);
    layout->addWidget(right, 3);
    connect(list_, &CellTable::chosen, this,
            [this](std::size_t row) { pick(std::string(listed_.at(row)->id)); });
}

void PatientsTab::display(const QString& words) {
    auto found = session_.store().patients().search(session_.actor(), words.toStdString());
    listed_ = found ? std::move(*found) : std::vector<Patients::Shared>();
    std::ranges::stable_partition(listed_, &PatientEntry::isOnWard);
    showPicked();
}

void PatientsTab::pick(const std::string& id) {
    picked_ = id;
    page_->verticalScrollBar()->setValue(0);
    showPicked();
}

void PatientsTab::showPicked() {
    Store& store = session_.store();
    const auto items =
        store.cases().worklist(session_.actor(), picked_.empty() ? CaseScope::Current : CaseScope::All);
    list_->display(listed_.size(), [this, &known = store.repository().patients()](std::size_t row) {
        const PatientRegister::Listing& patient = *listed_[row];
        QList<Chip> marks = CaseWords::marksOf(known.isSimilar(&patient), known.hasClash(patient));
        if (patient.stay > Stay::Admitted) {
            marks.push_back({PatientWords::nameOf(patient.stay)});
        }
        return CellTable::Row{
            {{isolated(patient.bed)},
             {CaseWords::patientName(patient.details, patient.cases.empty() ? patient.id : patient.cases[0]),
              CaseWords::briefParticulars(patient.details), Tone::Muted, marks}},
            patient.id == picked_ ? Tone::Accent : Tone::Plain};
    });
    const auto page = !items ? items.problem()
                      : picked_.empty()
                          ? complaint(listed_.empty() ? tr("No patient is found. Admit one, or start a case.")
                                                      : tr("Pick a patient from the list."))
                          : store.patients().pageOf(session_.actor(), picked_);
    nobody_->display(page ? QString() : qt(page.problem().text()));
    page_->setVisible(static_cast<bool>(page));
    if (page) {
        std::vector<WorkItem> cases;
        std::ranges::copy_if(*items, std::back_inserter(cases),
                             [&](const WorkItem& item) { return item.patient == page->entry; });
        page_->display(*page, std::move(cases));
    }
}

} // namespace plenum::ui
