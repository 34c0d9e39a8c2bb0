#pragma once

#include "core/matrix/draft.hpp"

namespace plenum {

/// A field's declaration in parts, as the inspector edits it. Unlike a `Field`, it may be wrong.
struct FieldText {
    std::string name;
    bool optional = false;
    std::string type = "text";
    std::string low = {};
    std::string high = {};
    std::string unit = {};
    /// With `|` between them.
    std::string options = {};
    /// What was written after a type that takes no such thing. It is kept, and so is its error.
    std::string surplus = {};

    bool operator==(const FieldText&) const = default;
};

/// A blank cell gives the one field that it stands for.
std::vector<FieldText> fieldTexts(const Draft::Row& row);
/// Leaves out the parts that a field's type does not take.
std::string fieldsCell(const std::vector<FieldText>& fields);

/// A field's name as a formula writes it: in brackets if it must be.
std::string nameInFormula(const std::string& name);

} // namespace plenum
