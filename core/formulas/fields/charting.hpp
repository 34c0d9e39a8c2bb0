#pragma once

#include "core/formulas/fields/field.hpp"

/// What fields that share a name in the chart must have in common.
namespace plenum {

/// A value in the unit `from`, as one of `field`. Missing if it is of another type or dimension.
Value convertedFor(const Field& field, const Value& value, std::string_view from);
/// They have one type and one dimension. Their scales may differ.
bool canShareName(const Field& first, const Field& second);
Problem chartClash(std::string_view name, const Field& known, const Field& other);

} // namespace plenum
