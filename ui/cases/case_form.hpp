#pragma once

#include "core/cases/role_view.hpp"
#include "ui/forms/matrix_form.hpp"

namespace plenum::ui {

/// One person's view of a stored case, as plain data. It is good until the case next changes.
class CaseForm {
    Q_DECLARE_TR_FUNCTIONS(CaseForm)

public:
    using StationNames = std::function<QString(const StationKey&)>;

    /// `people` are all who have an account here.
    CaseForm(RoleView roleView, Person person, std::vector<Person> people, StationNames nameOf, Clock clock);
    CaseForm(const CaseForm&) = delete;
    CaseForm& operator=(const CaseForm&) = delete;

    const RoleView& roleView() const { return roleView_; }
    const MatrixForm& matrixForm() const { return matrixForm_; }
    /// It has no cards if the person cannot answer, and then says why.
    Form form() const;
    QList<Form::Entry> history() const;

private:
    Circumstances circumstances() const;
    Circumstances::Author authorOf(const CaseEvent* event) const;
    void addSuspended(Form& form) const;
    /// Those that only the summary knows, such as that the whole case was stopped.
    void addConcerns(Form& form) const;
    void warnOfStaffing(Form::Card& card, const std::vector<RoleId>& leftEmpty) const;
    void showOwnAnswer(Form::Card& card) const;
    void offerSigningHere(Form::Card& card) const;
    void showPending(Form::Card& card) const;
    /// What the network has to do with the state of things, if anything.
    Chip transitNotice() const;

    RoleView roleView_;
    Person person_;
    std::vector<Person> people_;
    StationNames nameOf_;
    std::vector<CaseEvent> events_;
    Clock clock_;
    MatrixForm matrixForm_;
};

} // namespace plenum::ui
