#pragma once

#include "core/base/phrase.hpp"
#include "core/base/role.hpp"
#include "core/expr/name.hpp"
#include "core/expr/value.hpp"

#include <optional>

namespace plenum {

struct Type;

/// What a variable or a message holds: the paper's simple types and message types.
struct Sort {
    /// `Nothing` is the sort of the literal `none`. `Span` is that of a duration, which only expressions
    /// have.
    enum Kind { Nothing, Bool, Int, Decimal, String, Day, Moment, Span, Tuple, Shared, Endpoint };

    Kind kind = Nothing;
    /// The value may be missing.
    bool optional = false;
    std::vector<Sort> parts = {};

    /// Shared and Endpoint: the session's type. An endpoint's may be global, still to be projected.
    const Type* type = nullptr;
    bool global = true;
    /// Endpoint: `role of roles`. Shared: `roles` is stated, or 0 to take it from the type.
    RoleId role = {};
    int roles = 0;

    bool isNumeric() const { return kind == Int || kind == Decimal; }
    /// Plain data, with no channel or endpoint in it.
    bool isSimple() const;
    /// The same words. Session types that are equal only when unfolded need `TypeEquality`.
    bool operator==(const Sort&) const;
};

/// The counterparts of `packed` and `unpacked` values.
Sort packed(std::vector<Sort> sorts);
std::optional<std::vector<Sort>> unpacked(const Sort& sort, std::size_t count);

struct Parameter {
    Name name;
    Sort sort;

    bool operator==(const Parameter&) const = default;
};

Sort sortOf(const Value& constant);
bool inhabits(const Value& value, const Sort& sort);

/// True if every value of sort `given` is one of sort `wanted`: an Int is a Number, and a Bool is
/// a `Bool?`. `sameSession` compares two shared channels or two endpoints.
bool fits(const Sort& given, const Sort& wanted,
          const std::function<bool(const Sort&, const Sort&)>& sameSession = std::equal_to<>());

/// The least sort that both fit, if there is one.
std::optional<Sort> commonSort(const Sort& a, const Sort& b);

/// 0, false, "" and the like: what an input with no default holds when nobody is there to type.
Value blankValue(const Sort& sort);

/// The sort as a program writes it, with `showSession` for shared channels and endpoints.
std::string sortText(const Sort& sort, const std::function<std::string(const Sort&)>& showSession = {});
/// The same for a message, where a sort that has no keyword is said in words.
Phrase describeSort(const Sort& sort);

} // namespace plenum
