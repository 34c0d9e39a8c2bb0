#include "ui/cases/cases_page.hpp"

#include "ui/cases/case_page.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/cases/new_case.hpp"
#include "ui/cases/worklist.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

namespace plenum::ui {

CasesPage::CasesPage(StoreSession& session, CasesMemory& memory, QHBoxLayout& tools)
    : session_(session), memory_(memory), worklist_(new Worklist),
      newCase_(new NewCaseButton(session, tools)), layout_(row(this, 10, 11)) {

    worklist_->setFixedWidth(35 * fontMetrics().horizontalAdvance(u'0'));
    layout_->addWidget(worklist_);
    setFocusProxy(worklist_);

    connect(newCase_, &QPushButton::clicked, this, [this] { askForNewCase(); });
    connect(worklist_, &Worklist::picked, this, [this](const std::string& id) {
        if (id != openId_) {
            openCase(id);
        }
    });
    connect(worklist_, &Worklist::wantsMore, this, &CasesPage::refresh);
    connect(&session_, &StoreSession::changed, this, &CasesPage::refresh);
    connect(&session_, &StoreSession::timePassed, this, &CasesPage::refresh);
    connect(&session_, &StoreSession::locking, this,
            [this] { disconnect(&session_, &StoreSession::timePassed, this, nullptr); });
    refresh();
}

void CasesPage::showEvent(QShowEvent* /*event*/) {
    const auto [id, role] = memory_.openCases[session_.person().id];
    if (openId_.empty() && worklist_->find(id)) {
        openCase(id, role);
    }
}

void CasesPage::askForNewCase(const PatientRegister::Shared& patient, const std::string& workflow) {
    connect(new NewCase(session_, this, patient, workflow), &NewCase::started, this,
            [this](const std::string& id) {
                openCase(id);
                session_.noteChange();
            });
}

void CasesPage::showMarks() {
    const WorkItem* item = worklist_->find(openId_);
    if (auto* page = qobject_cast<CasePage*>(page_); page && item) {
        page->showMarks(CaseWords::marksOf(*item));
    }
}

void CasesPage::refresh() {
    Cases& cases = session_.store().cases();
    auto items = cases.worklist(session_.actor(), worklist_->scope());
    const auto isOnPage = [this](const WorkItem& item) { return item.summary->id == openId_; };
    // The case on the page takes its marks from the list, even if it is over.
    if (items && !openId_.empty() && std::ranges::none_of(*items, isOnPage)) {
        items = cases.worklist(session_.actor());
    }
    const bool hasRole = !session_.person().roles.empty();

    if (!items) {
        showMessage(tr("The worklist cannot be read"), qt(items.problem().text()));
    } else if (openId_.empty() && !hasRole && items->empty()) {
        showMessage(tr("You have no role yet"),
                    tr("Cases are seen only by those who have a role in them; administering shows "
                       "none. People and their roles are added in Team."));
    } else if (openId_.empty()) {
        showMessage(tr("No case is open"), hasRole ? tr("Pick one from the list, or start a new case.")
                                                   : tr("Pick one from the list."));
    }
    worklist_->display(items ? std::move(*items) : std::vector<WorkItem>(), session_.store().now());
    showMarks();
}

void CasesPage::openCase(const std::string& id, RoleId role) {
    // The page that goes saves its drafts, which the next may be about to read.
    showPage(nullptr);
    const auto roleView = session_.store().cases().open(session_.actor(), id, role);
    openId_ = id;
    memory_.openCases[session_.person().id] = {id, role};
    worklist_->mark(id);
    if (!roleView) {
        showMessage(tr("This case cannot be opened"), qt(roleView.problem().text()));
        QMetaObject::invokeMethod(&session_, &StoreSession::noteChange, Qt::QueuedConnection);
        return;
    }
    auto* page = new CasePage(session_, memory_.drafts, *roleView);
    const auto reopen = [this, id](RoleId wanted) {
        if (openId_ == id && session_.state() == StoreSession::State::SignedIn) {
            openCase(id, wanted);
        }
    };
    connect(page, &CasePage::roleWanted, this, reopen, Qt::QueuedConnection);
    connect(page, &CasePage::lost, this, [reopen] { reopen({}); }, Qt::QueuedConnection);
    connect(page, &CasePage::startWanted, this,
            [this](const std::string& patient, const std::string& workflow) {
                const auto known = session_.store().patients().pageOf(session_.actor(), patient);
                askForNewCase(known ? known->entry : nullptr, workflow);
            });
    showPage(page);
    if (worklist_->find(id)) {
        showMarks();
    } else {
        refresh();
    }
}

void CasesPage::showPage(QWidget* page) {
    delete std::exchange(page_, page);
    if (page) {
        layout_->addWidget(page, 1);
        page->show();
    }
}

void CasesPage::showMessage(const QString& title, const QString& text) {
    if (page_ && page_->accessibleName() == title && openId_.empty()) {
        return;
    }
    auto* page = named(new QWidget, "caseMessage", title);
    QVBoxLayout* lines = column(nullptr, 6);
    lines->addStretch(2);
    lines->addWidget(new TextLabel(title, TextLabel::Title));
    lines->addWidget(new TextLabel(text, TextLabel::Body, Tone::Muted));
    lines->addStretch(3);
    QHBoxLayout* centre = row(page, 0);
    centre->addStretch();
    centre->addLayout(lines);
    centre->addStretch();
    showPage(page);
}

} // namespace plenum::ui
