#pragma once

#include "core/workflow/record/looking_back.hpp"

/// How an action's queries are answered: from the case's own record, and from what the chart has of the
/// patient's other cases.
namespace plenum {

Value answerTo(const StepRecord& record, Reference asked, const Entering& entering);

/// For each of the action's totals over a window that the entry adds to, by the query's place: the most that
/// any such window with the entry in it holds of other values. A dose that is entered late must fit them all.
std::vector<std::pair<std::size_t, Value>> fullestTotals(const StepRecord& record, const Entering& entering);

/// An entry of another case that may or may not have been given, and would count for this one. Null if none.
const ChartEntry* unsettledNear(const Action& action, const Chart& chart, DateTime time);

/// What the chart offers for one of the action's fields, as a value of that field.
std::optional<ChartEntry> offerFor(const StepRecord& record, FieldId field, const Entering& entering);

/// When what the action has `charted as` something was given by another action, or in another case.
std::vector<DateTime> doingsElsewhere(const StepRecord& record, const Entering& entering);

/// Whether the chart has something under a name that the action asks about, and that cannot be counted.
bool isChartInDoubt(const Matrix& matrix, ActionId action, const Chart& chart);

/// Where a step's value of a field came from. Missing unless it was taken from the chart.
Value sourceOf(const Performance& step, std::size_t field, const Matrix& matrix);

/// What a doing was told by the chart that is no longer so: a name in it, a substance, or a detail of the
/// patient.
std::vector<std::string> changesUnder(const StepRecord& record, const Performance& step, const Chart& chart);

/// The answer to one of its action's queries that is kept with a doing. Hidden if the role does not have it.
Value answerKeptWith(const Performance& step, std::size_t query, const Matrix& matrix);

} // namespace plenum
