#pragma once

#include "core/matrix/field.hpp"

#include <QDateTime>

namespace plenum::ui {

/// `05-Mar-2026 14:05` in local time; or in UTC as scripts write it, for the hour that a change of
/// clocks repeats. Either reads back as the same moment.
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

/// What was typed for a field, ready for `readEntry`: a local date and time becomes a moment in UTC.
std::string entryText(Field::Kind kind, const QString& typed);

} // namespace plenum::ui
