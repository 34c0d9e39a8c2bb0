#include "core/expr/scope.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/expr/arithmetic.hpp"

#include <algorithm>

namespace plenum {
namespace {

using Sorts = std::vector<Sort>;

bool isCondition(const Sort& sort) {
    return sort.kind == Sort::Bool && !sort.optional;
}

bool isOrdered(const Sort& sort) {
    return sort.isNumeric() || sort.kind == Sort::Day || sort.kind == Sort::Moment ||
           sort.kind == Sort::Span || sort.kind == Sort::Nothing;
}

std::size_t sizeOf(const Sort& sort) {
    std::size_t size = 1;
    for (const Sort& part : sort.parts) {
        size += sizeOf(part);
    }
    return size;
}

std::optional<Sort> commonToAll(const Sorts& sorts) {
    std::optional<Sort> common = sorts.front();
    for (const Sort& sort : sorts) {
        common = common ? commonSort(*common, sort) : std::nullopt;
    }
    return common;
}

std::optional<Sort> onlyIf(bool allowed, Sort sort) {
    return allowed ? std::optional(std::move(sort)) : std::nullopt;
}

std::optional<Sort> resultOfArithmetic(Expr expr, const Sorts& operands) {
    auto kind = kindOfResult(expr->op, operands.front().kind, operands.back().kind);
    if (kind && expr->op == Op::Round) {
        const auto* places = expr->operands[1]->value.as<Number>();
        if (expr->operands[1]->op != Op::Constant || !places || !places->isWhole() ||
            places->abs() > Number(limits::decimals)) {
            return std::nullopt;
        }
        kind = *places <= Number(0) ? Sort::Int : kind;
    }
    return kind ? std::optional(Sort{*kind, operands.front().optional || operands.back().optional})
                : std::nullopt;
}

/// The sort of an operation on operands of these sorts, if it takes them.
std::optional<Sort> resultOf(Expr expr, const Sorts& operands) {
    Sort boolean{Sort::Bool};
    const auto fromCommon = [&](const auto& result) {
        const auto common = commonToAll(operands);
        return common ? result(*common) : std::nullopt;
    };
    switch (expr->op) {
    case Op::Variable:
        break;
    case Op::Constant:
        return sortOf(expr->value);
    case Op::Unknown:
        return boolean;
    case Op::Named:
        return operands[0];
    case Op::Given:
        return onlyIf(operands[0].isSimple(), boolean);
    case Op::Not:
    case Op::And:
    case Op::Or:
        return onlyIf(std::ranges::all_of(operands, isCondition), boolean);
    case Op::If:
        return isCondition(operands[0]) ? commonSort(operands[1], operands[2]) : std::nullopt;
    case Op::Random:
        return commonToAll(operands);
    case Op::Tuple:
        return Sort{.kind = Sort::Tuple, .parts = operands};
    case Op::Part:
        return expr->index() < operands[0].parts.size() ? std::optional(operands[0].parts[expr->index()])
                                                        : std::nullopt;
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide:
    case Op::Ratio:
    case Op::Min:
    case Op::Max:
    case Op::Power:
    case Op::Root:
    case Op::Logarithm:
    case Op::Exponential:
    case Op::Round:
    case Op::Floor:
    case Op::Ceiling:
    case Op::Absolute:
    case Op::Years:
        return resultOfArithmetic(expr, operands);
    case Op::Otherwise:
        return fromCommon([&](const Sort& sort) {
            return onlyIf(sort.isSimple() && sort.kind != Sort::Tuple, {sort.kind, operands[1].optional});
        });
    case Op::Equal:
    case Op::NotEqual:
    case Op::Same:
        return fromCommon([&](const Sort& sort) { return onlyIf(sort.isSimple(), boolean); });
    case Op::Less:
    case Op::LessEqual:
    case Op::GreaterEqual:
    case Op::Greater:
        return fromCommon([&](const Sort& sort) { return onlyIf(isOrdered(sort), boolean); });
    }
    return std::nullopt;
}

Result<Sort> infer(Expr expr, const Sorts& operands) {
    if (std::ranges::find(operands, Sort::Endpoint, &Sort::kind) != operands.end()) {
        return Problem{"session-as-value", phrase("`%1` uses a session as a value.", exprText(expr, 2)),
                       phrase("Send or pass a session by its name alone.")};
    }
    const auto sort = resultOf(expr, operands);
    if (!sort) {
        Phrase shown;
        for (const Sort& operand : operands) {
            shown = shown.empty() ? describeSort(operand) : phrase("%1 and %2", shown, describeSort(operand));
        }
        return Problem{"wrong-sort", phrase("`%1` cannot be computed from %2.", exprText(expr, 2), shown),
                       expr->op == Op::Divide
                           ? phrase("`/` divides whole numbers; `ratio(a,b)` divides exactly.")
                           : phrase("Check its operands, and that operators group to the left.")};
    }
    if (sizeOf(*sort) > limits::nesting) {
        return Problem{"limit-nesting", phrase("This tuple has more than %1 parts.", limits::nesting),
                       phrase("Split it into several values.")};
    }
    return *sort;
}

} // namespace

void Scope::bind(Name name, std::optional<Sort> sort) {
    const Sort* before = find(name);
    trail_.emplace_back(name, before ? std::optional(*before) : std::nullopt);
    replace(name, std::move(sort));
}

const Sort* Scope::find(Name name) const {
    const auto found = sorts_.find(name);
    return found == sorts_.end() ? nullptr : &found->second;
}

void Scope::rewind(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) {
        replace(trail_.back().first, std::move(trail_.back().second));
    }
}

bool Scope::rebinds(std::size_t mark, const std::function<bool(Name)>& test) const {
    return std::any_of(trail_.begin() + static_cast<std::ptrdiff_t>(mark), trail_.end(),
                       [&](const auto& binding) { return test(binding.first); });
}

void Scope::replace(Name name, std::optional<Sort> sort) {
    if (read_.contains(name)) {
        kept_ = {};
        read_ = {};
    }
    if (sort) {
        sorts_.insert_or_assign(name, std::move(*sort));
    } else {
        sorts_.erase(name);
    }
}

Result<Sort> Scope::sortOf(Expr expr) {
    std::unordered_map<Expr, Result<Sort>> passing;
    auto& results = expr->hasNamed ? kept_ : passing;
    return fold(expr, results, [&](Expr node) -> Result<Sort> {
        if (node->op == Op::Variable) {
            if (expr->hasNamed) {
                read_.insert(node->name);
            }
            if (const Sort* sort = find(node->name)) {
                return *sort;
            }
            return Problem{"unknown-name", phrase("Nothing here is called `%1`.", node->name),
                           phrase("Check the spelling, or bind it first.")};
        }
        Sorts operands;
        for (const Expr operand : node->operands) {
            const Result<Sort>& sort = results.at(operand);
            if (!sort) {
                return sort;
            }
            operands.push_back(*sort);
        }
        return infer(node, operands);
    });
}

Refusal Scope::checkCondition(Expr condition) {
    if (!condition) {
        return std::nullopt;
    }
    const auto sort = sortOf(condition);
    if (!sort) {
        return sort.problem();
    }
    if (!isCondition(*sort)) {
        return Problem{"wrong-sort",
                       phrase("`%1` is %2, not Bool.", exprText(condition, 2), describeSort(*sort)),
                       phrase("Write a condition that is true or false.")};
    }
    if (condition->hasRandom) {
        return Problem{"random-guard", phrase("A guard or constraint cannot be random."),
                       phrase("Bind the random value to a name first.")};
    }
    return std::nullopt;
}

} // namespace plenum
