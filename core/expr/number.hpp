#pragma once

#include "core/base/problem.hpp"

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace plenum {

/// Thrown for a result of more than five million digits, which repeated squaring soon gives. The type
/// checker and the interpreter turn it into a problem; a matrix's formulas cannot get there.
struct NumberTooLarge : std::exception {
    static Problem problem() {
        return {"limit-number", phrase("A number here grows past five million digits."),
                phrase("Keep the computation smaller.")};
    }
};

/// An exact rational of any size. Whole numbers that fit a machine word never touch the heap.
class Number {
public:
    Number(std::int64_t whole = 0) : small_(whole) {}

    /// Reads `12`, `-0.55` or `.5`: digits with at most one point, and nothing else.
    static std::optional<Number> parse(std::string_view text);

    /// `0.5` and `1`, never `.5` or `1.0`. A number with no finite decimal form reads `1/3`.
    std::string text() const;
    bool isWhole() const;
    bool isDecimal() const;
    std::optional<std::int64_t> toInteger() const;
    Number floor() const;
    /// The nearest numbers with `places` decimals, below and above.
    Number roundedDown(int places) const;
    Number roundedUp(int places) const { return Number(0) - (Number(0) - *this).roundedDown(places); }

    /// Halves go away from zero. With -1 places, to tens.
    Number rounded(int places) const;
    Number abs() const { return *this < Number(0) ? Number(0) - *this : *this; }
    /// The distance between neighbours that have `places` decimals.
    static Number step(int places);

    friend Number operator+(const Number& a, const Number& b);
    friend Number operator-(const Number& a, const Number& b);
    friend Number operator*(const Number& a, const Number& b);
    /// Exact. `b` must not be zero.
    friend Number operator/(const Number& a, const Number& b);
    friend std::strong_ordering operator<=>(const Number& a, const Number& b);
    friend bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }

    struct Rational;
    explicit Number(Rational rational);
    Rational exact() const;

private:
    std::int64_t small_ = 0;
    std::shared_ptr<const Rational> big_;
};

} // namespace plenum
