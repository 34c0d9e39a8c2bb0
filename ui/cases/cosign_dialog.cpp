#include "ui/cases/cosign_dialog.hpp"

#include "ui/access/sample_ward.hpp"
#include "ui/access/sign_in.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/forms/record_list.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QComboBox>
#include <QLineEdit>

namespace plenum::ui {

RoleSet signersAwaited(const RoleView& view, const Choice& signing) {
    const RoleSet done = view.seat().ballot().whoAnswered(signing.label, Answer::Accepted);
    RoleSet awaited;
    for (const RoleId role : view.edition().matrix()[signing.action].cosigners.members()) {
        if (view.summary()[role].station.empty() && !done.contains(role)) {
            awaited.insert(role);
        }
    }
    return awaited;
}

CosignDialog::CosignDialog(StoreSession& session, QWidget* parent, const RoleView& view,
                           const Form::Card& card)
    : Dialog(parent, "cosignDialog", tr("A colleague signs"), tr("Sign")), session_(session),
      id_(view.summary().id), signature_{view.seat().round(), card.label, Answer::Accepted},
      shown_(view.shown()),
      signers_(signersAwaited(view, *view.edition().workflow.vocabulary->find(card.label))),
      prover_([this](const Attempt& attempt) { sign(attempt); }) {
    QList<Form::Entry> shown = card.shown;
    std::ranges::for_each(shown, [](Form::Entry& entry) { entry.commands.clear(); });
    auto* proposal = new RecordList(RecordList::OnCard);
    body().addWidget(
        new TextLabel(CaseWords::identity(view.summary()) + u'\n' + card.title, TextLabel::Strong));
    body().addWidget(proposal);
    proposal->display(shown);
    warn(card.objections);

    const bool hasDirectory = session.store().people().hasDirectory();
    who_ = addCaptioned(body(), "signer",
                        hasDirectory ? tr("Who signs: a name, or a login at the hospital") : tr("Who signs"),
                        picker());
    who_->setEditable(hasDirectory);
    const auto everyone = session.store().people().all();
    for (const Person& person : everyone ? *everyone : std::vector<Person>()) {
        if (person.active && !person.isFromDirectory && person.id != session.person().id &&
            std::ranges::any_of(view.summary().rolesOf(person),
                                [this](RoleId role) { return signers_.contains(role); })) {
            who_->addItem(qt(person.name));
        }
    }
    who_->setCurrentIndex(who_->count() == 1 ? 0 : -1);
    passphrase_ = addCaptioned(body(), "signerPassphrase", tr("Their own passphrase"), secretLine());
    passphrase_->setText(session.isSample() ? sampleWardPhrase : "");
    begin([this] { prove(); });
    (who_->currentIndex() < 0 ? static_cast<QWidget*>(who_) : passphrase_)->setFocus();
}

void CosignDialog::prove() {
    if (who_->currentText().trimmed().isEmpty()) {
        complain(complaint(tr("Choose who signs.")));
        return;
    }
    const auto attempt = std::make_shared<std::optional<Attempt>>();
    waitForOutcome();
    session_.post([attempt, name = who_->currentText().toStdString()](
                      Store& store) { return keepIn(*attempt, store.people().attempt(name)); },
                  this,
                  [this, attempt, text = passphrase_->text().toStdString()](const Refusal& refusal) {
                      passphrase_->setText({});
                      if (refusal) {
                          closeUnless(refusal);
                          return;
                      }
                      prover_.run([begun = **attempt, text]() mutable {
                          begun.prove(text);
                          return begun;
                      });
                  });
}

void CosignDialog::sign(const Attempt& attempt) {
    // It was cancelled, or the window locked, while the passphrase was being checked.
    if (!isVisible()) {
        return;
    }
    session_.perform(
        [attempt, id = id_, signature = signature_, shown = shown_,
         signers = signers_](Store& store, const Actor& /*host*/) -> Refusal {
            const auto colleague = store.people().admit(attempt);
            const auto views =
                colleague ? store.cases().lookInEveryRole(*colleague, id) : colleague.problem();
            if (!views) {
                return views.problem();
            }
            const auto own = std::ranges::find_if(
                *views, [&](const RoleView& view) { return signers.contains(view.role()); });
            return own == views->end()
                       ? complaint(tr("That person has no role that signs this."))
                       : store.cases().actOrKeep(*colleague, id, own->role(), {signature}, shown);
        },
        this);
}

} // namespace plenum::ui
