#pragma once

#include "core/formulas/fields/declaration.hpp"

#include <optional>

namespace plenum {

/// A declaration as version 1.0 of the matrix cuts it, misreadings and all; nothing if that refuses it.
/// Stored cases rest on this, and so does telling which tables a station of that version can share. It never
/// changes.
std::optional<Declaration> declarationAsAtFirst(std::string_view written);

} // namespace plenum
