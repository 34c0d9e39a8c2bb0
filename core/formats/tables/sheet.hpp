#pragma once

#include "core/formats/tables/archive.hpp"
#include "core/formats/tables/grid.hpp"

#include <QString>

namespace plenum {

/// One sheet of a workbook, with each cell as the text that a person sees in it.
struct Sheet {
    /// The first and last row and column of merged cells.
    struct Merge {
        int top;
        int left;
        int bottom;
        int right;
    };

    std::string name;
    bool hidden = false;
    Grid grid = {};
    std::vector<Merge> merges = {};
    /// Why it was not read to its end. That matters only if it is the sheet with the table.
    Refusal refusal = {};
};

/// How a part of a cell's text is set, where that changes what it says.
struct Run {
    bool struck = false;
    bool raised = false;

    /// Plain text that says the same: a raised 6 must not join the 10 before it.
    QString plain(QString text) const;
};

/// Whether to stop reading: the table has been found too large, or the workbook is past all reason.
bool isFinal(const std::vector<Sheet>& sheets);

/// Cells are read here, and not by a spreadsheet library, since what is struck out, raised or hidden changes
/// a matrix, and such libraries give only the values.
Result<std::vector<Sheet>> readXlsxSheets(const Archive& archive);
/// `styles` is the part with the named styles. A flat file has all in one, and none.
Result<std::vector<Sheet>> readOdsSheets(const QByteArray& content, const QByteArray& styles = {});

} // namespace plenum
