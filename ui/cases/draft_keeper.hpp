#pragma once

#include "ui/access/ward.hpp"
#include "ui/forms/form.hpp"

namespace plenum::ui {

/// What could not be written to the store, by case, person and role. It outlives locks and pages.
using UnsavedDrafts = std::map<std::tuple<std::string, PersonId, RoleId>, DraftTexts>;

/// One person's drafts in one role of one case. It saves them a moment after each key and when it goes.
class DraftKeeper : public QObject {
    Q_OBJECT

public:
    DraftKeeper(Ward& ward, UnsavedDrafts& unsaved, std::string id, RoleId role);
    ~DraftKeeper() override;

    Drafts& drafts() { return typed_; }
    void saveSoon() { pause_.start(); }
    void save();
    /// Takes in what the store has cleared since, and keeps what it has yet to be given.
    void reload();

Q_SIGNALS:
    void saved(bool well);

private:
    DraftTexts changes() const;

    Cases& cases_;
    Actor actor_;
    UnsavedDrafts& unsaved_;
    std::string id_;
    RoleId role_;
    Drafts typed_;
    Drafts stored_;
    QTimer pause_;
};

} // namespace plenum::ui
