#include "core/expr/decimals.hpp"

#include <algorithm>

namespace plenum {
namespace {

bool isShort(const Value& value) {
    constexpr int fewPlaces = 3;
    return !value.is<Number>() || value.get<Number>().roundedDown(fewPlaces) == value.get<Number>();
}

std::vector<Number> roundings(const Number& number) {
    std::vector<Number> near;
    for (const int places : {0, 1, 2, 3, 6}) {
        near.push_back(number.roundedDown(places));
        near.push_back(number.roundedUp(places));
    }
    return near;
}

} // namespace

Solution solveInDecimals(Solver& solver, Arena& arena, Question question) {
    Solution solution = solver.solve(question);
    NameSet settled;
    for (;;) {
        const auto open = std::ranges::find_if(solution.values, [&](const auto& entry) {
            return !isShort(entry.second) && !settled.contains(entry.first);
        });
        if (open == solution.values.end()) {
            return solution;
        }
        const auto [name, value] = *open;
        std::vector<Number> candidates = roundings(value.get<Number>());
        if (value.get<Number>().isDecimal()) {
            candidates.push_back(value.get<Number>());
        }
        solution = {};
        for (std::size_t i = 0; i < candidates.size() && solution.outcome != Solution::Found; ++i) {
            question.facts.resize(question.facts.size() - (i > 0 ? 1 : 0));
            question.facts.push_back(
                arena.apply(Op::Equal, {arena.variable(name), arena.constant({candidates[i]})}));
            solution = solver.solve(question);
        }
        if (solution.outcome != Solution::Found) {
            return {Solution::Unanswered};
        }
        settled.insert(name);
    }
}

} // namespace plenum
