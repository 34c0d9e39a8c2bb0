#pragma once

#include "ui/access/store_session.hpp"

class QWidget;

namespace plenum::ui {

/// Asks for a person's name, roles and rights; for one who is new, with no id, also for a passphrase.
void editPerson(StoreSession& session, QWidget* parent, const Person& person);

void askForNewPassphrase(StoreSession& session, QWidget* parent, const Person& person);

} // namespace plenum::ui
