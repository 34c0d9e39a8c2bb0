#pragma once

#include "core/matrix/matrix.hpp"

namespace plenum {

/// That a field holds what may be entered in it, where `Field::variable` is as formulas see it:
/// possibly missing, and never empty text.
Expr validEntry(const Field& field, Arena& arena);

/// What an action's performer must meet: the limit, and the ranges of the fields that it names.
struct Demand {
    Expr formula = nullptr;
    std::vector<const Field*> own = {};
};

Demand demandOf(const Matrix& matrix, ActionId action);

/// A condition on earlier values alone, under which one of the obvious entries meets the demand: an
/// end of a range, an option, or what the limit compares the field with. Each can be typed exactly.
Expr metByObviousEntry(const Matrix& matrix, const Demand& demand);

/// The demand with room to spare: wherever it holds, it also holds for numbers close by, and so for
/// some that have a decimal form. `3 * Dose = 1` has a solution, but nobody can type it.
Expr withRoom(const Matrix& matrix, const Demand& demand, ActionId action);

} // namespace plenum
