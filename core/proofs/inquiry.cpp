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
std::vector<Demand> partsOf(const Scene& scene, const Demand& demand) {
    Arena& arena = scene.arena();
    const Question known = scene.questionFor(nullptr);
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

FieldOf fieldsIn(const Scene& scene) {
    return [&scene](Name variable) -> const Field& { return scene.fieldOf(variable); };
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
std::optional<Valuation> Inquiry::bearOut(const Scene& scene, const Question& question,
                                          const Solution& rough) {
    constexpr int attempts = 300;
    constexpr int fewPlaces = 3;
    const auto& first = rough.values.empty() ? rough.guess : rough.values;
    for (int attempt = 0; attempt < (first.empty() ? 1 : attempts); ++attempt) {
        Valuation values;
        for (auto [variable, value] : first) {
            const Field& field = scene.fieldOf(variable);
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
        scene.recalculate(values);
        if (allHold(question.facts, values)) {
            return values;
        }
    }
    return std::nullopt;
}

void Inquiry::describeNearest(Scene& scene) const {
    constexpr std::size_t shortTable = 24;
    constexpr std::size_t nearRows = 4;
    scene.describe(matrix().placeOf(scene.action()) < shortTable ? SIZE_MAX : nearRows);
}

/// Without a budget, a chain in which every row needs this would take time by the square of its length.
bool Inquiry::describeWhole(Scene& scene) {
    constexpr std::size_t budget = 40'000;
    const std::size_t before = scene.size();
    if (factsOfChains_ < budget) {
        scene.describe(SIZE_MAX);
    }
    factsOfChains_ += scene.size() - before;
    return scene.size() > before;
}

std::optional<Valuation> Inquiry::findInTrial(const Scene& scene, Expr goal) {
    Arena& arena = scene.arena();
    const bool hasGotHere = trial_.reach(matrix().placeOf(scene.action()));
    if (!trial_.reach(scene.horizon() + 1)) {
        return std::nullopt;
    }
    Valuation values;
    std::vector<Expr> beginning{goal};
    for (const auto& [variable, reference] : scene.references()) {
        const Value value = trial_.valueOf(reference);
        values.set(variable, value);
        if (!reference.isGivenWithStep() && matrix().placeOf(reference.action) <= scene.horizon()) {
            beginning.push_back(arena.apply(Op::Same, {arena.variable(variable), arena.constant(value)}));
        }
    }
    if (hasGotHere && allHold(scene.questionFor(goal).facts, values)) {
        return values;
    }
    Finding found = findAsDescribed(scene, arena.all(beginning));
    return found.outcome == Solution::Found ? std::optional(std::move(found.values)) : std::nullopt;
}

Inquiry::Finding Inquiry::findCase(Scene& scene, Expr goal) try {
    describeNearest(scene);
    Finding found = findAsDescribed(scene, goal);
    if (found.outcome == Solution::Impossible || scene.isWhole()) {
        return found;
    }
    if (auto values = findInTrial(scene, goal)) {
        return {Solution::Found, std::move(*values)};
    }
    if (describeWhole(scene)) {
        found = findAsDescribed(scene, goal);
    }
    found.isInDoubt = !scene.isWhole();
    return found;
} catch (const NumberTooLarge&) {
    return {Solution::Unanswered};
}

Inquiry::Finding Inquiry::findAsDescribed(const Scene& scene, Expr goal) {
    Question question = scene.questionFor(goal);
    for (const bool isCoarse : {true, false}) {
        question.isCoarse = isCoarse || scene.isTooSteep();
        const Solution solution = ask(scene.arena(), question, !question.isCoarse);
        if (solution.outcome == Solution::Impossible) {
            return {Solution::Impossible};
        }
        if (auto values = bearOut(scene, question, solution)) {
            return {Solution::Found, std::move(*values)};
        }
    }
    return {Solution::Unanswered};
}

Inquiry::Finding Inquiry::askOfAllEntries(const Scene& scene, const Demand& demand, Expr unmet) {
    Arena& arena = scene.arena();
    Question question = scene.questionFor(unmet);
    std::ranges::transform(demand.own, std::back_inserter(question.free), &Field::variable);
    question.forbidden = demand.formula;
    // With products of variables and rounding as well as a quantifier, the solver can run for hours and heed
    // no limit.
    question.isCoarse = roundsAnything(question) || scene.isTooSteep();
    question.forbidden = withRoom(arena, fieldsIn(scene), demand);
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
Inquiry::Finding Inquiry::findDeadEndOfPart(Scene& scene, const Demand& demand) {
    constexpr int mostEntries = 12;
    constexpr std::size_t mostFieldsForObvious = 4;
    Arena& arena = scene.arena();
    Expr met = arena.truth(false);
    // Along a chain, the obvious entries make the same question of every row, and the solver is asked it
    // once.
    const int obviousTry = scene.isWhole() ? 1 : 0;
    for (int tried = 0; tried < mostEntries; ++tried) {
        if (tried == obviousTry && demand.own.size() <= mostFieldsForObvious) {
            met = arena.any({met, metByObviousEntry(arena, fieldsIn(scene), demand)});
        }
        Finding uncovered = findCase(scene, arena.negation(met));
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
    const Finding found = askOfAllEntries(scene, demand, arena.negation(met));
    return found.outcome != Solution::Impossible && describeWhole(scene)
               ? askOfAllEntries(scene, demand, arena.negation(met))
               : found;
}

Inquiry::Finding Inquiry::findDeadEnd(Scene& scene, const Demand& demand) try {
    describeNearest(scene);
    Finding worst{Solution::Impossible};
    for (const Demand& part : partsOf(scene, demand)) {
        Finding finding = findDeadEndOfPart(scene, part);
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
        const bool isFlag = !reference.isPrivate() && matrix().field(variable).kind == Field::YesNo;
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
