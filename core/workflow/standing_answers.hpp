#pragma once

#include "core/session/local_session.hpp"
#include "core/workflow/workflow.hpp"

#include <functional>

namespace plenum {

/// How long an answer lasts.
enum class Span { OneRound, Kept };

/// The answers that their own side gives again in each round, so that an unrelated step does not wipe them.
/// The engine knows nothing of this: a renewal is one more decision. Whether an answer still stands follows
/// from the labels that its seat has seen agreed since, so the same decisions rebuild the same state.
class StandingAnswers {
public:
    struct Kept {
        RoleId role;
        /// For the round in which it was last given.
        Decision decision;
        /// Of the vote with which a person gave it.
        Serial serial = 0;
    };

    /// A kept answer that came to nothing.
    struct Lapse {
        Kept answer;
        const Choice* choice;
        /// The step that ended it. Null if the case ended, or its choice left the offer.
        const Choice* cause;

        /// Its author said that they did the step, and the record does not.
        bool isOwnStep() const {
            return answer.role == choice->by && answer.decision.answer == Answer::Accepted;
        }
    };

    explicit StandingAnswers(const Workflow& workflow) : workflow_(workflow) {}

    /// A person's answer that the engine has taken. It shows that the role has seen what lapsed before, but a
    /// step of its own stays lapsed until it is answered anew or dismissed.
    void note(Kept answer, Span span);
    void noteRenewal(RoleId role, const Decision& decision);
    void dismiss(RoleId role, Serial serial);

    /// A role's oldest answer that has yet to be given in its present round, for that round. Give each before
    /// any new answer.
    std::optional<Kept> nextRenewal(const LocalSession& session);
    /// Oldest first. In a case that `isStopped`, none stands.
    std::vector<Lapse> lapsesOf(const Seat& seat, bool isStopped = false) const;

    /// For a case that keeps no journal: gives an answer, and then the renewals that it calls for. `given` is
    /// told of each.
    Refusal decide(LocalSession& session, RoleId role, const Decision& decision, Span span,
                   const std::function<void(const Kept&)>& given = {});

private:
    std::optional<Lapse> lapseOf(const Kept& answer, const Seat& seat) const;

    const Workflow& workflow_;
    /// In the order in which people gave them.
    std::vector<Kept> kept_;
};

} // namespace plenum
