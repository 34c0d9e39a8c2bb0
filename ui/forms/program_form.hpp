#pragma once

#include "core/session/seat.hpp"
#include "ui/forms/form.hpp"

#include <QCoreApplication>

namespace plenum::ui {

/// The form of a role in a hand-written program, where labels and variables are the only captions.
class ProgramForm {
    Q_DECLARE_TR_FUNCTIONS(ProgramForm)

public:
    /// `machines` are the roles that no person plays.
    ProgramForm(const Seat& seat, QStringList roleNames, RoleSet machines)
        : seat_(seat), roleNames_(std::move(roleNames)), machines_(machines) {}

    Form form() const;
    QList<Form::Input> inputsOf(const Arm& arm) const;
    /// The values of an arm's inputs, as far as `remarks` stays empty.
    Values read(const Arm& arm, const QStringList& texts, QList<Remark>& remarks) const;

    /// A label without its mark.
    static QString titleOf(Label label);

private:
    QList<Form::Entry> record() const;

    const Seat& seat_;
    QStringList roleNames_;
    RoleSet machines_;
};

} // namespace plenum::ui
