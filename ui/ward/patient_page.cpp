#include "ui/ward/patient_page.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_banner.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/record_list.hpp"
#include "ui/ward/case_list.hpp"
#include "ui/ward/handover.hpp"
#include "ui/ward/patient_commands.hpp"
#include "ui/ward/patient_timeline.hpp"
#include "ui/ward/stay_dialogs.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

namespace plenum::ui {
namespace {

Form::Entry historyEntryOf(const PatientEntry::Change& change) {
    const QString other = PatientWords::identityOf(change.other, {});
    const std::array titles{
        PatientPage::tr("Corrected from %1").arg(other),
        change.subject.empty() ? PatientPage::tr("Left their bed")
                               : PatientPage::tr("Moved to bed %1").arg(isolated(change.subject)),
        PatientPage::tr("Joined with %1").arg(other),
        PatientPage::tr("Parted from %1").arg(other),
        PatientPage::tr("Found to be someone other than %1").arg(other),
        change.subject.empty() ? PatientPage::tr("Admitted")
                               : PatientPage::tr("Admitted to bed %1").arg(isolated(change.subject)),
        PatientWords::nameOf(change.stay),
        PatientPage::tr("Allergy added: %1").arg(isolated(change.subject)),
        PatientPage::tr("Allergy removed: %1").arg(isolated(change.subject)),
        PatientPage::tr("No allergies are known")};
    Form::Entry entry{titles.at(change.kind),
                      isolated(change.person) + " · " + dayAndClockText(localTimeOf(change.at))};
    if (!change.reason.empty()) {
        entry.lines.push_back({{}, PatientPage::tr("“%1”").arg(isolated(change.reason))});
    }
    return entry;
}

} // namespace

PatientPage::PatientPage(StoreSession& session)
    : session_(session), banner_(new PatientBanner(session)),
      marks_(named(new ChipRow, "patientMarks", tr("Cautions"))),
      due_(named(new ChipRow, "patientDue", tr("Alerts, and what is due"))),
      layout_(column(scrollingContent(this), 10, 4)), others_(new QWidget),
      cases_(new CaseList("patientCases", CaseList::ByWorkflow)), timeline_(new RecordList(RecordList::Bare)),
      history_(new RecordList(RecordList::Bare)) {
    named(this, "patientPage", tr("Patient"));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    timeline_->setObjectName("patientTimeline");
    cases_->fitToRows();
    for (QWidget* part : std::initializer_list<QWidget*>{banner_, marks_, makeCommands(), others_, due_,
                                                         cases_, timeline_, history_}) {
        layout_->addWidget(part);
    }
    layout_->addStretch(1);
    connect(cases_, &CaseList::caseWanted, this, &PatientPage::caseWanted);
}

QWidget* PatientPage::makeCommands() {
    auto* commands = new QWidget;
    QVBoxLayout* lines = column(commands, 4);
    QHBoxLayout* line = row(nullptr, 8);
    const auto add = [&](const QString& name, const QString& text, const auto& run) {
        QPushButton* control = button(name, text);
        line->addWidget(control);
        connect(control, &QPushButton::clicked, this, run);
        return control;
    };
    lines->addLayout(line);
    add("newCaseForPatient", tr("+ New case for this patient"),
        [this] { Q_EMIT newCaseWanted(page_.entry); });
    admit_ = add("admitPatient", tr("Admit…"),
                 [this] { askToAdmit(session_, this, page_.entry, [](const std::string& /*id*/) {}); });
    move_ = add("movePatient", tr("Bed…"), [this] { askForBed(session_, this, *page_.entry); });
    add("handOverPatient", tr("Hand over…"),
        [this] { new HandoverDialog(session_, this, {}, page_.entry->id); });
    leave_ = add("leaveWard", tr("Leaves…"), [this] { askToLeave(session_, this, *page_.entry); });
    line->addStretch();

    lines->addLayout(line = row(nullptr, 8));
    for (QPushButton* control : {add("correctPatient", tr("Correct…"),
                                     [this] { PatientCommands(session_, this, page_.entry).correct(); }),
                                 add("joinPatient", tr("Join…"),
                                     [this] { PatientCommands(session_, this, page_.entry).join(nullptr); }),
                                 add("separateCase", tr("Someone else’s case…"), [this] {
                                     PatientCommands(session_, this, page_.entry).separate(cases_->items());
                                 })}) {
        setLook(control, "link");
    }
    line->addStretch();
    return commands;
}

void PatientPage::display(const Patients::Page& page, std::vector<WorkItem> cases) {
    const Patients::Page before = std::exchange(page_, page);
    const PatientEntry& entry = *page.entry;
    banner_->display(entry, CaseWords::patientName(entry.details, entry.id));
    marks_->setChips(CaseWords::marksOf(session_.store().repository().patients().isSimilar(page.entry.get()),
                                        !page.clashes.empty()));
    marks_->setHidden(marks_->chips().isEmpty());
    admit_->setHidden(entry.isOnWard());
    move_->setVisible(entry.isOnWard());
    leave_->setVisible(entry.isOnWard() || std::ranges::any_of(cases, [](const WorkItem& item) {
                           return item.summary->state == CaseState::Open;
                       }));
    if (std::tie(before.entry, before.parts, before.clashes) !=
        std::tie(page.entry, page.parts, page.clashes)) {
        listOthers();
    }
    std::erase_if(cases, [](const WorkItem& item) { return item.summary->isWrongPatient; });
    const PatientTimeline timeline(session_.store(), session_.actor(), entry.id, cases);
    due_->setChips(timeline.due);
    due_->setHidden(timeline.due.isEmpty());
    if (!timeline.plotted.isEmpty()) {
        timeline_->plotAtFirst(timeline.entries[0].title, timeline.plotted);
    }
    timeline_->display(timeline.entries);

    cases_->list(std::move(cases), session_.store().now());
    QList<Form::Entry> history;
    std::ranges::transform(entry.history, std::back_inserter(history), historyEntryOf);
    history_->display(history);
}

void PatientPage::listOthers() {
    auto* others = named(new QWidget, "otherEntries", tr("Other entries"));
    delete layout_->replaceWidget(others_, others);
    std::exchange(others_, others)->deleteLater();
    QVBoxLayout* lines = column(others, 6);
    using Command = void (PatientCommands::*)(const Patients::Shared&) const;
    const auto add = [&](const Patients::Shared& other, TextLabel* words,
                         const QList<std::pair<QPushButton*, Command>>& commands) {
        QHBoxLayout* line = row(nullptr, 8);
        lines->addLayout(line);
        line->addWidget(words, 1);
        for (const auto& [control, command] : commands) {
            line->addWidget(control);
            connect(control, &QPushButton::clicked, this, [this, other, run = command] {
                (PatientCommands(session_, this, page_.entry).*run)(other);
            });
        }
    };
    for (const auto& [other, clash] : page_.clashes) {
        add(other, new TextLabel("! " + CaseWords::clashWith(*other, clash), TextLabel::Body, Tone::Bad),
            {{button("onePerson", tr("One person…")), &PatientCommands::join},
             {button("twoPeople", tr("Two people…")), &PatientCommands::tellApart}});
    }
    for (const Patients::Shared& part : page_.parts) {
        add(part,
            new TextLabel(tr("Also entered as %1.").arg(PatientWords::identityOf(part->details, part->id))),
            {{button("partPatient", tr("Part…")), &PatientCommands::part}});
    }
    others->setHidden(lines->isEmpty());
}

} // namespace plenum::ui
