#include "core/matrix/formulas/formula.hpp"

#include "core/base/text.hpp"
#include "core/matrix/entry.hpp"

namespace plenum {
namespace {

std::string_view symbolOf(Op op) {
    switch (op) {
    case Op::Multiply:
        return "×";
    case Op::Ratio:
        return "/";
    case Op::LessEqual:
        return "≤";
    case Op::GreaterEqual:
        return "≥";
    case Op::NotEqual:
        return "≠";
    default:
        return spelling(op);
    }
}

} // namespace

std::vector<Expr> comparisonsOf(Expr formula) {
    std::vector<Expr> comparisons;
    std::unordered_map<Expr, bool> visited;
    if (formula) {
        fold(formula, visited, [&](Expr node) {
            if (isComparison(node->op) || node->op == Op::Given) {
                comparisons.push_back(node);
            }
            return true;
        });
    }
    return comparisons;
}

std::string formulaText(Expr formula, const Matrix& matrix) {
    const Op op = formula->op;
    const auto bare = [&](Expr part) { return formulaText(part, matrix); };
    if (op == Op::Constant) {
        return formula->value.is<std::string>() ? inQuotes(plainText(formula->value))
                                                : shownText(formula->value);
    }
    if (op == Op::Variable) {
        return matrix.field(formula->name).name;
    }
    if (op == Op::Min || op == Op::Max || op == Op::Given) {
        return cat(spelling(op), '(', join(formula->operands, ", ", bare), ')');
    }
    const auto operand = [&](const Expr& part) {
        const bool leads = &part == formula->operands.data() && op != Op::Not;
        const int needed = op == Op::Not ? bindingOf(Op::Add) : bindingOf(op) + (leads ? 0 : 1);
        return bindingOf(part->op) < needed ? cat('(', bare(part), ')') : bare(part);
    };
    return cat(op == Op::Not ? "not " : "", join(formula->operands, cat(' ', symbolOf(op), ' '), operand));
}

} // namespace plenum
