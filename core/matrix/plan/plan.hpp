#pragma once

#include "core/matrix/plan/effect.hpp"
#include "core/matrix/plan/step_messages.hpp"

namespace plenum {

/// All that one label stands for: when it can be agreed, by whom, what is then said, and what changes.
struct Move {
    Label label;
    /// Null for a move that needs no person: a kept step that is undone after all, a fact that is told anew,
    /// and the end. At most one of those is possible at a time.
    const Choice* choice = nullptr;
    Expr guard = nullptr;
    RoleSet say = {};
    StepMessages messages = {};
    Update effect = {};
};

/// The rules of a matrix, as a state and the moves that change it. The encoder makes a type of them, and a
/// ledger follows them.
class Plan {
public:
    /// What amendments do to the state. Nothing makes an expression while a case runs.
    struct Amending {
        Update strike;
        Update other;
        /// Empty unless the action is a stop.
        Update extraStop;
        /// Takes its proposal away. Empty unless the table asks the chart something.
        Update taking;
    };

    /// Both must outlive it.
    Plan(const Matrix& matrix, const Vocabulary& vocabulary, Reach reach);
    Plan(const Plan&) = delete;
    Plan& operator=(const Plan&) = delete;

    const Matrix& matrix() const { return state_.matrix(); }
    const PlanState& state() const { return state_; }
    const PlanTerms& terms() const { return terms_; }
    const Effect& effect() const { return effect_; }
    /// The choices in the vocabulary's order, then those that need no person, and the end last.
    const std::vector<Move>& moves() const { return moves_; }
    const Move& operator[](Label label) const { return moves_[places_.at(label)]; }
    const Amending& amending(ActionId id) const { return amending_.at(id.index); }
    /// The action whose step or proposal a variable of the state flags, if any.
    std::optional<ActionId> flaggedBy(Name variable) const;

private:
    std::vector<Move> unattendedMoves(const Vocabulary& vocabulary, const MessageWriter& writer) const;
    Expr isOpen(const std::vector<Move>& unattended) const;
    Expr guardOf(const Choice& choice, Expr open) const;

    Arena& arena_;
    PlanState state_;
    PlanTerms terms_;
    Effect effect_;
    std::vector<Move> moves_;
    NameMap<std::size_t> places_;
    std::vector<Amending> amending_;
    NameMap<ActionId> flags_;
};

} // namespace plenum
