#pragma once

#include "core/formulas/fields/field.hpp"

namespace plenum {

/// A point and a comma both mark decimals, in any locale. `1,500` could be a thousands group and is
/// always refused. With a point, a form refuses the same, a table only if it ends in a zero that no
/// decimal needs, and a script never.
enum class Notation { Script, Table, Form };

/// `subject` names what is being read, in a refusal.
Result<Number> readNumber(std::string_view text, Notation notation, std::string_view subject);

/// Reads what was entered for a field, in any script's digits, and checks it against the field's type and
/// options.
Result<Value> readTypedValue(const Field& field, std::string_view text, Notation notation);
/// Refuses a value outside the field's range.
Refusal checkRange(const Field& field, const Value& value);
/// Both.
Result<Value> readEntry(const Field& field, std::string_view text, Notation notation);

/// A value as a form shows it, and reads it back: `0.5`, `yes`, `05-Mar-2026`. A number that would
/// look like a thousands group gets a fourth decimal, `1.1250`.
std::string shownText(const Value& value);
/// The same, with the field's unit.
std::string shownText(const Field& field, const Value& value);

} // namespace plenum
