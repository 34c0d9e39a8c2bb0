#include "core/expr/evaluator.hpp"

#include <algorithm>

namespace plenum {
namespace {

bool compare(Op op, const Value& a, const Value& b) {
    switch (op) {
    case Op::Equal:
        return a == b;
    case Op::NotEqual:
        return a != b;
    case Op::Less:
        return std::is_lt(order(a, b));
    case Op::LessEqual:
        return std::is_lteq(order(a, b));
    case Op::Greater:
        return std::is_gt(order(a, b));
    default:
        return std::is_gteq(order(a, b));
    }
}

Value calculate(Op op, const Number& a, const Number& b) {
    switch (op) {
    case Op::Add:
        return {a + b};
    case Op::Subtract:
        return {a - b};
    case Op::Multiply:
        return {a * b};
    default:
        break;
    }
    if (b == Number(0)) {
        return {};
    }
    return {op == Op::Divide ? (a / b).floor() : a / b};
}

Value binary(Op op, const Value& a, const Value& b) {
    if (a.is<Hidden>() || b.is<Hidden>()) {
        return {Hidden()};
    }
    if (op == Op::Same) {
        return {a == b};
    }
    const bool missing = a.is<Missing>() || b.is<Missing>();
    if (isComparison(op)) {
        return {!missing && compare(op, a, b)};
    }
    if (missing) {
        return {};
    }
    if (op == Op::Min || op == Op::Max) {
        return std::is_lt(order(a, b)) == (op == Op::Min) ? a : b;
    }
    return calculate(op, a.get<Number>(), b.get<Number>());
}

Value unary(Expr expr, const Value& operand) {
    if (operand.is<Hidden>()) {
        return operand;
    }
    switch (expr->op) {
    case Op::Not:
        return {!operand.isTrue()};
    case Op::Given:
        return {operand.isGiven()};
    case Op::Part:
        return operand.get<Values>()[expr->index()];
    default:
        return operand;
    }
}

} // namespace

const Value& Valuation::valueOf(Name name) const {
    static const Value missing;
    const auto found = values_.find(name);
    return found == values_.end() ? missing : found->second;
}

Value Evaluator::operator()(Expr expr) {
    return evaluate(expr, 0);
}

Value Evaluator::evaluate(Expr expr, int depth) {
    constexpr std::uint32_t lightEnoughToRepeat = 64;
    if (expr->weight <= lightEnoughToRepeat) {
        return direct(expr);
    }
    // Recursion can stop at the operand that settles an `and` or an `or`, where a fold takes them all.
    constexpr int deepestRecursion = 100;
    if (!random_ && depth < deepestRecursion) {
        if (const auto known = remembered_.find(expr); known != remembered_.end()) {
            return known->second;
        }
        Value value = compute(expr, [&](Expr operand) { return evaluate(operand, depth + 1); });
        return depth == 0 ? value : remembered_.emplace(expr, std::move(value)).first->second;
    }
    return fold(expr, remembered_, [this](Expr node) {
        return compute(node, [this](Expr operand) -> const Value& { return remembered_.at(operand); });
    });
}

Value Evaluator::direct(Expr expr) {
    return compute(expr, [this](Expr operand) { return direct(operand); });
}

template <class Operand>
Value Evaluator::compute(Expr expr, const Operand& operand) {
    const auto& parts = expr->operands;
    switch (expr->op) {
    case Op::Constant:
        return expr->value;
    case Op::Variable:
        return environment_.valueOf(expr->name);
    case Op::Unknown:
        return {false};
    case Op::Random:
        return operand(random_ ? random_->pick(parts) : parts[0]);
    case Op::If: {
        const Value& condition = operand(parts[0]);
        return condition.is<Hidden>() ? condition : Value(operand(parts[condition.isTrue() ? 1 : 2]));
    }
    case Op::And:
    case Op::Or: {
        const bool decisive = expr->op == Op::Or;
        bool hidden = false;
        for (const Expr part : parts) {
            const Value& value = operand(part);
            if (value.is<Hidden>()) {
                hidden = true;
            } else if (value.isTrue() == decisive) {
                return {decisive};
            }
        }
        return hidden ? Value{Hidden()} : Value{!decisive};
    }
    case Op::Tuple: {
        Values values;
        values.reserve(parts.size());
        std::ranges::transform(parts, std::back_inserter(values), operand);
        return std::ranges::any_of(values, &Value::is<Hidden>) ? Value{Hidden()} : Value{std::move(values)};
    }
    default:
        return parts.size() == 1 ? unary(expr, operand(parts[0]))
                                 : binary(expr->op, operand(parts[0]), operand(parts[1]));
    }
}

} // namespace plenum
