#pragma once

#include "core/matrix/field.hpp"

#include <QDateTime>

namespace plenum::ui {

/// `05-Mar-2026 14:05` in local time. In the hour that a change of clocks repeats, the offset follows. It
/// reads back as the same moment.
QString momentText(DateTime moment);

/// `14:05`
QString clockText(const QDateTime& time);

/// `05-Mar-2026 14:05`, for when something was done.
QString dayAndClockText(const QDateTime& time);
QDateTime localTimeOf(DateTime moment);
QDate dayOf(Date date);
/// By this computer's clock and time zone.
Date today();

/// A value as forms show it, without its unit.
QString valueText(const Value& value);

/// The same, with it.
QString valueText(const Field& field, const Value& value);

/// A message from `core`, which writes moments in UTC, with each as `momentText` does. Quotations stay as
/// they are.
QString inLocalTime(const QString& message);

/// The moments at which this computer's clock shows a time: none in the hour that spring skips, and two in
/// the one that autumn repeats. `shown` counts as if the zone were UTC.
std::vector<DateTime> momentsShownAs(DateTime shown);

/// "0.5 to 400 mg", "from 01-Jan-2026" or "up to 5", as the field enforces it. Empty if it has no range.
QString rangeText(const Field& field);

} // namespace plenum::ui
