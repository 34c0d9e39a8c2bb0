#pragma once

#include "core/expr/evaluator.hpp"
#include "core/matrix/matrix.hpp"

namespace plenum {

/// Why an entry cannot be accepted, to be shown beside a field.
struct Complaint {
    /// Its place among the action's fields; none if it concerns no field of the action.
    std::optional<std::size_t> field;
    Problem problem;
};

/// A sentence for each range and each part of the limit that an action's entries break, with the numbers
/// filled in: "Dose must be at most 140 mg (2 × Weight, with Weight = 70 kg)." Of the bounds on one side of a
/// field, only the tightest is given. A part that depends on a hidden value, such as a field not yet filled
/// in, is passed over. Of a formula with a message, that is all that is said.
std::vector<Complaint> explainLimit(const Matrix& matrix, ActionId action, const Valuation& values);

/// The same for a caution that fails and has no message: "Dose should be at most 140 mg".
std::vector<Complaint> explainCaution(const Matrix& matrix, ActionId action, Expr caution,
                                      const Valuation& values);

/// The place of the last of an action's own fields that a formula names, which is where to speak of it.
std::optional<std::size_t> fieldNamedLastIn(const Matrix& matrix, ActionId action, Expr formula);

/// "Weight = 70 kg and no Height"
Phrase valuesText(const Matrix& matrix, const std::vector<Name>& variables, const Valuation& values);

} // namespace plenum
