#pragma once

#include "core/base/flat_map.hpp"
#include "core/expr/name.hpp"
#include "core/expr/operators.hpp"
#include "core/expr/value.hpp"

#include <cstdint>
#include <vector>

namespace plenum {

struct ExprNode;

/// An `Arena` makes each distinct expression once, so equal expressions are equal pointers and a
/// table's guards share their parts. As a guard or constraint, null means "always".
using Expr = const ExprNode*;

struct ExprNode {
    Op op = Op::Constant;
    Value value = {};
    Name name = {};
    std::vector<Expr> operands = {};

    /// Its size if nothing were shared, up to a ceiling.
    std::uint32_t weight = 1;
    /// Its depth as printed, where a named part counts as a word.
    int height = 1;
    bool hasVariables = false;
    bool hasNamed = false;
    bool hasRandom = false;

    std::size_t index() const {
        return static_cast<std::size_t>(value.get<Number>().toInteger().value_or(0));
    }
};

/// Computes `combine(node)` for every node under `root` that `results` lacks, operands first, and
/// returns the result for `root`. It keeps its own stack: a table's guards can be 10,000 deep.
/// With `enters`, it takes only the operands of the nodes for which that is true.
template <class Results, class Combine>
const auto& fold(Expr root, Results& results, const Combine& combine, bool (*enters)(Expr) = nullptr) {
    std::vector<std::pair<Expr, std::size_t>> path;
    if (!results.contains(root)) {
        constexpr std::size_t usualDepth = 8;
        path.reserve(usualDepth);
        path.emplace_back(root, 0);
    }
    while (!path.empty()) {
        const Expr node = path.back().first;
        const std::size_t next = path.back().second++;
        if (next == node->operands.size() || (enters && !enters(node))) {
            results.emplace(node, combine(node));
            path.pop_back();
        } else if (!results.contains(node->operands[next])) {
            path.emplace_back(node->operands[next], 0);
        }
    }
    return results.at(root);
}

/// Gathers the variables of any number of expressions, visiting shared parts once.
class Mentions {
public:
    void add(Expr expr);
    void add(Name name);
    bool contains(Name name) const { return set_.contains(name); }
    /// In order of first mention.
    const std::vector<Name>& names() const { return names_; }

private:
    FlatMap<Expr, bool> visited_;
    FlatSet<Name> set_;
    std::vector<Name> names_;
};

std::vector<Name> variablesOf(Expr expr);

/// True for an expression that is always true or false, never missing.
bool isProposition(Expr expr);

/// The parts that `and` joins, however they are nested; none for a null expression.
std::vector<Expr> conjunctsOf(Expr expr);

/// The expression as a program writes it, with parentheses around every compound operand. Parts
/// deeper than `depth` are left out, which keeps messages short.
std::string exprText(Expr expr, int depth = INT32_MAX);

} // namespace plenum
