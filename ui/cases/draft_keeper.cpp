#include "ui/cases/draft_keeper.hpp"

#include "ui/widgets/text.hpp"

namespace plenum::ui {
namespace {

void putInto(Drafts& drafts, const DraftTexts& texts) {
    for (const auto& [name, text] : texts) {
        drafts[qt(name)] = qt(text);
    }
}

} // namespace

DraftKeeper::DraftKeeper(Ward& ward, UnsavedDrafts& unsaved, std::string id, RoleId role)
    : cases_(ward.store().cases()), actor_(ward.actor()), unsaved_(unsaved), id_(std::move(id)), role_(role) {
    using namespace std::chrono_literals;
    reload();
    pause_.setSingleShot(true);
    pause_.setInterval(400ms);
    connect(&pause_, &QTimer::timeout, this, &DraftKeeper::save);
    connect(&ward, &Ward::changed, this, [this, &ward] {
        // A new passphrase gives the same person a new actor.
        if (ward.state() == Ward::State::SignedIn && ward.actor().id() == actor_.id()) {
            actor_ = ward.actor();
        }
    });
    connect(&ward, &Ward::locking, this, &DraftKeeper::save);
    if (const auto left = unsaved_.extract({id_, actor_.id(), role_})) {
        putInto(typed_, left.mapped());
        saveSoon();
    }
}

DraftKeeper::~DraftKeeper() {
    disconnect();
    save();
}

DraftTexts DraftKeeper::changes() const {
    DraftTexts changed;
    for (const auto& [name, text] : typed_.asKeyValueRange()) {
        if (text != stored_.value(name)) {
            changed.emplace(name.toStdString(), text.toStdString());
        }
    }
    return changed;
}

void DraftKeeper::save() {
    pause_.stop();
    const DraftTexts changed = changes();
    unsaved_.erase({id_, actor_.id(), role_});
    if (changed.empty()) {
        return;
    }
    const auto refusal = cases_.saveDrafts(actor_, id_, role_, changed);
    if (refusal) {
        unsaved_[{id_, actor_.id(), role_}] = changed;
    } else {
        stored_ = typed_;
    }
    Q_EMIT saved(!refusal);
}

void DraftKeeper::reload() {
    if (const auto texts = cases_.drafts(actor_, id_, role_)) {
        const DraftTexts changed = changes();
        stored_.clear();
        putInto(stored_, *texts);
        typed_ = stored_;
        putInto(typed_, changed);
    }
}

} // namespace plenum::ui
