#include "core/formulas/formula.hpp"

namespace plenum {

std::vector<Expr> comparisonsOf(Expr formula) {
    std::vector<Expr> comparisons;
    std::unordered_map<Expr, bool> visited;
    constexpr auto connects = [](Expr node) {
        return node->op == Op::Not || node->op == Op::And || node->op == Op::Or;
    };
    if (formula) {
        fold(
            formula, visited,
            [&](Expr node) {
                if (!connects(node) && node->op != Op::Constant) {
                    comparisons.push_back(node);
                }
                return true;
            },
            connects);
    }
    return comparisons;
}

} // namespace plenum
