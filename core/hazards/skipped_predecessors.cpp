#include "core/base/limits.hpp"
#include "core/editing/field_text.hpp"
#include "core/expr/arithmetic.hpp"
#include "core/hazards/case_hazards.hpp"

#include <ranges>

namespace plenum {
namespace {

/// What a part of a condition says of a predecessor's step, if that is all that it says: that there is one
/// with its values, or that there is not.
std::optional<bool> saysItIsDone(Expr part, const Matrix& matrix, const Action& action) {
    if ((part->op != Op::Given && part->op != Op::Equal) || part->operands[0]->op != Op::Variable) {
        return std::nullopt;
    }
    const Reference named = matrix.referent(part->operands[0]->name);
    if (std::ranges::count(action.predecessors, named.action) == 0) {
        return std::nullopt;
    }
    if (part->op == Op::Given) {
        return true;
    }
    const Value& other = part->operands[1]->value;
    const bool isOfStep =
        named.kind == Reference::Done || named.kind == Reference::Ever || named.kind == Reference::Omitted;
    return isOfStep && other.is<bool>() ? std::optional(other.isTrue() != (named.kind == Reference::Omitted))
                                        : std::nullopt;
}

/// Whether a part of a condition says that a predecessor was not done, as `omitted(X)` and `not done(X)` do.
/// It `helps` the condition by holding, or else by failing.
bool speaksOfAbsence(Expr part, bool helps, const Matrix& matrix, const Action& action) {
    return part->op == Op::Not ? speaksOfAbsence(part->operands[0], !helps, matrix, action)
                               : saysItIsDone(part, matrix, action) == !helps;
}

/// A condition without the ways to meet it that speak of an absence. Those are meant.
Expr withoutAbsence(Expr part, bool helps, const Matrix& matrix, const Action& action) {
    Arena& arena = *matrix.arena;
    if (speaksOfAbsence(part, helps, matrix, action)) {
        return arena.truth(!helps);
    }
    if (part->op != Op::Not && part->op != Op::And && part->op != Op::Or) {
        return part;
    }
    std::vector<Expr> operands;
    std::vector<Expr> absences;
    for (const Expr operand : part->operands) {
        operands.push_back(withoutAbsence(operand, helps != (part->op == Op::Not), matrix, action));
        if (part->op == (helps ? Op::Or : Op::And) && speaksOfAbsence(operand, helps, matrix, action)) {
            absences.push_back(helps ? operand : arena.negation(operand));
        }
    }
    // Where an absence is enough, it does not matter what else would be.
    const Expr rest = arena.rebuilt(part, std::move(operands));
    return helps ? arena.all({rest, arena.negation(arena.any(absences))})
                 : arena.any({rest, arena.any(absences)});
}

/// Whether an expression has no value while a variable has none, whichever way its `if`s go.
bool isMissingWithout(Expr expr, Name variable) {
    std::unordered_map<Expr, bool> found;
    return fold(expr, found, [&](Expr node) {
        const auto isMissing = [&](Expr operand) { return found.at(operand); };
        if (node->op == Op::If) {
            // This is how a band begins.
            const Expr test = node->operands[0];
            return isMissing(node->operands[2]) &&
                   (isMissing(node->operands[1]) || (test->op == Op::Given && isMissing(test->operands[0])));
        }
        if (node->operands.empty()) {
            return node->op == Op::Variable ? node->name == variable : node->value.is<Missing>();
        }
        return isArithmetic(node->op) && std::ranges::any_of(node->operands, isMissing);
    });
}

/// Its condition plainly fails while `earlier` is not done.
bool needsDoingOf(const Matrix& matrix, const Action& action, ActionId earlier) {
    return std::ranges::any_of(conjunctsOf(action.condition), [&](Expr part) {
        return std::ranges::any_of(variablesOf(part), [&](Name name) {
            const Reference named = matrix.referent(name);
            const auto isVoided = [&](Expr side) { return isMissingWithout(side, name); };
            return named.action == earlier &&
                   (named.kind == Reference::Value
                        ? isComparison(part->op) && std::ranges::any_of(part->operands, isVoided)
                        : saysItIsDone(part, matrix, action) == true && named.kind != Reference::Omitted);
        });
    });
}

/// It is in a loop, and `id` is in none of those around it.
bool isInLoopBefore(const Matrix& matrix, ActionId earlier, ActionId id) {
    return !matrix[earlier].loops.empty() && !matrix.isIn(id, matrix[earlier].loops.back());
}

/// That one of an action's predecessors was done, as its condition would say it.
std::string anyWasDone(const Matrix& matrix, ActionId id) {
    const Action& action = matrix[id];
    const std::string any = join(action.predecessors, " or ", [&](ActionId before) {
        const std::vector<ActionId>& loops = matrix[before].loops;
        const bool isInCycle = loops.empty() || matrix.isIn(id, loops[0]);
        // `ever` looks back over the whole case, and so past the cycle that the two share.
        return cat(isInCycle                            ? "done("
                   : isInLoopBefore(matrix, before, id) ? "ever("
                                                        : "last(",
                   actionInFormula(matrix[before].id), ')');
    });
    return action.predecessors.size() > 1 && action.condition ? cat('(', any, ')') : any;
}

CellText goingAhead(const Draft::Row& row) {
    const std::string_view own = filledIn(row, Column::Condition);
    return {{row.number, headingOf(Column::Condition)}, own.empty() ? "always" : cat("always if ", own)};
}

/// Those of which the same question would be asked once `skipped` can be skipped.
std::vector<ActionId> exposedBy(const Matrix& matrix, ActionId last, const std::set<ActionId>& skipped,
                                const std::set<ActionId>& asked) {
    std::vector<ActionId> exposed;
    std::ranges::copy_if(matrix[last].successors, std::back_inserter(exposed), [&](ActionId next) {
        const Action& action = matrix[next];
        return !action.goesAhead && !asked.contains(next) && !skipped.contains(next) &&
               std::ranges::all_of(action.predecessors, [&](ActionId before) {
                   return (skipped.contains(before) || !isDoneOnceSettled(matrix[before])) &&
                          !needsDoingOf(matrix, action, before);
               });
    });
    return exposed;
}

} // namespace

std::optional<Phrase> CaseHazards::findSkippedPredecessors(ActionId id) {
    const Action& action = matrix_[id];
    const auto isSure = [&](ActionId before) {
        return isDoneOnceSettled(matrix_[before]) || needsDoingOf(matrix_, action, before);
    };
    if (action.goesAhead || action.predecessors.empty() || std::ranges::any_of(action.predecessors, isSure)) {
        return std::nullopt;
    }
    Premises premises(inquiry_.findings(), id);
    premises.assumeNeeded();
    premises.assume(action.condition ? premises(withoutAbsence(action.condition, true, matrix_, action))
                                     : nullptr);
    std::vector<std::string> names;
    std::vector<Expr> conditions{action.condition};
    for (const ActionId before : action.predecessors) {
        const Action& earlier = matrix_[before];
        premises.assume(arena_.negation(premises(Reference{Reference::Done, before})));
        if (const Reference ever{Reference::Ever, before};
            matrix_.derived.contains(ever) && action.condition &&
            std::ranges::count(variablesOf(action.condition), matrix_.variableOf(ever)) > 0) {
            premises.assume(arena_.negation(premises(ever)));
        }
        // A loop is meant to be stopped, so that alone is no reason to ask about what follows it.
        if (!earlier.optional && !earlier.cancellers.empty()) {
            premises.assume(
                arena_.any({premises(Reference{Reference::Omitted, before}),
                            arena_.negation(premises.isNeeded(before, ownStopsOf(matrix_, earlier)))}));
        }
        names.push_back(inQuotes(earlier.name));
        conditions.push_back(earlier.condition);
    }
    const Inquiry::Finding found = inquiry_.findCase(premises);
    if (found.outcome == Solution::Unanswered) {
        reportUnanswered(
            id, Column::Predecessors,
            phrase("%1 can be needed without %2 being done", inQuotes(action.name), anyOf(names)));
    }
    if (found.outcome != Solution::Found) {
        return std::nullopt;
    }
    return phrase(names.size() == 1 ? Template("If %1 is not done, is %2 needed? %3")
                                    : Template("If none of %1 is done, is %2 needed? %3"),
                  listed(names), inQuotes(action.name),
                  forExample(phrase("As it stands, it is needed"), arena_.all(conditions), found.values));
}

/// To skip it would raise the same question about what follows it, so each way answers for those too.
std::vector<Rewrite> CaseHazards::waysToSkip(ActionId id, const std::set<ActionId>& asked) {
    Premises premises(inquiry_.findings(), id);
    premises.assumeNeeded();
    std::vector<Expr> done;
    for (const ActionId before : matrix_[id].predecessors) {
        done.push_back(isInLoopBefore(matrix_, before, id) ? nullptr
                                                           : premises(Reference{Reference::Done, before}));
    }
    if (inquiry_.findCase(premises, arena_.any(done)).outcome == Solution::Impossible) {
        return {};
    }
    const auto skipping = [this](ActionId each) { return withTest(rowOf(each), anyWasDone(matrix_, each)); };
    Rewrite alone{phrase("No, skip it"), {skipping(id)}};
    const std::vector<ActionId> next = exposedBy(matrix_, id, {id}, asked);
    if (next.empty()) {
        return {alone};
    }
    alone.title = phrase("No, skip it, but not what follows it");
    std::ranges::transform(next, std::back_inserter(alone.cells),
                           [this](ActionId each) { return goingAhead(rowOf(each)); });

    Rewrite together;
    std::set<ActionId> skipped{id};
    for (std::vector open{id}; !open.empty();) {
        const ActionId last = open.back();
        open.pop_back();
        together.cells.push_back(skipping(last));
        for (const ActionId each : exposedBy(matrix_, last, skipped, asked)) {
            skipped.insert(open.emplace_back(each));
        }
    }
    together.title = skipped.size() == 2
                         ? phrase("No, skip it and %1", inQuotes(matrix_[next[0]].name))
                         : phrase("No, skip it and the %1 actions after it", skipped.size() - 1);
    return {together, alone};
}

void CaseHazards::askAboutSkipped(const std::map<ActionId, Phrase>& questions) {
    const auto rows = questions | std::views::keys;
    const std::set<ActionId> asked(rows.begin(), rows.end());
    std::size_t count = 0;
    for (const auto& [id, question] : questions) {
        const Action& action = matrix_[id];
        // Each may have to look at all that follows it. The later ones get theirs as the first are answered.
        std::vector<Rewrite> answers =
            ++count <= limits::suggestions ? waysToSkip(id, asked) : std::vector<Rewrite>();
        std::vector<ActionId> optional;
        std::ranges::copy_if(action.predecessors, std::back_inserter(optional),
                             [this](ActionId each) { return matrix_[each].optional; });
        // A case does not wait for an optional action, and may then be complete before that is offered.
        std::erase_if(answers, [&](Rewrite& answer) {
            if (optional.empty() || tryOut(answer) != SideEffect::NewProblem) {
                return false;
            }
            for (const ActionId each : optional) {
                answer.cells.emplace_back(cellOf(matrix_[each], Column::Optional), "");
                if (matrix_[each].omitters.empty()) {
                    answer.cells.emplace_back(cellOf(matrix_[each], Column::MayOmit), "yes");
                }
            }
            answer.title = phrase("%1; and wait until %2 is done or omitted", answer.title,
                                  inQuotes(matrix_[optional[0]].name));
            return tryOut(answer) != SideEffect::None;
        });
        answers.push_back({phrase("Yes, it goes ahead"), {goingAhead(rowOf(id))}});
        const Phrase ifSo = phrase("If it is, write %1 there, or move the link to After.",
                                   inQuotes(answers.back().cells[0].second));
        problems_.push_back(
            hazard("follows-skipped", question,
                   answers.size() > 1 || count > limits::suggestions
                       ? joined({phrase("If not, add %1 to its Condition.", anyWasDone(matrix_, id)), ifSo})
                       : phrase("If it is, make its Condition %1.", inQuotes(answers.back().cells[0].second)),
                   cellOf(action, Column::Predecessors), answers));
    }
}

} // namespace plenum
