#pragma once

#include "core/workflow/view/amending.hpp"
#include "ui/forms/step_words.hpp"

namespace plenum::ui {

class Answers;

/// Puts what a role's seat holds into the clinic's words. The matrix gives captions only: the
/// choices are those that the role's process offers, and the values those that it was sent.
class MatrixForm {
    Q_DECLARE_TR_FUNCTIONS(MatrixForm)

public:
    MatrixForm(CaseView view, Circumstances circumstances);
    MatrixForm(const MatrixForm&) = delete;
    MatrixForm& operator=(const MatrixForm&) = delete;

    Form form() const;
    /// What the role types for a choice.
    QList<Form::Input> inputsOf(const Choice& choice) const;
    /// What the role gives when it accepts a label at `now`, unless one of `remarks` refuses it.
    CaseView::Entries read(Label label, const QStringList& texts, DateTime now, QList<Remark>& remarks) const;
    AmendmentSheet sheetFor(const RecordCommand& command, const QStringList& texts) const;
    /// What a reply does to the case at `now`. To acknowledge a concern is no act, and is not for this.
    Result<std::vector<Act>> actsFor(const Reply& reply, DateTime now) const;
    const CaseView& view() const { return present_; }
    /// An entry with that label awaits the conductor. Its card is for the one after that.
    bool isEnteredAhead(Label label) const;

    /// "Schedule, by Nurse", or to the nurse "Schedule"; "Co-sign: Prescribe". With no `reader`, it is for
    /// everyone. A `cycle` of 0 is not named.
    static QString titleOf(const Matrix& matrix, const Choice& choice, RoleId reader,
                           bool isCorrection = false, std::int64_t cycle = 0);

private:
    using Rejection = CaseView::Rejection;

    static QString nameOf(const Matrix& matrix, const Choice& choice, std::int64_t cycle);
    /// The cycle that a choice would be part of, or 0 if that goes without saying.
    std::int64_t cycleOf(const Choice& choice) const;
    /// A hand-written role asks for what its own process declares, not for the action's fields.
    const Arm* handWrittenArm(Label label) const;
    /// It would take the place of a step or a proposal.
    bool isCorrection(const Choice& choice) const;
    Form::Card cardFor(const Choice& choice, const std::vector<Rejection>& rejections,
                       Answers& answers) const;
    void showAnswers(Form::Card& card, const Choice& choice, Answers& answers) const;
    /// These three are in review_card.cpp.
    void showReview(Form::Card& card, const Choice& choice) const;
    void offerReview(Form::Card& card, const Choice& choice, const Performance& loose) const;
    QList<Form::Line> obstaclesTo(const Performance& loose, const CaseView::Entries& now) const;
    void showProposal(Form::Card& card, const Choice& choice) const;
    /// All of them, since no formula can judge one that was typed.
    void showAllergies(Form::Card& card, const Choice& choice) const;
    void showConsequence(Form::Card& card, const Choice& choice) const;
    /// Returns whether one of them calls for this correction.
    bool showObjections(Form::Card& card, const Choice& choice,
                        const std::vector<Rejection>& rejections) const;
    void place(Form::Card& card, const Choice& choice, bool isCalledFor) const;
    int rankOf(const Form::Card& card, const Choice& choice) const;
    Chip chipFor(const CaseView::Due& due, bool isNamed) const;
    Chip notice(const Form& form) const;

    /// The record is that of the case as it is. The cards are those of the case as it will be once all that
    /// awaits the conductor counts.
    CaseView present_;
    const CaseView& view_;
    Circumstances circumstances_;
    const Workflow& workflow_;
    const Matrix& matrix_;
    const Seat& seat_;
    StepWords words_;
    QStringList roleNames_;
};

} // namespace plenum::ui
