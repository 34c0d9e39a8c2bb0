#include "ui/cases/new_case.hpp"

#include "core/base/text.hpp"
#include "ui/cases/bed_field.hpp"
#include "ui/cases/patient_finder.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>

namespace plenum::ui {
namespace {

constexpr int stationData = Qt::UserRole;
constexpr int personData = Qt::UserRole + 1;

} // namespace

NewCaseButton::NewCaseButton(StoreSession& session, QHBoxLayout& tools) : QPushButton(tr("+ New case")) {
    auto* why = new TextLabel({}, TextLabel::Body, Tone::Muted);
    named(this, "newCase", text());
    why->setObjectName("whyNoNewCase");
    setLook(this, "primary");
    tools.addWidget(this);
    tools.addWidget(why);
    const auto follow = [this, why, &session] {
        why->display(session.person().roles.empty()   ? tr("Only someone with a role can start one.")
                     : session.status().serverTrouble ? tr("It needs the ward’s server.")
                                                      : QString());
        setEnabled(why->text().isEmpty());
        setAccessibleDescription(why->text());
    };
    follow();
    connect(&session, &StoreSession::changed, this, follow);
}

NewCase::NewCase(StoreSession& session, QWidget* parent, const Patients::Shared& patient,
                 const std::string& workflow)
    : Dialog(parent, "newCaseDialog", tr("New case"), tr("Start the case")), session_(session),
      finder_(new PatientFinder(session, patient)), bed_(new BedField(session, tr("Bed, if it is new"))),
      workflow_(addCaptioned(body(), "workflow", tr("Workflow"), picker())),
      shared_(new QCheckBox(tr("One person may answer for several roles"))) {
    named(shared_, "sharedRoles", shared_->text());
    body().insertWidget(0, finder_);
    body().insertWidget(1, bed_);
    setTabOrder(finder_->findChild<QWidget*>("anotherPatient"), bed_->line());
    setTabOrder(bed_->line(), bed_->findChild<QWidget*>("bedReason"));
    setTabOrder(bed_->findChild<QWidget*>("bedReason"), workflow_);
    connect(finder_, &PatientFinder::resized, this, &NewCase::fit);
    body().addWidget(shared_);
    reason_ = addReasonOnDemand();
    const auto published = session_.store().library().latest();
    for (const Publication& each : published ? *published : std::vector<Publication>()) {
        if (std::ranges::any_of(each.roles,
                                [this](const std::string& role) { return session_.person().holds(role); })) {
            workflows_.push_back(each);
            const bool isOpen = session_.store().library().flawsOf(each.digest).empty();
            workflow_->addItem((!isOpen                 ? tr("%1, version %2 (closed)")
                                : each.isIllustration() ? tr("%1, version %2 (illustration, not reviewed)")
                                                        : tr("%1, version %2"))
                                   .arg(isolated(each.title), QString::number(each.version)));
        }
    }
    if (const auto everyone = session_.store().people().all()) {
        std::ranges::copy_if(*everyone, std::back_inserter(people_), &Person::active);
    }
    if (const auto known = session_.store().stations().all(); known && session_.store().stations().own()) {
        for (const auto& [card, trusted] : *known) {
            if (trusted) {
                stations_.push_back(card);
            }
        }
    }
    workflow_->setPlaceholderText(workflows_.empty() ? tr("None is published for your roles: see Team")
                                                     : tr("Choose a workflow"));
    const auto wanted = std::ranges::find(workflows_, workflow, &Publication::title);
    workflow_->setCurrentIndex(wanted != workflows_.end() ? static_cast<int>(wanted - workflows_.begin())
                               : workflows_.size() == 1   ? 0
                                                          : -1);
    connect(workflow_, &QComboBox::currentIndexChanged, this, &NewCase::listRoles);
    listRoles();
    begin([this] {
        if (const Refusal refusal = start()) {
            complain(refusal);
        }
    });
}

void NewCase::listRoles() {
    delete std::exchange(roles_, new QWidget);
    places_.clear();
    QVBoxLayout* section = column(roles_, 4);
    body().insertWidget(body().indexOf(shared_), roles_);
    const int chosen = workflow_->currentIndex();
    const Publication workflow = chosen < 0 ? Publication() : workflows_.at(static_cast<std::size_t>(chosen));
    if (const auto refusal = session_.store().library().checkFitForNewCases(workflow.digest)) {
        auto* why = new TextLabel("✕ " + qt(refusal->text()), TextLabel::Body, Tone::Bad);
        why->setObjectName("whyClosed");
        section->addWidget(why);
        roles_->show();
        fit();
        return;
    }
    section->addWidget(new TextLabel(tr("Who answers in each role"), TextLabel::Body, Tone::Muted));
    auto* layout = new QGridLayout;
    layout->setColumnStretch(0, 1);
    layout->setColumnStretch(1, 2);
    section->addLayout(layout);
    QWidget* previous = workflow_;
    const std::vector<std::string>& roles = workflow.roles;
    const std::vector<StationKey> usual = chosen < 0 ? std::vector<StationKey>() : lastPlacement(workflow);
    for (std::size_t index = 0; index < roles.size(); ++index) {
        QComboBox* choices = choicesFor(roles[index]);
        if (index < usual.size() && !usual[index].empty()) {
            choices->setCurrentIndex(std::max(0, choices->findData(qt(usual[index]), stationData)));
        }
        if (choices->count() == 1) {
            delete choices;
            continue;
        }
        const int line = static_cast<int>(places_.size());
        layout->addWidget(new TextLabel(isolated(roles[index])), line, 0);
        layout->addWidget(choices, line, 1);
        places_.emplace_back(RoleId::at(index), choices);
        setTabOrder(std::exchange(previous, choices), choices);
    }
    roles_->setHidden(places_.empty());
    fit();
}

QComboBox* NewCase::choicesFor(const std::string& role) const {
    QComboBox* choices = named(picker(), "place:" + qt(role), tr("Who answers as %1").arg(qt(role)));
    const bool hasAccount =
        std::ranges::any_of(people_, [&](const Person& person) { return person.holds(role); });
    choices->addItem(hasAccount ? tr("Here") : tr("Here, though nobody has the role yet"));
    for (const Card& card : stations_) {
        choices->addItem(tr("At %1").arg(isolated(card.name)));
        choices->setItemData(choices->count() - 1, qt(card.key), stationData);
    }
    for (const Person& person : hasAccount ? std::vector<Person>() : people_) {
        choices->addItem(tr("%1, on its behalf").arg(isolated(person.name)));
        choices->setItemData(choices->count() - 1, QVariant::fromValue(person.id.number), personData);
    }
    return choices;
}

std::vector<StationKey> NewCase::lastPlacement(const Publication& workflow) const {
    const auto items = session_.store().cases().worklist(session_.actor());
    const CaseSummary* latest = nullptr;
    for (std::size_t index = 0; items && index < items->size(); ++index) {
        const CaseSummary& summary = *(*items)[index].summary;
        if (summary.workflow == workflow.title && summary.version == workflow.version &&
            (!latest || summary.changed > latest->changed)) {
            latest = &summary;
        }
    }
    std::vector<StationKey> placement;
    if (latest && std::ranges::equal(latest->roles, workflow.roles, {}, &CaseSummary::Role::name)) {
        std::ranges::transform(latest->roles, std::back_inserter(placement), &CaseSummary::Role::station);
    }
    return placement;
}

Refusal NewCase::start() {
    if (workflow_->currentIndex() < 0) {
        return complaint(workflows_.empty() ? tr("No published workflow has a role of yours.")
                                            : tr("Choose a workflow."));
    }
    const Publication& workflow = workflows_.at(static_cast<std::size_t>(workflow_->currentIndex()));
    if (!session_.store().library().flawsOf(workflow.digest).empty()) {
        return complaint(tr("Choose a workflow that is not closed."));
    }
    const auto who = finder_->patient();
    const std::string patient = finder_->knownId();
    const auto bed = who ? bed_->bedFor(patient) : who.problem();
    if (!bed) {
        return bed.problem();
    }
    Charter charter{
        .id = {}, .patient = *who, .workflow = workflow.digest, .sharedRoles = shared_->isChecked()};
    charter.reason = reason_->text().toStdString();
    charter.placement.resize(workflow.roles.size());
    for (const auto& [role, choices] : places_) {
        charter.placement[role.index()] = choices->currentData(stationData).toString().toStdString();
        if (const QVariant person = choices->currentData(personData); person.isValid()) {
            charter.proxies.push_back({role, {person.toLongLong()}});
        }
    }
    const auto id = std::make_shared<std::optional<std::string>>();
    waitForOutcome();
    session_.perform(
        [id, charter, patient, bed = *bed](Store& store, const Actor& actor) {
            Refusal unstarted = keepIn(*id, store.cases().start(actor, charter, patient));
            if (const auto view = unstarted ? *unstarted : store.cases().look(actor, **id);
                view && !bed.name.empty()) {
                // The case stands even if the disk has just filled up, and its banner then shows no bed.
                std::ignore = store.patients().move(actor, std::string(view->patient().id), bed.name,
                                                    bed.reason.empty() ? charter.reason : bed.reason);
            }
            return unstarted;
        },
        this,
        [this, id](const Refusal& unstarted) {
            if (!unstarted && session_.state() == StoreSession::State::SignedIn) {
                Q_EMIT started(**id);
            }
            closeUnless(unstarted);
        });
    return std::nullopt;
}

} // namespace plenum::ui
