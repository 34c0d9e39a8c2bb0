#include "core/expr/expr.hpp"

#include "core/base/text.hpp"

namespace plenum {
namespace {

bool needsParentheses(Expr operand) {
    switch (operand->op) {
    case Op::Constant:
        return operand->value.is<Number>() && operand->value.get<Number>() < Number(0);
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::If:
    case Op::Add:
    case Op::Subtract:
    case Op::Multiply:
    case Op::Divide:
    case Op::Part:
        return true;
    default:
        return isComparison(operand->op);
    }
}

} // namespace

void Mentions::add(Expr expr) {
    if (expr && expr->hasVariables) {
        fold(expr, visited_, [this](Expr node) {
            if (node->op == Op::Variable) {
                add(node->name);
            }
            return true;
        });
    }
}

void Mentions::add(Name name) {
    if (set_.insert(name).second) {
        names_.push_back(name);
    }
}

std::vector<Name> variablesOf(Expr expr) {
    Mentions mentions;
    mentions.add(expr);
    return mentions.names();
}

std::vector<Expr> conjunctsOf(Expr expr) {
    std::vector<Expr> conjuncts;
    std::unordered_set<Expr> seen;
    for (std::vector<Expr> pending(expr ? 1 : 0, expr); !pending.empty();) {
        const Expr next = pending.back();
        pending.pop_back();
        if (!seen.insert(next).second) {
            continue;
        }
        if (next->op == Op::And) {
            pending.insert(pending.end(), next->operands.rbegin(), next->operands.rend());
        } else {
            conjuncts.push_back(next);
        }
    }
    return conjuncts;
}

int bindingOf(Op op) {
    switch (op) {
    case Op::If:
        return 0;
    case Op::Or:
        return 1;
    case Op::And:
        return 2;
    case Op::Not:
        return 3;
    case Op::Add:
    case Op::Subtract:
        return 5;
    case Op::Multiply:
    case Op::Divide:
    case Op::Ratio:
        return 6;
    default:
        return isComparison(op) ? 4 : 7;
    }
}

std::string_view spelling(Op op) {
    switch (op) {
    case Op::Not:
        return "not";
    case Op::And:
        return "and";
    case Op::Or:
        return "or";
    case Op::If:
        return "if";
    case Op::Add:
        return "+";
    case Op::Subtract:
        return "-";
    case Op::Multiply:
        return "*";
    case Op::Divide:
        return "/";
    case Op::Ratio:
        return "ratio";
    case Op::Min:
        return "min";
    case Op::Max:
        return "max";
    case Op::Less:
        return "<";
    case Op::LessEqual:
        return "<=";
    case Op::Equal:
        return "=";
    case Op::NotEqual:
        return "<>";
    case Op::GreaterEqual:
        return ">=";
    case Op::Greater:
        return ">";
    case Op::Same:
        return "same";
    case Op::Given:
        return "given";
    case Op::Part:
        return "&";
    case Op::Random:
        return "rand";
    default:
        return "";
    }
}

std::string exprText(Expr expr, int depth) {
    if (depth <= 0 && !expr->operands.empty() && expr->op != Op::Named) {
        return "…";
    }
    const auto bare = [&](Expr part) { return exprText(part, depth - 1); };
    const auto operand = [&](Expr part) {
        return needsParentheses(part) ? cat('(', bare(part), ')') : bare(part);
    };
    const auto& parts = expr->operands;
    switch (expr->op) {
    case Op::Constant:
        return literalText(expr->value);
    case Op::Variable:
    case Op::Unknown:
    case Op::Named:
        return expr->name.text();
    case Op::Not:
        return "not " + operand(parts[0]);
    case Op::If:
        return cat("if ", operand(parts[0]), " then ", operand(parts[1]), " else ", operand(parts[2]));
    case Op::Part:
        return cat(operand(parts[0]), '&', expr->index());
    case Op::Random:
        return cat("rand{", join(parts, ",", bare), '}');
    case Op::Ratio:
    case Op::Min:
    case Op::Max:
    case Op::Same:
    case Op::Given:
    case Op::Tuple:
        return cat(spelling(expr->op), '(', join(parts, ",", bare), ')');
    default:
        return join(parts, cat(' ', spelling(expr->op), ' '), operand);
    }
}

} // namespace plenum
