#pragma once

#include "core/session/seat.hpp"
#include "ui/forms/form.hpp"

#include <array>

namespace plenum::ui {

/// Fills in the part of a card that is the same for every sum: this role's answer, everyone else's,
/// and who is waited for. An acceptance by one of the `machines`, which accept all that they may,
/// does not count as someone waiting.
class Answers {
public:
    Answers(const Seat& seat, const QStringList& roleNames, const RoleSet& machines)
        : seat_(seat), roleNames_(roleNames), machines_(machines) {}

    void showOn(Form::Card& card);

private:
    /// Who has a say, who has accepted and who has rejected.
    using Tally = std::array<RoleSet, 3>;

    const Seat& seat_;
    const QStringList& roleNames_;
    RoleSet machines_;
    /// Most cards of a large form have the same, and share their chips.
    Tally tally_;
    QList<Chip> chips_;
    RoleSet missing_;
};

/// "Doctor: “In theatre”"
QString objectionText(const QString& role, const std::string& reason);

/// What a form says when each of the `choices` that would move things on is rejected; else nothing.
Chip blockedNotice(const Seat& seat, const std::vector<Label>& choices, const QStringList& roleNames);

QStringList namesOf(const RoleSet& roles, const QStringList& roleNames);

} // namespace plenum::ui
