#pragma once

#include "core/matrix/matrix.hpp"
#include "core/matrix/scenario.hpp"

#include <map>

namespace plenum {

/// A fact about a patient: the value of a charted field, in a step that counts.
struct ChartEntry {
    std::string name;
    Value value;
    std::string unit;
    DateTime at;
    std::string caseId = {};
    std::string workflow = {};
    std::string person = {};
    /// It is only proposed, or awaits agreement. It counts in totals and intervals, and is not offered.
    bool isPending = false;

    /// What a step that takes it keeps of where it came from. A correction of its value or time changes that.
    std::string source() const;
};

/// When the entry that a source names was made. Nothing if it is no source.
std::optional<DateTime> timeOfSource(const Value& source);

/// What a case is told of its patient. Its own steps are not in it, since its record has them.
struct Chart {
    /// In order of time.
    std::vector<ChartEntry> entries = {};
    /// Nothing while nobody has asked.
    std::optional<std::vector<std::string>> allergies = {};
    std::string number = {};
    std::string name = {};
    std::optional<Date> born = {};
    /// The case that is told.
    std::string caseId = {};
    /// By the folded name, for a formula that asks for no unit.
    std::map<std::string, std::string> units = {};
    /// Entries that did not become steps, and of which nobody has said whether they happened.
    std::vector<ChartEntry> unsettled = {};
    /// One of the patient's cases cannot be read.
    bool hasGap = false;

    /// A value that cannot be read as its name's type is left out.
    static Chart of(const TrialChart& trial, const Matrix& matrix);
};

/// What a table does with a name in the chart.
struct ChartUse {
    std::string name;
    /// With the type and the unit that the table has for it, if `isDeclared`.
    Field field;
    bool isDeclared = true;
    /// Who sees its values.
    std::vector<std::string> readers = {};
};

/// Each name once, in the order of the table.
std::vector<ChartUse> chartUsesOf(const Matrix& matrix);
/// The substances that a table tests for.
std::vector<std::string> allergensOf(const Matrix& matrix);

} // namespace plenum
