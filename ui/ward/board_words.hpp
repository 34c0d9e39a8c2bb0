#pragma once

#include "ui/ward/board_lines.hpp"
#include "ui/widgets/cell_table.hpp"

#include <QCoreApplication>

namespace plenum::ui {

/// A line of the board in words, for the screen and for paper.
struct BoardWords {
    Q_DECLARE_TR_FUNCTIONS(BoardWords)

public:
    enum Column : std::uint8_t { Bed, Who, Allergies, Score, Latest, Workflow, Next, When, Carer };

    static QList<CellTable::Heading> headings();
    /// The cells up to `Latest` are empty unless it `isFirst` of its patient's.
    static CellTable::Row rowOf(const BoardLine& line, bool isFirst, DateTime now);
    /// The name, what tells them from others, and any warning.
    static CellTable::Entry patientOf(const WorkItem& item);
    /// How many cases have an alert, are of concern, late, and due soon.
    static QList<Chip> troubleIn(const std::vector<BoardLine>& lines);
    /// The readings but for the score. Those of one time are followed by what `when` says of it.
    static QString latestOf(const PatientRow& patient, const std::function<QString(DateTime)>& when);

private:
    static QList<CellTable::Entry> patientCells(const PatientRow& patient, DateTime now);
    static QList<CellTable::Entry> alertCells(const BoardLine& line, DateTime now);
    static QList<CellTable::Entry> caseCells(const BoardRow& row, DateTime now);
    static CellTable::Entry workflowOf(const BoardRow& row);
    static CellTable::Entry nextOf(const BoardRow& row);
    static QString awaitedIn(const BoardRow& row);
    static CellTable::Entry timeOf(const BoardRow& row, DateTime now);
};

} // namespace plenum::ui
