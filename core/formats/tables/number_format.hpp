#pragma once

#include <QString>

namespace plenum {

/// Whether a workbook counts its days from 1900 or, as old ones from a Mac do, from 1904.
enum class DateSystem { From1900, From1904 };

/// The code of one of the formats that XLSX numbers and does not spell out, as far as `shownNumber` needs it.
QString builtInFormat(int id);

/// A number as its format shows it: a date, a time, a percentage, padded with zeros, or with words around it.
/// It is never rounded, and a date is written year first, since a format's order depends on the reader's
/// country.
QString shownNumber(const QString& stored, const QString& format, DateSystem dates);

} // namespace plenum
