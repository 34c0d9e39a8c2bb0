#pragma once

#include "ui/access/store_session.hpp"
#include "ui/ward/board_lines.hpp"

#include <QWidget>

class QCheckBox;
class QComboBox;

namespace plenum::ui {

class CellTable;
class ChipRow;
class TextLabel;

/// The patients on the ward, each with their alerts and their cases. While it is pointed at, the lines stay
/// where they are, and only their contents change.
class Board : public QWidget {
    Q_OBJECT

public:
    explicit Board(StoreSession& session);

    /// What goes beside the tabs, so that the board has the height. It is for its caller to place.
    QWidget* tools() const { return tools_; }
    void refresh() { arrange(true); }
    void search(const QString& words);

Q_SIGNALS:
    void caseWanted(const std::string& id);
    void patientWanted(const std::string& id);

private:
    void makeTools();
    void listWorkflows(const std::vector<BoardLine>& lines);
    /// Reads and sorts the lines anew, unless they are held and `mayHold`.
    void arrange(bool mayHold);
    void choose(std::size_t row, int column);
    void answerFor(const BoardLine& line);

    StoreSession& session_;
    BoardFilter filter_;
    std::vector<BoardLine> lines_;
    QWidget* tools_;
    ChipRow* trouble_;
    QComboBox* order_;
    QComboBox* workflows_;
    QCheckBox* mine_;
    CellTable* table_;
    TextLabel* remark_;
};

} // namespace plenum::ui
