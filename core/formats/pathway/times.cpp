#include "core/base/text.hpp"
#include "core/editing/field_text.hpp"
#include "core/formats/pathway/sketch.hpp"
#include "core/formulas/clauses.hpp"

#include <algorithm>

namespace plenum {
namespace {

class TimeWriter {
public:
    TimeWriter(Sketch& sketch, std::vector<Draft::Row>& rows) : sketch_(sketch), rows_(rows) {}

    void run() {
        for (std::size_t step = 0; step < rows_.size(); ++step) {
            std::vector<Clock> clocks = sketch_.steps[step].token.clocks;
            const auto& alarm = sketch_.nodeOf(step).alarm;
            if (alarm && !sketch_.nodeOf(step).isOptional) {
                const Sketch::Token& start = sketch_.points[alarm->start];
                clocks.push_back({start.afterWaits(alarm->timer), Column::Due, start, {}});
                enter(alarm->timer, step, Column::IfLate, rolesOnPathOf(alarm->event));
            }
            // The longest wait and the nearest deadline bind.
            std::ranges::stable_sort(clocks, {}, [](const Clock& clock) {
                return clock.column == Column::Due ? clock.timer.span : -clock.timer.span;
            });
            std::ranges::for_each(clocks, [&](const Clock& clock) {
                enter(clock.timer, step, clock.column, cellFor(clock, step));
            });
            loseImpossibleDeadline(clocks, step);
        }
        for (const auto& [entry, loop] : sketch_.loops) {
            if (!loop.members.empty() && !rows_[loop.members[0]].repeat.empty()) {
                pace(entry, loop);
            }
        }
        for (const Pathway::Flow& flow : sketch_.pathway.flows) {
            if (flow.wait && !flow.wait->doubt && told_.insert(flow.wait->element).second) {
                sketch_.pathway.approximate(flow.wait->element,
                                            "No step comes after its time, so nothing waits for it.");
            }
            if (flow.due && !entered_.contains(flow.due->element)) {
                lose(*flow.due, "Its deadline is on no step, and is left out.");
            }
        }
    }

private:
    using Clock = Sketch::Clock;

    void lose(const Pathway::Timer& timer, const std::string& text) {
        told_.insert(timer.element);
        sketch_.pathway.lose(LossKind::Time, timer.element, text);
    }

    void loseImpossibleDeadline(const std::vector<Clock>& clocks, std::size_t step) {
        const auto due = std::ranges::find(clocks, Column::Due, &Clock::column);
        const auto wait = std::ranges::find(clocks, Column::NotBefore, &Clock::column);
        if (due != clocks.end() && wait != clocks.end() && due->start.last == wait->start.last &&
            due->timer.span < wait->timer.span && !wait->timer.doubt && !due->timer.doubt) {
            lose(due->timer, cat("It makes ", inQuotes(rows_[step].name),
                                 " due before its wait is over. Check what each time counts from."));
        }
    }

    /// A span that is only a reading of a name is offered, and not entered.
    void enter(const Pathway::Timer& timer, std::size_t step, Column column, const std::string& text) {
        Draft::Row& row = rows_[step];
        std::string& cell = *row.text(column);
        entered_.insert(timer.element);
        if (timer.doubt) {
            sketch_.pathway.notes[*timer.doubt].details.entries.push_back({row.id, column, text});
        } else if (column == Column::Repeat || cell.empty()) {
            cell += cat(cell.empty() ? "" : "; ", text);
            if (column != Column::IfLate && told_.insert(timer.element).second) {
                sketch_.pathway.approximate(timer.element,
                                            cat("It becomes ", inQuotes(text), " under ", headingOf(column),
                                                " of ", inQuotes(row.name), "."));
            }
        } else if (cell != text) {
            lose(timer, cat(inQuotes(row.name), " has another time under ", headingOf(column),
                            ", so this one is left out."));
        }
    }

