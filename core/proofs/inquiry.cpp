#include "core/proofs/inquiry.hpp"

#include "core/expr/decimals.hpp"
#include "core/expr/substitution.hpp"
#include "core/matrix/judging/limit_explanation.hpp"
#include "core/proofs/sample.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// Parts of a demand that share no field can each be met by itself. Those that bounds show to hold are left
/// out.
std::vector<Demand> partsOf(const Premises& premises, const Demand& demand) {
    Arena& arena = premises.arena();
    const Question known = premises.questionFor(nullptr);
    BoundsFinder boundsOf(known.bounds);
    std::vector<Demand> parts;
    for (const Expr rule : conjunctsOf(demand.limit)) {
        if (boundsOf(rule).isSurelyTrue()) {
            continue;
        }
        const Demand alone(arena, rule, demand.own);
        const auto joined = std::ranges::stable_partition(parts, [&](const Demand& other) {
            return std::ranges::find_first_of(other.own, alone.own) == other.own.end();
        });
        std::vector<Expr> rules;
        std::ranges::transform(joined, std::back_inserter(rules), &Demand::limit);
        rules.push_back(rule);
        parts.erase(joined.begin(), joined.end());
        parts.emplace_back(arena, arena.all(rules), demand.own);
    }
    return parts;
}

Expr withEntries(Arena& arena, const Demand& demand, const Solution& entries) {
    Substitution entered(arena);
    for (const auto& [variable, value] : entries.values) {
        entered.set(variable, arena.constant(value));
    }
    return entered(demand.formula);
}

FieldOf fieldsIn(const Premises& premises) {
    return [&premises](Name variable) -> const Field& { return premises.fieldOf(variable); };
}

bool allHold(const std::vector<Expr>& facts, const Valuation& values) {
    Evaluator evaluate(values);
    return std::ranges::all_of(facts, [&](Expr fact) { return evaluate.holds(fact); });
}

bool roundsAnything(const Question& question) {
    std::unordered_map<Expr, bool> rounds;
    const auto test = [&](Expr root) {
        return fold(root, rounds, [&](Expr node) {
            return (node->op >= Op::Round && node->op <= Op::Ceiling) ||
                   std::ranges::any_of(node->operands, [&](Expr part) { return rounds.at(part); });
        });
    };
    return test(question.forbidden) || std::ranges::any_of(question.facts, test);
}

} // namespace

/// Each unanswered question has cost the solver's whole limit, so after a few, none is asked.
Solution Inquiry::ask(Arena& arena, const Question& question, bool wantsDecimals) {
    constexpr int patience = 12;
    BoundsFinder boundsOf(question.bounds);
    if (std::ranges::any_of(question.facts, [&](Expr fact) { return boundsOf(fact).isSurelyFalse(); })) {
        return {Solution::Impossible};
    }
    return solver_.defeats() >= patience ? Solution()
           : wantsDecimals               ? solveInDecimals(solver_, arena, question)
                                         : solver_.solve(question);
}

/// The solver's values, and then others near them or at the ends of their ranges, until some do.
std::optional<Valuation> Inquiry::bearOut(const Premises& premises, const Question& question,
                                          const Solution& rough) {
    constexpr int attempts = 300;
    constexpr int fewPlaces = 3;
    const auto& first = rough.values.empty() ? rough.guess : rough.values;
    for (int attempt = 0; attempt < (first.empty() ? 1 : attempts); ++attempt) {
        Valuation values;
        for (auto [variable, value] : first) {
            const Field& field = premises.fieldOf(variable);
            if (const std::size_t way =
                    attempt < 2 || !field.isNumeric() || !value.isGiven() ? 0 : random_.below(5);
                way > 0) {
                const Value& end = way == 1 ? field.low : field.high;
                value = way < 3 && end.isGiven() ? end : guessFor(field, TrialCase::time, false, random_);
            } else if (const auto* number = value.as<Number>();
                       number && (attempt != 1 || !number->isDecimal())) {
                value = {number->rounded(field.places().value_or(fewPlaces))};
            }
            values.set(variable, value);
        }
        premises.recalculate(values);
        if (allHold(question.facts, values)) {
            return values;
        }
    }
    return std::nullopt;
}

void Inquiry::describeNearest(Premises& premises) const {
    constexpr std::size_t shortTable = 24;
    constexpr std::size_t nearRows = 4;
    premises.describe(matrix().placeOf(premises.action()) < shortTable ? SIZE_MAX : nearRows);
}

/// Without a budget, a chain in which every row needs this would take time by the square of its length.
bool Inquiry::describeWhole(Premises& premises) {
    constexpr std::size_t budget = 40'000;
    const std::size_t before = premises.size();
    if (factsOfChains_ < budget) {
        premises.describe(SIZE_MAX);
    }
    factsOfChains_ += premises.size() - before;
    return premises.size() > before;
}

std::optional<Valuation> Inquiry::findInTrial(const Premises& premises, Expr goal) {
    Arena& arena = premises.arena();
    const bool hasGotHere = trial_.reach(matrix().placeOf(premises.action()));
    if (!trial_.reach(premises.horizon() + 1)) {
        return std::nullopt;
    }
    Valuation values;
    std::vector<Expr> beginning{goal};
    for (const auto& [variable, reference] : premises.references()) {
        const Value value = trial_.valueOf(reference);
        values.set(variable, value);
        if (!reference.isGivenWithStep() && matrix().placeOf(reference.action) <= premises.horizon()) {
            beginning.push_back(arena.apply(Op::Same, {arena.variable(variable), arena.constant(value)}));
        }
    }
    if (hasGotHere && allHold(premises.questionFor(goal).facts, values)) {
        return values;
    }
    Finding found = findAsDescribed(premises, arena.all(beginning));
    return found.outcome == Solution::Found ? std::optional(std::move(found.values)) : std::nullopt;
}

