#pragma once

#include "core/workflow/case_view.hpp"
#include "ui/forms/form.hpp"

#include <QCoreApplication>
#include <QDateTime>

namespace plenum::ui {

class Answers;

/// Puts what a role's seat holds into the clinic's words. The matrix gives captions only: the
/// choices are those that the role's process offers, and the values those that it was sent.
class MatrixForm {
    Q_DECLARE_TR_FUNCTIONS(MatrixForm)

public:
    /// `times` has the moment at which each round was agreed. A real case also has who did it, in
    /// `people`, and may last for days, so its times are shown with their dates.
    MatrixForm(const Workflow& workflow, const Seat& seat, const QList<QDateTime>& times,
               QStringList people = {});

    Form form() const;
    /// What the role types for a choice. Drafts are kept per action and field.
    QList<Form::Input> inputsOf(const Choice& choice) const;
    /// The values that the role gives when it accepts a label, as far as `remarks` stays empty.
    Values read(Label label, const QStringList& texts, QList<Remark>& remarks) const;
    const CaseView& view() const { return view_; }

    static Form::Input inputFor(const Field& field);
    /// "Nurse does Schedule", or to the nurse "You do Schedule".
    static QString titleOf(const Matrix& matrix, const Choice& choice, RoleId reader, bool again);

private:
    using Rejection = CaseView::Rejection;

    /// A hand-written role asks for what its own process declares, not for the action's fields.
    const Arm* handWrittenArm(Label label) const;
    Form::Card cardFor(const Choice& choice, const std::vector<Rejection>& rejections,
                       Answers& answers) const;
    QString consequenceOf(ActionId action) const;
    Chip notice(const Form& form) const;
    QList<Form::Entry> record() const;
    QList<Form::Line> linesOf(const std::vector<const CaseView::Performance*>& performances) const;
    QString timeOf(Round round) const;

    const Workflow& workflow_;
    const Matrix& matrix_;
    const Seat& seat_;
    const QList<QDateTime>& times_;
    QStringList people_;
    CaseView view_;
    QStringList roleNames_;
};

} // namespace plenum::ui
