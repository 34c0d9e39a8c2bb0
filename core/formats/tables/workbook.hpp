#pragma once

#include "core/formats/reading.hpp"

namespace plenum {

bool isWorkbook(std::string_view bytes);

/// Reads the sheet of an XLSX or ODS workbook that holds a table. A merged cell counts in every
/// cell that it covers.
DraftReading readWorkbook(std::string_view bytes);

/// A formatted XLSX workbook in which every cell is text.
Result<std::string> writeXlsx(const Draft& draft);

} // namespace plenum
