#pragma once

#include "core/formulas/fields/declaration.hpp"
#include "core/formulas/fields/field.hpp"
#include "core/formulas/version.hpp"

namespace plenum {

Result<Field> readField(const Declaration& parts, MatrixVersion version = newestVersion);

/// Reads a `Fields` cell: `Weight: number 0.3..400 kg; Notes?: text`. Each bad field adds a problem.
/// A blank cell stands for one optional text, named as its action is, and `none` for no field.
std::vector<Field> fieldsOf(std::string_view cell, const std::string& action, Problems& problems,
                            MatrixVersion version = newestVersion);

} // namespace plenum
