#pragma once

#include "core/base/random.hpp"
#include "core/proofs/premises.hpp"

namespace plenum {

/// One case, entered as far as it is asked for, with one cycle of each loop and no optional stop. It shows
/// that values can be reached, with no question about all that leads to them. Where it can, it enters what
/// makes later actions needed.
class TrialCase {
public:
    /// When all its steps are taken.
    static constexpr DateTime time = Date(std::chrono::year(2030) / 1 / 1);

    TrialCase(const Findings& findings, Solver& solver);

    /// Settles the first `count` actions of the matrix's order. False if it gets stuck before that.
    bool reach(std::size_t count);
    Value valueOf(Reference reference) const;

private:
    Valuation valuesFor(Expr formula) const;
    bool isNeeded(const Action& action) const;
    bool settle(ActionId id);

    const Findings& findings_;
    const Matrix& matrix_;
    Solver& solver_;
    /// By the last action whose fields they name.
    std::map<ActionId, std::vector<Expr>> conditions_;
    std::vector<bool> isDone_;
    Valuation values_;
    std::size_t settled_ = 0;
    bool isStuck_ = false;
    Random random_{1};
};

} // namespace plenum
