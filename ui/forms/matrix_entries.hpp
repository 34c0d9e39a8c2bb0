#pragma once

#include "core/workflow/view/case_view.hpp"
#include "ui/forms/form.hpp"

#include <QCoreApplication>

#include <span>

namespace plenum::ui {

/// What a role types for one of its own choices, and what becomes of it. The inputs are the action's fields;
/// and in version 2 then the reason and the time.
class MatrixEntries {
    Q_DECLARE_TR_FUNCTIONS(MatrixEntries)

public:
    /// Texts as `core` takes them.
    struct Typing {
        CaseView::Typed typed;
        /// For each field: why its date or time is in doubt, or nothing.
        QStringList troubles = {};
        /// What is wrong with the step's own time.
        QList<Remark> onTime = {};
    };

    MatrixEntries(const CaseView& view, const Choice& choice)
        : view_(view), matrix_(view.matrix()), choice_(choice) {}

    /// `born` is the patient's date of birth. Drafts are kept per action, cycle and field.
    QList<Form::Input> inputs(std::optional<Date> born) const;
    /// What the choice is accepted with at `now`, unless one of `remarks` refuses it.
    CaseView::Entries read(const QStringList& texts, DateTime now, QList<Remark>& remarks) const;
    /// The other way round.
    QStringList textsOf(const Values& inputs) const;

    static Form::Input inputFor(const Field& field);
    /// `texts` are those of the fields, the reason and the time. With no time, it is `now`.
    static Typing typingOf(std::span<const Field> fields, const QStringList& texts, DateTime now);
    /// For a reason that is needed.
    static QList<Remark> remarksOnReason(qsizetype input, const QString& text);
    /// What there is to say of entries for an action's fields, results included.
    static QList<Remark> remarksOn(const Matrix& matrix, ActionId action, const Judgement& judged,
                                   const QStringList& texts, const QStringList& troubles);

private:
    /// What the form starts from, or null.
    const Performance* corrected() const;
    QList<Remark> offersAt(DateTime time) const;

    const CaseView& view_;
    const Matrix& matrix_;
    const Choice& choice_;
};

} // namespace plenum::ui
