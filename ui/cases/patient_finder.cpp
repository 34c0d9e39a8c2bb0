#include "ui/cases/patient_finder.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_fields.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/cases/record_search.hpp"
#include "ui/widgets/cell_table.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QLineEdit>

#include <ranges>

namespace plenum::ui {
namespace {

constexpr std::size_t mostOffered = 4;

} // namespace

PatientFinder::PatientFinder(StoreSession& session, const Patients::Shared& patient, Scope scope)
    : session_(session), finding_(new QWidget) {
    QVBoxLayout* finding = column(finding_, 8);
    search_ =
        addCaptioned(*finding, "findPatient", tr("Find the patient by name, number or bed"), new QLineEdit);
    finding->addWidget(matches_ = new CellTable("patientMatches", tr("Patients found"),
                                                {{tr("Pick the patient"), 5}, {tr("Bed"), 1}}));
    finding->addWidget(hint_ = new TextLabel({}, TextLabel::Body, Tone::Muted));
    finding->addWidget(fields_ = new PatientFields(session));
    matches_->fitToRows();
    hint_->setHidden(scope == KnownOnly);
    fields_->setHidden(scope == KnownOnly);
    QVBoxLayout* layout = column(this, 4);
    layout->addWidget(finding_);
    layout->addWidget(chosen_ = new TextLabel({}, TextLabel::Strong));
    layout->addWidget(another_ = button("anotherPatient", tr("Another patient")), 0, Qt::AlignLeading);
    chosen_->setObjectName("chosenPatient");
    another_->setAutoDefault(false);
    setLook(another_, "link");

    connect(search_, &QLineEdit::textChanged, this, &PatientFinder::search);
    connect(fields_, &PatientFields::edited, this, &PatientFinder::resized);
    connect(matches_, &CellTable::chosen, this, [this](std::size_t row) {
        pick(offered_.at(row));
        another_->setFocus();
        focusNextChild();
    });
    connect(another_, &QPushButton::clicked, this, [this] {
        pick(nullptr);
        search_->setFocus();
    });
    if (const auto server = scope == KnownOrNew ? RecordServer::of(session.store()) : std::nullopt) {
        addRecordSearch(*server);
    }
    search();
    pick(patient);
}

void PatientFinder::addRecordSearch(const RecordServer& server) {
    auto* record = new RecordSearch(server);
    auto* layout = qobject_cast<QVBoxLayout*>(finding_->layout());
    layout->insertWidget(layout->indexOf(hint_), record);
    QWidget* previous = matches_;
    for (const char* name : {"searchRecord", "recordMatches"}) {
        auto* next = record->findChild<QWidget*>(name);
        setTabOrder(std::exchange(previous, next), next);
    }
    connect(search_, &QLineEdit::textChanged, record, &RecordSearch::setWords);
    connect(record, &RecordSearch::resized, this, &PatientFinder::resized);
    connect(record, &RecordSearch::picked, this, [this](const ServerPatient& found) {
        const QString cautions = RecordSearch::cautionsOf(found).join(". ");
        fields_->fill(found.details());
        fields_->findChild<QWidget*>("patientName")->setFocus();
        hint_->setText(tr("From the hospital’s record:") +
                       (cautions.isEmpty() ? cautions : "\n! " + cautions));
        doubted_ = found.died || found.isInactive ? std::optional(std::pair(found.details(), cautions))
                                                  : std::nullopt;
    });
}

void PatientFinder::search() {
    const std::string words = search_->text().trimmed().toStdString();
    const auto found = words.empty() ? std::vector<Patients::Shared>()
                                     : session_.store().patients().search(session_.actor(), words);
    hint_->setText(
        !found ? qt(found.problem().text())
        : found->size() > mostOffered
            ? tr("%1 more are found. Type more, or enter a new patient:").arg(found->size() - mostOffered)
        : found->empty() && !words.empty() && !session_.sendsRecords()
            ? tr("Nobody is found. Enter a new patient:")
            : tr("Or enter a new patient:"));
    offer(found ? *found : std::vector<Patients::Shared>());
}

void PatientFinder::offer(std::vector<Patients::Shared> patients) {
    offered_ = std::move(patients);
    matches_->display(std::min(offered_.size(), mostOffered), [this](std::size_t row) {
        const PatientEntry& entry = *offered_[row];
        return CellTable::Row{{{CaseWords::patientName(entry.details, entry.id),
                                CaseWords::briefParticulars(entry.details), Tone::Muted},
                               {isolated(entry.bed)}}};
    });
    matches_->setHidden(offered_.empty());
    Q_EMIT resized();
}

void PatientFinder::pick(Patients::Shared patient) {
    picked_ = std::move(patient);
    QStringList facts;
    if (picked_) {
        facts << CaseWords::particulars(picked_->details, QDate::currentDate())
              << PatientWords::whereabouts(*picked_);
        facts.removeAll(QString());
    }
    chosen_->display(picked_
                         ? CaseWords::patientName(picked_->details, picked_->id) + u'\n' + facts.join(" · ")
                         : QString());
    another_->setVisible(picked_ != nullptr);
    finding_->setHidden(picked_ != nullptr);
    Q_EMIT resized();
}

Result<Patient> PatientFinder::patient() {
    if (picked_) {
        return picked_->details;
    }
    auto typed = fields_->patient();
    if (typed && doubted_ && doubted_->first.number == typed->number) {
        return complaint(
            tr("The hospital’s record says: %1. Press the button again if this patient is meant.")
                .arg(std::exchange(doubted_, std::nullopt)->second));
    }
    const auto clashes =
        typed ? session_.store().patients().clashesOf(session_.actor(), *typed) : typed.problem();
    if (!clashes) {
        return clashes.problem();
    }
    const auto isTheSame = [&](const auto& each) {
        return each.second == Clash::SameDetails && !typed->isUnknown &&
               each.first->details.birthText() == typed->birthText();
    };
    if (std::ranges::count_if(*clashes, isTheSame) == 1) {
        pick(std::ranges::find_if(*clashes, isTheSame)->first);
        return picked_->details;
    }
    if (clashes->empty() || std::exchange(warnedOf_, *typed) == *typed) {
        return typed;
    }
    const auto others = *clashes | std::views::keys;
    offer({others.begin(), others.end()});
    return complaint(CaseWords::clashWith(*clashes->front().first, clashes->front().second) + u' ' +
                     tr("Pick them above if they are meant, or put the details right. To enter another "
                        "patient all the same, press the button again."));
}

} // namespace plenum::ui
