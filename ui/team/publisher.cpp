#include "ui/team/publisher.hpp"

#include "core/base/text.hpp"
#include "ui/access/bundled_workflows.hpp"
#include "ui/access/sign_in.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

namespace plenum::ui {

Publisher::Publisher(StoreSession& session, QWidget* parent)
    : QObject(parent), session_(session), parent_(parent), checker_([this](const Candidate& candidate) {
          if (!candidate.frozen) {
              Q_EMIT said(qt(candidate.frozen.problem().text()));
          } else if (session_.state() == StoreSession::State::SignedIn) {
              confirm(candidate);
          } else {
              signInFor(candidate);
          }
      }) {}

void Publisher::publish(Draft draft, const QString& title) {
    if (draft.title.empty() && title == tr("Untitled")) {
        Q_EMIT said(tr("Give the matrix a title first: versions are counted by title."));
        return;
    }
    if (session_.isSample()) {
        Q_EMIT said(tr("Nothing is published in the sample ward. Leave it first, in Cases or Ward."));
        return;
    }
    draft.title = title.toStdString();
    checker_.run([draft] {
        const Document document = examineDraft(draft, {});
        const auto frozen = FrozenWorkflow::of(document);
        return Candidate{document, frozen,
                         frozen && std::ranges::any_of(bundledDrafts(), [&](const Draft& each) {
                             return frozen->isOf(each);
                         })};
    });
}

void Publisher::signInFor(const Candidate& candidate) {
    session_.open();
    auto* dialog = named(new QDialog(parent_), "signInDialog", tr("Sign in to publish"));
    dialog->setWindowTitle(dialog->accessibleName());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    column(dialog, 0, 12)->addWidget(new SignIn(session_));
    dialog->findChild<QPushButton*>("submit")->setAutoDefault(false);
    connect(&session_, &StoreSession::stateChanged, dialog, [this, dialog, candidate] {
        if (session_.state() == StoreSession::State::SignedIn) {
            dialog->accept();
            confirm(candidate);
        }
    });
    dialog->open();
}

void Publisher::confirm(const Candidate& candidate) {
    const Document& document = candidate.document;
    const auto published = session_.store().library().latest();
    QString effect = tr("It will be version 1, and can then be picked for new cases.");
    for (const Publication& old : published ? *published : std::vector<Publication>()) {
        if (old.digest == candidate.frozen->digest() && !old.isIllustration()) {
            Q_EMIT said(tr("This is already published, as version %1.").arg(old.version));
            return;
        }
        if (folded(old.title) == folded(document.title)) {
            effect = tr("It will be version %1, and new cases will use it in place of version %2. Cases that "
                        "have started keep the version that they have.")
                         .arg(old.version + 1)
                         .arg(old.version);
        }
    }
    auto* dialog = new Dialog(parent_, "publishDialog", tr("Publish this workflow"), tr("Publish"));
    dialog->body().addWidget(new TextLabel(isolated(document.title), TextLabel::Strong));
    dialog->body().addWidget(new TextLabel(effect));
    for (const Phrase& change : session_.store().library().chartChangesBy(*candidate.frozen)) {
        dialog->body().addWidget(new TextLabel(qt(change)));
    }
    if (candidate.isIllustration) {
        dialog->body().addWidget(
            new TextLabel(tr("! This is an illustration that comes with Plenum. No clinician has reviewed "
                             "it, and it will be published in your name."),
                          TextLabel::Body, Tone::Caution));
    }
    for (const Problem& problem : document.problems) {
        if (problem.severity == Severity::Warning) {
            dialog->body().addWidget(
                new TextLabel("! " + (placeText(problem) + u' ' + qt(problem.message)).trimmed(),
                              TextLabel::Body, Tone::Caution));
        }
    }
    connect(&session_, &StoreSession::locking, dialog, &QDialog::reject);
    const auto made = std::make_shared<std::optional<Publication>>();
    connect(dialog, &QDialog::accepted, this,
            [this, made] { Q_EMIT said("✓ " + tr("Published as version %1.").arg(made->value().version)); });
    dialog->begin([this, dialog, made, frozen = *candidate.frozen] {
        session_.perform(
            [made, frozen](Store& store, const Actor& actor) {
                return keepIn(*made, store.library().publish(actor, frozen));
            },
            dialog);
    });
}

} // namespace plenum::ui
