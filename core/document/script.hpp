#pragma once

#include "core/workflow/standing_answers.hpp"

namespace plenum {

/// A line of `plenum run`: a step, and the round that it is meant for if it says.
struct ScriptLine {
    ScenarioStep step;
    std::optional<Round> round = {};
    Span span = Span::OneRound;
};

Result<ScriptLine> readScriptLine(std::string_view text);

/// The answer to a line, with a view for each of `seats`, of which there is at least one. `steps` is
/// how many choices had been agreed before the line. A case that is `stopped` offers nothing.
std::string stateLine(const Workflow& workflow, const std::vector<const Seat*>& seats, const Refusal& refusal,
                      std::size_t steps, const std::vector<StandingAnswers::Lapse>& lapses,
                      bool stopped = false);

/// A case driven by the JSON lines of `plenum run`. See docs/commands.md.
class ScriptedCase {
public:
    ScriptedCase(const Workflow& workflow, std::uint64_t seed)
        : workflow_(workflow), session_(*workflow.protocol, workflow.programs, seed), standing_(workflow) {}

    /// The state before any line.
    std::string opening() const { return stateLine(std::nullopt, 0); }
    /// Applies one line and returns the state after it. A refused line changes nothing.
    std::string answer(std::string_view line);

private:
    Refusal apply(std::string_view text);
    /// `round` is the one that the case was in before the line.
    std::string stateLine(const Refusal& refusal, std::size_t round) const;

    const Workflow& workflow_;
    LocalSession session_;
    StandingAnswers standing_;
};

} // namespace plenum