Inquiry::Finding Inquiry::findCase(Premises& premises, Expr goal) try {
    describeNearest(premises);
    Finding found = findAsDescribed(premises, goal);
    if (found.outcome == Solution::Impossible || premises.isWhole()) {
        return found;
    }
    if (auto values = findInTrial(premises, goal)) {
        return {Solution::Found, std::move(*values)};
    }
    if (describeWhole(premises)) {
        found = findAsDescribed(premises, goal);
    }
    found.isInDoubt = !premises.isWhole();
    return found;
} catch (const NumberTooLarge&) {
    return {Solution::Unanswered};
}

Inquiry::Finding Inquiry::findAsDescribed(const Premises& premises, Expr goal) {
    Question question = premises.questionFor(goal);
    for (const bool isCoarse : {true, false}) {
        question.isCoarse = isCoarse || premises.isTooSteep();
        const Solution solution = ask(premises.arena(), question, !question.isCoarse);
        if (solution.outcome == Solution::Impossible) {
            return {Solution::Impossible};
        }
        if (auto values = bearOut(premises, question, solution)) {
            return {Solution::Found, std::move(*values)};
        }
    }
    return {Solution::Unanswered};
}

Inquiry::Finding Inquiry::askOfAllEntries(const Premises& premises, const Demand& demand, Expr unmet) {
    Arena& arena = premises.arena();
    Question question = premises.questionFor(unmet);
    std::ranges::transform(demand.own, std::back_inserter(question.free), &Field::variable);
    question.forbidden = demand.formula;
    // With products of variables and rounding as well as a quantifier, the solver can run for hours and heed
    // no limit.
    question.isCoarse = roundsAnything(question) || premises.isTooSteep();
    question.forbidden = withRoom(arena, fieldsIn(premises), demand);
    if (ask(arena, question).outcome == Solution::Impossible) {
        return {Solution::Impossible};
    }
    question.forbidden = demand.formula;
    const Solution stuck = ask(arena, question, true);
    Finding finding{stuck.outcome == Solution::Found ? Solution::Found : Solution::Unanswered};
    std::ranges::for_each(stuck.values,
                          [&](const auto& entry) { finding.values.set(entry.first, entry.second); });
    return finding;
}

/// It looks for a case that none of the entries tried so far will do for, and then for entries that will. Few
/// entries cover all cases, if any do, so this seldom needs a question about all entries at once.
Inquiry::Finding Inquiry::findDeadEndOfPart(Premises& premises, const Demand& demand) {
    constexpr int mostEntries = 12;
    constexpr std::size_t mostFieldsForObvious = 4;
    Arena& arena = premises.arena();
    Expr met = arena.truth(false);
    // Along a chain, the obvious entries make the same question of every row, and the solver is asked it
    // once.
    const int obviousTry = premises.isWhole() ? 1 : 0;
    for (int tried = 0; tried < mostEntries; ++tried) {
        if (tried == obviousTry && demand.own.size() <= mostFieldsForObvious) {
            met = arena.any({met, metByObviousEntry(arena, fieldsIn(premises), demand)});
        }
        Finding uncovered = findCase(premises, arena.negation(met));
        if (uncovered.outcome == Solution::Impossible) {
            return uncovered;
        }
        const Solution entries =
            uncovered.outcome == Solution::Found
                ? meetDemand(arena, solver_, demand, uncovered.values, TrialCase::time, random_)
                : Solution();
        if (entries.outcome == Solution::Impossible) {
            return uncovered;
        }
        if (entries.outcome == Solution::Found) {
            met = arena.any({met, withEntries(arena, demand, entries)});
        } else if (tried > 0) {
            break;
        }
    }
    const Finding found = askOfAllEntries(premises, demand, arena.negation(met));
    return found.outcome != Solution::Impossible && describeWhole(premises)
               ? askOfAllEntries(premises, demand, arena.negation(met))
               : found;
}

Inquiry::Finding Inquiry::findDeadEnd(Premises& premises, const Demand& demand) try {
    describeNearest(premises);
    Finding worst{Solution::Impossible};
    for (const Demand& part : partsOf(premises, demand)) {
        Finding finding = findDeadEndOfPart(premises, part);
        if (finding.outcome == Solution::Found) {
            return finding;
        }
        worst.outcome = finding.outcome == Solution::Unanswered ? finding.outcome : worst.outcome;
    }
    return worst;
} catch (const NumberTooLarge&) {
    return {Solution::Unanswered};
}

Phrase Inquiry::valuesIn(Expr formula, const Valuation& values, std::optional<ActionId> entering) const {
    std::vector<Name> shown = variablesOf(formula);
    std::erase_if(shown, [&](Name variable) {
        const Reference reference = matrix().referent(variable);
        const bool isFlag = !reference.isPrivate() && reference.kind != Reference::Asked &&
                            matrix().field(variable).kind == Field::YesNo;
        return (entering && reference.isFieldOf(*entering)) ||
               (isFlag && !values.valueOf(variable).isGiven());
    });
    return shown.empty() ? Phrase() : valuesText(matrix(), shown, values);
}

Phrase Inquiry::withValues(const Phrase& claim, Expr formula, const Valuation& values,
                           std::optional<ActionId> entering) const {
    const Phrase shown = valuesIn(formula, values, entering);
    return shown.empty() ? claim : phrase("%1: with %2", claim, shown);
}

Problem unanswered(const Phrase& doubt, Cell cell) {
    return {"unanswered", phrase("The solver could not tell whether %1.", doubt),
            phrase("Give its fields ranges, simplify its formulas, or rehearse it with extreme values."),
            std::move(cell), Severity::Warning};
}

} // namespace plenum
