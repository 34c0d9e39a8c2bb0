#pragma once

#include "core/matrix/plan/plan.hpp"
#include "core/session/seat.hpp"

namespace plenum {

/// One finished round, as a role was told it. A journal keeps these, so that a record can be read with no
/// engine.
struct Told {
    Round round;
    /// Null if the round was a restart.
    Label label = {};
    Message::Restart restart = {};
    /// The three messages of a `StepMessages`, each as far as the role was sent it.
    std::optional<Value> entries = {};
    std::optional<Value> confided = {};
    std::optional<Value> news = {};
    /// When it was agreed here.
    DateTime at = {};
};

/// Reads a seat's record round by round.
class RoundReader {
public:
    /// The next round whose messages have all arrived. It is always the same seat.
    std::optional<Told> next(const Seat& seat, const Plan& plan);
    /// Whether there is such a round.
    bool hasNext(const Seat& seat) const;

private:
    std::size_t round_ = 0;
    std::size_t entry_ = 0;
};

} // namespace plenum
