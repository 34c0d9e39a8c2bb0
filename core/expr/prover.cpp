#include "core/expr/prover.hpp"

#include "core/base/text.hpp"
#include "core/expr/evaluator.hpp"

#include <algorithm>

namespace plenum {
namespace {

bool isClosed(Expr expr) {
    return !expr->hasVariables && !expr->hasRandom;
}

Value valueOfClosed(Expr expr) {
    const Valuation nothing;
    return Evaluator(nothing)(expr);
}

/// Finds the contradictions that need no case split, in time linear in the expressions.
class Propagation {
public:
    void require(Expr expr, bool truth) {
        for (std::vector<std::pair<Expr, bool>> pending{{expr, truth}}; !pending.empty();) {
            const auto [node, wanted] = pending.back();
            pending.pop_back();
            const auto [known, isNew] = required_.emplace(node, wanted);
            contradicts_ |= known != wanted;
            const bool passesDown =
                node->op == Op::Named || node->op == Op::Not || node->op == (wanted ? Op::And : Op::Or);
            if (isNew && passesDown) {
                for (const Expr operand : node->operands) {
                    pending.emplace_back(operand, wanted != (node->op == Op::Not));
                }
            }
        }
    }

    bool contradicts() {
        for (auto entry = required_.begin(); entry != required_.end() && !contradicts_; ++entry) {
            fold(entry->first, found_, [this](Expr node) -> Truth {
                const Truth computed = compute(node);
                const bool* wanted = required_.find(node);
                if (!wanted) {
                    return computed;
                }
                contradicts_ |= computed == !*wanted;
                return *wanted;
            });
        }
        return contradicts_;
    }

private:
    using Truth = std::optional<bool>;

    Truth compute(Expr node) const {
        const auto truthOf = [this](Expr operand) { return found_.at(operand); };
        switch (node->op) {
        case Op::Named:
            return truthOf(node->operands[0]);
        case Op::Not: {
            const Truth operand = truthOf(node->operands[0]);
            return operand ? Truth(!*operand) : std::nullopt;
        }
        case Op::And:
        case Op::Or: {
            const bool decisive = node->op == Op::Or;
            if (std::ranges::any_of(node->operands, [&](Expr e) { return truthOf(e) == decisive; })) {
                return decisive;
            }
            const bool known =
                std::ranges::all_of(node->operands, [&](Expr e) { return truthOf(e) == !decisive; });
            return known ? Truth(!decisive) : std::nullopt;
        }
        default:
            break;
        }
        if ((node->op == Op::Constant || isComparison(node->op)) && isClosed(node)) {
            const Value value = valueOfClosed(node);
            return value.is<bool>() ? Truth(value.isTrue()) : std::nullopt;
        }
        return std::nullopt;
    }

    FlatMap<Expr, bool> required_;
    FlatMap<Expr, Truth> found_;
    bool contradicts_ = false;
};

} // namespace

Phrase Proof::reason() const {
    if (outcome == Unanswered) {
        return phrase("The solver could not settle it within its limit.");
    }
    std::vector<std::string> values;
    values.reserve(counterexample.size());
    for (const auto& [name, value] : counterexample) {
        values.push_back(cat(name, " = ", literalText(value)));
    }
    return values.empty() ? phrase("It does not hold.") : phrase("It fails when %1.", listed(values));
}

Expr Prover::unknown(Name base, const Sort& sort) {
    const Name name = arena_.twin(base);
    declare(name, sort);
    return arena_.variable(name);
}

void Prover::assume(Expr fact) {
    for (const Expr conjunct : conjunctsOf(fact)) {
        facts_.push_back(conjunct);
        ++assumed_[conjunct];
    }
}

void Prover::rewind(std::size_t mark) {
    for (; facts_.size() > mark; facts_.pop_back()) {
        --assumed_[facts_.back()];
    }
}

bool Prover::isEvident(Expr goal) const {
    if (isClosed(goal)) {
        return valueOfClosed(goal).isTrue();
    }
    const auto& sides = goal->operands;
    const int* times = assumed_.find(goal);
    return (times && *times > 0) || (goal->op == Op::Same && sides[0] == sides[1]) ||
           (goal->op == Op::Equal && sides[0] == sides[1] && isProposition(sides[0]));
}

Proof Prover::prove(Expr goal) {
    if (std::ranges::all_of(conjunctsOf(goal), [this](Expr part) { return isEvident(part); })) {
        return {};
    }
    Propagation propagation;
    for (const Expr fact : facts_) {
        propagation.require(fact, true);
    }
    propagation.require(goal, false);
    if (propagation.contradicts()) {
        return {};
    }
    if (effort_ == WithoutSolver) {
        return {Proof::Unanswered};
    }
    question_.facts.assign(1, arena_.negation(goal));
    question_.facts.insert(question_.facts.end(), facts_.begin(), facts_.end());
    Solution solution = solver_.solve(question_);
    switch (solution.outcome) {
    case Solution::Impossible:
        return {};
    case Solution::Found:
        return {Proof::Refuted, std::move(solution.values)};
    case Solution::Unanswered:
        break;
    }
    return {Proof::Unanswered};
}

Proof Prover::implies(Expr premise, Expr conclusion) {
    if (premise == conclusion) {
        return {};
    }
    const std::size_t before = mark();
    assume(premise);
    Proof proof = prove(conclusion);
    rewind(before);
    return proof;
}

bool Prover::same(Expr a, Expr b) {
    if (a == b || (isClosed(a) && isClosed(b))) {
        return a == b || valueOfClosed(a) == valueOfClosed(b);
    }
    return static_cast<bool>(prove(arena_.apply(Op::Same, {a, b})));
}

} // namespace plenum
