#pragma once

#include "ui/access/ward.hpp"

class QWidget;

namespace plenum::ui {

/// Asks for a person's name, roles and rights; for one who is new, with no id, also for a passphrase.
void editPerson(Ward& ward, QWidget* parent, const Person& person);

void askForNewPassphrase(Ward& ward, QWidget* parent, const Person& person);

} // namespace plenum::ui
