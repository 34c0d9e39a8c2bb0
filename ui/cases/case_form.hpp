#pragma once

#include "core/cases/role_view.hpp"
#include "ui/forms/matrix_form.hpp"

namespace plenum::ui {

/// One person's view of a stored case, as plain data. It is good until the case next changes.
class CaseForm {
    Q_DECLARE_TR_FUNCTIONS(CaseForm)

public:
    using StationNames = std::function<QString(const StationKey&)>;

    CaseForm(RoleView roleView, Person person, StationNames nameOf);
    CaseForm(const CaseForm&) = delete;
    CaseForm& operator=(const CaseForm&) = delete;

    const RoleView& roleView() const { return roleView_; }
    const MatrixForm& matrixForm() const { return matrixForm_; }
    /// It has no cards if the person cannot answer, and then says why.
    Form form() const;
    QList<Form::Entry> history() const;

private:
    QList<QDateTime> times() const;
    QStringList people() const;
    void showOwnAnswer(Form::Card& card) const;
    void showPending(Form::Card& card) const;
    /// What the network has to do with the state of things, if anything.
    Chip transitNotice() const;

    RoleView roleView_;
    Person person_;
    StationNames nameOf_;
    std::vector<CaseEvent> events_;
    QList<QDateTime> times_;
    MatrixForm matrixForm_;
};

} // namespace plenum::ui
