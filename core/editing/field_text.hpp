#pragma once

#include "core/formulas/fields/declaration.hpp"
#include "core/matrix/draft.hpp"

namespace plenum {

/// A blank cell gives the one field that it stands for.
std::vector<Declaration> declarationsOf(const Draft::Row& row);
/// Leaves out the parts that a field's type does not take.
std::string fieldsCell(const std::vector<Declaration>& fields);

/// A field's name as a formula writes it: in brackets if it must be.
std::string nameInFormula(const std::string& name);

/// The same for the Id or the name of an action.
std::string actionInFormula(const std::string& name);

} // namespace plenum
