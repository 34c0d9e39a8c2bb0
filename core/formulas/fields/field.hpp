#pragma once

#include "core/base/problem.hpp"
#include "core/expr/arena.hpp"
#include "core/expr/bounds.hpp"
#include "core/expr/sort.hpp"
#include "core/formulas/written_formula.hpp"

namespace plenum {

/// Something that the performer of an action enters.
struct Field {
    enum Kind { Text, Integer, Decimal, YesNo, Choice, Day, Moment };

    std::string name;
    Kind kind = Text;
    bool optional = false;
    /// Missing where the range is open.
    Value low = {};
    Value high = {};
    std::string unit = {};
    std::vector<std::string> options = {};
    /// What formulas and types call it. Unique in its matrix.
    Name variable = {};
    /// The n of `number(n)`.
    std::optional<int> decimals = {};
    /// Its input is filled with the patient's date of birth.
    bool isFromPatient = false;
    /// What follows `=`. Its `expr` is there once the whole table has been read.
    Formula calculation = {};
    /// Every role may learn what a `Condition`, an `until` or a `times` tells of it.
    bool isPublic = false;
    /// Under which its values are facts about the patient. Empty unless it is charted.
    std::string chartName = {};
    /// It is `charted as` something, such as a drug, whose doings `apart` and `at most` count in all cases.
    bool isChartedAs = false;
    /// Set if it is offered `from chart`: how old the value may be.
    std::optional<Duration> freshness = {};
    /// Of the answer to a `Query`: its field is of the asking action, so a formula adds what is being
    /// entered.
    bool leavesOutEntry = false;

    bool isCalculated() const { return !calculation.text.empty(); }
    /// How many decimals it can have, if that is limited.
    std::optional<int> places() const { return kind == Integer ? 0 : decimals; }
    /// Its calculation, rounded.
    Expr result(Arena& arena) const;
    Bounds bounds() const;

    bool isNumeric() const { return kind == Integer || kind == Decimal; }
    /// As it travels. Text is never missing there: an empty entry is the empty string.
    Sort sort() const;
    /// That `variable` is given if it must be, and within its range or among its options.
    Expr domain(Arena& arena) const;
};

/// The kind that a word such as `number` or `yes/no` declares.
std::optional<Field::Kind> kindNamed(std::string_view type);

} // namespace plenum
