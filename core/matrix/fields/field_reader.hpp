#pragma once

#include "core/matrix/field.hpp"
#include "core/matrix/fields/declaration.hpp"
#include "core/matrix/version.hpp"

namespace plenum {

Result<Field> readField(const Declaration& parts, MatrixVersion version = newestVersion);

/// Reads a `Fields` cell: `Weight: number 0.3..400 kg; Notes?: text`. Each bad field adds a problem.
/// A blank cell stands for one optional text, named as its action is, and `none` for no field.
std::vector<Field> fieldsOf(std::string_view cell, const std::string& action, Problems& problems,
                            MatrixVersion version = newestVersion);

} // namespace plenum
