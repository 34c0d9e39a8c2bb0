#pragma once

#include "ui/access/store_session.hpp"

namespace plenum::ui {

/// With no `patient`, it begins by finding one. `admitted` is then given their id.
void askToAdmit(StoreSession& session, QWidget* parent, const Patients::Shared& patient,
                const std::function<void(const std::string&)>& admitted);

void askForBed(StoreSession& session, QWidget* parent, const PatientEntry& patient);

/// Lists the open cases and what each still owes, and closes them with one reason.
void askToLeave(StoreSession& session, QWidget* parent, const PatientEntry& patient);

} // namespace plenum::ui
