#include "core/editing/field_text.hpp"
#include "core/formulas/clauses.hpp"
#include "core/hazards/case_hazards.hpp"

#include <ranges>

namespace plenum {
namespace {

/// The loops around `member` that `id` is not in, the innermost first.
auto loopsWithout(const Matrix& matrix, ActionId member, ActionId id) {
    return matrix[member].loops |
           std::views::take_while([&matrix, id](ActionId head) { return !matrix.isIn(id, head); });
}

/// The action of a loop that `id` is not in, if a name in its condition stands for a field or a step of one.
std::optional<ActionId> memberNamedBy(const Formula::Mention& name, const Matrix& matrix, ActionId id) {
    const Reference named = matrix.referent(name.value->name);
    const bool isOfLoop = named.kind != Reference::Cycle && !loopsWithout(matrix, named.action, id).empty();
    return isOfLoop ? std::optional(named.action) : std::nullopt;
}

/// That the loop whose cycle is at its end in the premises expects another.
void assumeGoesOn(Premises& premises, const Matrix& matrix) {
    Arena& arena = premises.arena();
    const ActionId head = premises.action();
    const Repeat& repeat = matrix[head].repeat.value();
    premises.assumeNeeded();
    premises.assume(premises.hasStep(head));
    if (repeat.until) {
        premises.assume(arena.negation(premises(repeat.until)));
    }
    if (repeat.times) {
        premises.assume(
            arena.apply(Op::Less, {premises(Reference{Reference::Cycle, head}), premises(repeat.times)}));
    }
    for (const ActionId ending : repeat.untilDone) {
        premises.assume(arena.negation(premises(Reference{Reference::Done, ending})));
    }
}

CellText runningThrough(const Draft::Row& head, const Action& last) {
    std::vector<RepeatClause> clauses = repeatClausesIn(head.repeat);
    const auto through = std::ranges::find(clauses, RepeatClause::Through, &RepeatClause::kind);
    if (through == clauses.end()) {
        clauses.insert(clauses.begin(), {RepeatClause::Through, actionInFormula(last.id)});
    } else {
        through->value += ", " + actionInFormula(last.id);
    }
    return {{head.number, headingOf(Column::Repeat)}, repeatCell(clauses)};
}

/// A condition with each name from a loop said to be of its last cycle; but with `isEver`, `done(X)` of any.
std::string ofFinishedLoops(const Formula& condition, const Matrix& matrix, ActionId id, bool isEver) {
    std::string text = condition.text;
    for (const Formula::Mention& name : condition.plainNames | std::views::reverse) {
        if (!memberNamedBy(name, matrix, id)) {
            continue;
        }
        const std::string written = text.substr(name.start, name.size);
        const Reference named = matrix.referent(name.value->name);
        const std::string action = actionInFormula(matrix[named.action].id);
        text.replace(name.start, name.size,
                     named.kind == Reference::Done ? cat(isEver ? "ever(" : "last(", action, ')')
                                                   : cat("last(", written, ')'));
    }
    return text;
}

} // namespace

void CaseHazards::findWaitForLoop(ActionId id) {
    const Action& action = matrix_[id];
    if (!action.condition) {
        return;
    }
    const Formula& condition = *std::ranges::find(action.formulas, Column::Condition, &Formula::column);
    std::set<ActionId> asked;
    for (const Formula::Mention& name : condition.plainNames) {
        const auto member = memberNamedBy(name, matrix_, id);
        if (!member) {
            continue;
        }
        for (const ActionId head : loopsWithout(matrix_, *member, id)) {
            if (!asked.insert(head).second) {
                continue;
            }
            Premises premises(inquiry_.findings(), head, Premises::EndOfCycle);
            assumeGoesOn(premises, matrix_);
            const Inquiry::Finding found = inquiry_.findCase(premises, premises(action.condition));
            const Phrase claim = phrase("the loop of %1 can go on while the condition of %2 holds",
                                        inQuotes(matrix_[head].name), inQuotes(action.name));
            if (found.outcome == Solution::Unanswered) {
                reportUnanswered(id, Column::Condition, claim);
            } else if (found.outcome == Solution::Found) {
                const Phrase waits =
                    phrase("As it stands, it waits until the loop of %1 has ended, and sees only the last "
                           "cycle, though its condition can hold sooner",
                           inQuotes(matrix_[head].name));
                problems_.push_back(askAboutWaiting(id, condition, *member,
                                                    forExample(waits, action.condition, found.values)));
            }
            if (found.outcome != Solution::Impossible) {
                return;
            }
        }
    }
}

Problem CaseHazards::askAboutWaiting(ActionId id, const Formula& condition, ActionId member,
                                     const Phrase& shown) {
    const Action& action = matrix_[id];
    const std::string ever = ofFinishedLoops(condition, matrix_, id, true);
    const std::string last = ofFinishedLoops(condition, matrix_, id, false);
    std::vector<Rewrite> answers;
    std::vector<Phrase> remedies;
    Rewrite joining{phrase("Yes, in each cycle"), {}};
    for (const ActionId head : loopsWithout(matrix_, member, id)) {
        joining.cells.push_back(runningThrough(rowOf(head), action));
    }
    if (tryOut(joining) == SideEffect::None) {
        answers.push_back(joining);
    }
    remedies.push_back(phrase("If it is, add %1 to that loop's through.", action.id));
    if (ever != last) {
        answers.push_back({phrase("No, after the loop, if that was done in any cycle"),
                           {withFormula(rowOf(id), condition, ever)}});
        remedies.push_back(phrase("To go by any cycle once the loop has ended, write %1.", ever));
    }
    // By the last cycle, it may never be needed.
    if (!inquiry_.findings().setAside.contains(id)) {
        answers.push_back({phrase("No, after the loop, if this holds in its last cycle"),
                           {withFormula(rowOf(id), condition, last)}});
        remedies.push_back(phrase("To go by the last cycle, write %1.", last));
    }
    return hazard("waits-for-loop", phrase("Is %1 meant for each cycle? %2", inQuotes(action.name), shown),
                  joined(remedies), cellOf(action, Column::Condition), std::move(answers));
}

} // namespace plenum