    std::string cellFor(const Clock& clock, std::size_t step) {
        const Sketch::Point& own = sketch_.steps[step].token;
        const std::set<std::size_t>& last = clock.start.last;
        std::string span = spokenText(clock.timer.span);
        const bool isSure = sketch_.decisions.implies(own.reached, clock.start.reached);
        const std::string when = sketch_.decisions.formula(clock.start.reached);
        if (isSure && last == own.last) {
            return span;
        }
        if (last.size() == 1) {
            const Sketch::Step& anchor = sketch_.steps[*last.begin()];
            const std::string time = cat("time(", actionInFormula(anchor.id), ')');
            return isSure || anchor.token.reached == clock.start.reached
                       ? Timing{span, anchor.id}.text()
                       : cat("if(", when, ", ", time, " + ", span, ", ", time, ')');
        }
        if (last.empty() && isSure) {
            return Timing{span, "start"}.text();
        }
        if (last != own.last && !clock.timer.doubt) {
            lose(clock.timer, cat("It counts from when ", inQuotes(rows_[step].name),
                                  " becomes ready, which may be later than it should."));
        }
        return isSure || clock.column == Column::Due ? span : cat("if(", when, ", ", span, ", 0 s)");
    }

    /// Those who act once an event has happened, or with none those who record it.
    std::string rolesOnPathOf(std::size_t event) const {
        std::set<std::size_t> roles;
        const auto way = sketch_.eventWays.find(event);
        for (std::size_t step = 0; way != sketch_.eventWays.end() && step < rows_.size(); ++step) {
            if (sketch_.decisions.implies(sketch_.steps[step].token.reached, {{way->second}})) {
                roles.insert(sketch_.nodeOf(step).performers.begin(), sketch_.nodeOf(step).performers.end());
            }
        }
        if (const std::vector<std::size_t>& own = sketch_.pathway.nodes[event].performers; roles.empty()) {
            roles.insert(own.begin(), own.end());
        }
        return join(roles, ", ", [this](std::size_t role) { return sketch_.pathway.roles[role]; });
    }

    /// A wait on the way back, or before the head of each cycle, says when the next one is due, and that it
    /// must not be sooner.
    void pace(std::size_t entry, const Sketch::Loop& loop) {
        const std::size_t head = loop.members[0];
        std::vector<std::pair<Clock, bool>> pauses = loop.pauses;
        for (const Clock& clock : sketch_.steps[head].token.clocks) {
            if (clock.column == Column::NotBefore && std::ranges::count(clock.loops, entry) > 0) {
                pauses.emplace_back(clock, true);
            }
        }
        bool isPaced = std::ranges::any_of(
            loop.clauses, [](const std::string& clause) { return clause.starts_with("every"); });
        for (const auto& [clock, isOnEveryWay] : pauses) {
            if (std::exchange(isPaced, true)) {
                lose(clock.timer, "Its loop has another time between rounds, so this one is left out.");
                continue;
            }
            const std::size_t last = clock.start.last.empty() ? head : *clock.start.last.rbegin();
            const bool isMember = last != head && std::ranges::count(loop.members, last) > 0;
            const Timing timing{spokenText(clock.timer.span),
                                isMember ? std::optional(rows_[last].id) : std::nullopt};
            enter(clock.timer, head, Column::Repeat,
                  cat("every ", timing.text(), "; at least ", timing.span, " apart"));
            if (!isOnEveryWay && !clock.timer.doubt) {
                lose(clock.timer,
                     "It lies on only one of the ways round its loop. Here it says when every round is due.");
            }
        }
    }

    Sketch& sketch_;
    std::vector<Draft::Row>& rows_;
    std::set<std::string>& told_ = sketch_.toldTimers;
    /// The timers that have met a step.
    std::set<std::string> entered_;
};

} // namespace

void enterTimes(Sketch& sketch, std::vector<Draft::Row>& rows) {
    TimeWriter(sketch, rows).run();
}

} // namespace plenum
