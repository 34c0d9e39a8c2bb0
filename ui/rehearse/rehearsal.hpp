#pragma once

#include "ui/rehearse/stage.hpp"
#include "ui/rehearse/subject.hpp"

#include <set>

namespace plenum::ui {

/// A run that can be stepped back and restarted, with what people have typed so far. It keeps the
/// moves, and goes back by playing all but the last ones again.
class Rehearsal {
public:
    explicit Rehearsal(std::shared_ptr<const Subject> subject);

    const Subject& subject() const { return *subject_; }
    const Stage& stage() const { return *stage_; }
    /// Stays where it is for as long as the rehearsal lives.
    FormDrafts& draftsOf(int pane) { return drafts_[pane]; }

    /// Its clock runs as the computer's does, and can be put forward.
    DateTime now() const { return systemTime() + ahead_; }
    void advanceTo(DateTime time) { ahead_ += std::max(Duration(), time - now()); }

    Refusal reply(int pane, const Reply& reply);
    /// "Accept others' steps". It never overrides or repeats an answer that the role has given.
    void setObliging(int pane, bool obliging);
    bool isObliging(int pane) const { return obliging_.contains(pane); }

    /// Makes Play's next move. Otherwise says why there is none, or nothing if the run is over.
    std::optional<QString> play();

    /// The pane of the last press, or 0.
    int lastPane() const { return turns_.empty() ? 0 : turns_.back().front().pane; }
    bool canStepBack() const { return !turns_.empty(); }
    /// Undoes the last press, with all that it set off. What was typed for it is kept as a draft.
    void stepBack();
    void restart();
    /// Whether its matrix asks anything of the patient or their chart.
    bool hasPatient() const;
    const TrialChart& patient() const { return patient_; }
    void restartWith(TrialChart patient);

private:
    void reset();
    /// Those of its card that it has texts for.
    QList<Form::Input> inputsOf(const Move& move) const;
    /// Applies a move and keeps the drafts in step: an accepted text is one until it is agreed.
    Refusal apply(const Move& move);
    void oblige();

    struct Pending {
        int pane;
        Round round;
        Label label;
        QStringList keys;
    };

    std::shared_ptr<const Subject> subject_;
    QDateTime start_;
    Duration ahead_ = {};
    TrialChart patient_;
    std::unique_ptr<Stage> stage_;
    /// Each is a press, followed by the acceptances that it set off.
    std::vector<std::vector<Move>> turns_;
    std::map<int, FormDrafts> drafts_;
    std::vector<Pending> pending_;
    std::set<int> obliging_;
    Random random_{1};
};

} // namespace plenum::ui
