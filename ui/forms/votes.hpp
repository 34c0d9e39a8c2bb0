#pragma once

#include "core/session/seat.hpp"
#include "ui/forms/form.hpp"

namespace plenum::ui {

/// Fills in the part of a card that is the same for every sum: this role's answer, everyone else's,
/// and who is waited for. An acceptance by one of the `machines`, which accept all that they may,
/// does not count as someone waiting.
void showAnswers(Form::Card& card, const Seat& seat, const QStringList& roleNames, const RoleSet& machines);

/// "Doctor: “In theatre”"
QString objectionText(const QString& role, const std::string& reason);

/// What a form says when each of the `choices` that would move things on is rejected; else nothing.
Chip blockedNotice(const Seat& seat, const std::vector<Label>& choices, const QStringList& roleNames);

QStringList namesOf(const RoleSet& roles, const QStringList& roleNames);

} // namespace plenum::ui
