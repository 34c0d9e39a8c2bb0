#pragma once

#include "core/workflow/local_case.hpp"
#include "core/workflow/standing_answers.hpp"
#include "ui/forms/matrix_form.hpp"
#include "ui/rehearse/stage.hpp"

namespace plenum::ui {

/// A case of a matrix, with a pane per role. A pane's id is its role's number.
class MatrixStage final : public Stage {
    Q_DECLARE_TR_FUNCTIONS(MatrixStage)

public:
    MatrixStage(const Workflow& workflow, const QDateTime& start, Clock clock, TrialChart patient = {});

    QList<Pane> panes() const override;
    const Seat& seat(int pane) const override { return session_.seat({pane}); }
    Form form(int pane) const override;
    QList<Form::Input> inputs(int pane, Label label) const override;
    QList<Remark> check(int pane, Label label, const QStringList& texts) const override;
    AmendmentSheet sheetFor(int pane, const RecordCommand& command, const QStringList& texts) const override;
    Refusal apply(const Move& move) override;
    std::vector<Label> othersSteps(int pane) const override;
    Suggestion suggest(const std::map<int, FormDrafts>& drafts, Random& random) const override;
    QList<Chip> progress() const override;
    SequenceChart chart() const override;
    Agreement agreement() const override;
    const QList<Event>& timeline() const override { return timeline_; }
    std::vector<const Type*> placesIn(const Protocol& protocol, RoleId role) const override;
    NameSet openLabels() const override;
    bool hasClock() const override { return matrix_.version.isSecond(); }
    std::optional<DateTime> nextDue(DateTime now) const override;
    std::optional<Scenario> scenario() const override;

private:
    /// Kept until the next move, since a keystroke asks for it.
    const MatrixForm& formOf(RoleId role) const;
    /// The case as a role that a person plays sees it, for what is public: statuses and answers.
    const CaseView& publicView() const { return formOf(witness_).view(); }
    QString titleOf(Label label) const;
    QString amendmentText(const Amendment& amendment) const;
    Refusal make(RoleId role, const Act& act, const QDateTime& time);
    void noteStep(const RunningCase::Input& input);
    void noteAgreements(const QDateTime& time);
    /// These three are in matrix_play.cpp, with `suggest`.
    int preferenceFor(const Choice& choice) const;
    const Choice* choiceToPlay(Random& random) const;
    Suggestion performance(const Choice& choice, const FormDrafts& drafts, Random& random) const;

    const Workflow& workflow_;
    const Matrix& matrix_;
    RoleId witness_{1};
    DateTime start_;
    Clock clock_;
    TrialChart patient_;
    LocalCase case_;
    const LocalSession& session_;
    QList<QDateTime> times_;
    QList<Event> timeline_;
    Reply lastReply_;
    std::vector<ScenarioStep> steps_;
    mutable std::map<RoleId, MatrixForm> forms_;
};

} // namespace plenum::ui
