#include "ui/ward/board.hpp"

#include "ui/cases/allergy_dialog.hpp"
#include "ui/ward/board_values.hpp"
#include "ui/ward/board_words.hpp"
#include "ui/ward/handover.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>

namespace plenum::ui {

Board::Board(StoreSession& session)
    : session_(session), tools_(new QWidget), trouble_(named(new ChipRow, "boardTrouble", tr("Trouble"))),
      order_(named(new QComboBox, "boardOrder", tr("Order"))),
      workflows_(named(picker(), "boardWorkflow", tr("Which workflow"))),
      mine_(named(new QCheckBox(tr("Mine only")), "mineOnly", tr("Mine only"))),
      table_(new CellTable("board", tr("Patients on the ward"), BoardWords::headings())),
      remark_(new TextLabel({}, TextLabel::Body, Tone::Muted)) {
    makeTools();
    remark_->setObjectName("boardRemark");
    QFrame* frame = panel();
    column(frame, 0, 4)->addWidget(table_);
    QVBoxLayout* layout = column(this, 4);
    layout->addWidget(frame, 1);
    layout->addWidget(remark_);
    connect(table_, &CellTable::pointerLeft, this, [this] { arrange(false); });
    connect(table_, &CellTable::chosen, this, &Board::choose);
}

void Board::makeTools() {
    QPushButton* values = button("boardValues", tr("Values…"));
    QPushButton* handOver = button("handOverShift", tr("Hand over…"));
    order_->addItems({tr("Sickest first"), tr("By bed")});
    workflows_->setMinimumWidth(20 * fontMetrics().horizontalAdvance(u'0'));
    QHBoxLayout* tools = row(tools_, 8);
    tools->addWidget(trouble_, 1);
    for (QWidget* tool : std::initializer_list<QWidget*>{order_, workflows_, mine_, values, handOver}) {
        tools->addWidget(tool);
    }
    values->setVisible(session_.person().administers || session_.person().publishes);

    connect(order_, &QComboBox::activated, this, [this] { arrange(false); });
    connect(workflows_, &QComboBox::activated, this, [this] {
        filter_.workflow = workflows_->currentData().toString().toStdString();
        arrange(false);
    });
    connect(mine_, &QCheckBox::toggled, this, [this](bool isOn) {
        filter_.isMineOnly = isOn;
        arrange(false);
    });
    connect(values, &QPushButton::clicked, this, [this] { askForBoardValues(session_, this); });
    connect(handOver, &QPushButton::clicked, this, [this] { new HandoverDialog(session_, this, filter_); });
}

void Board::search(const QString& words) {
    filter_.words = words.toStdString();
    arrange(false);
}

void Board::listWorkflows(const std::vector<BoardLine>& lines) {
    std::set<std::string_view> titles{std::string_view()};
    for (const BoardLine& line : lines) {
        titles.insert(line.row ? line.row->item.summary->workflow : std::string_view());
    }
    // None is taken away, since the list may be open.
    for (int place = 0; const std::string_view title : titles) {
        if (workflows_->findData(qt(title)) < 0) {
            workflows_->insertItem(place, title.empty() ? tr("All workflows") : qt(title), qt(title));
        }
        ++place;
    }
}

void Board::arrange(bool mayHold) {
    if (!isVisible() || session_.state() != StoreSession::State::SignedIn) {
        return;
    }
    const DateTime now = session_.store().now();
    const int current = table_->currentIndex().row();
    const std::string focused = current < 0 ? "" : lines_.at(static_cast<std::size_t>(current)).key();
    auto patients = patientBoardOf(session_.store(), session_.actor(), filter_,
                                   order_->currentIndex() == 0 ? BoardOrder::BySickness : BoardOrder::ByBed);
    std::vector<BoardLine> fresh = patients ? linesOf(std::move(*patients)) : std::vector<BoardLine>();
    listWorkflows(fresh);
    trouble_->setChips(BoardWords::troubleIn(fresh));

    const bool holds = mayHold && patients && table_->isPointedAt() && !lines_.empty() &&
                       !std::ranges::equal(lines_, fresh, {}, &BoardLine::key, &BoardLine::key);
    lines_ = holds ? heldInPlace(std::move(lines_), fresh) : std::move(fresh);
    table_->display(lines_.size(), [this, now](std::size_t row) {
        const auto isSame = [&](std::size_t other) {
            return other < lines_.size() && lines_[other].patient->id() == lines_[row].patient->id();
        };
        CellTable::Row words = BoardWords::rowOf(lines_[row], row == 0 || !isSame(row - 1), now);
        words.goesOn = isSame(row + 1);
        return words;
    });
    if (!focused.empty()) {
        const auto place =
            static_cast<int>(std::ranges::find(lines_, focused, &BoardLine::key) - lines_.begin());
        table_->setAutoScroll(false);
        table_->setCurrentIndex(table_->model()->index(place, std::max(0, table_->currentIndex().column())));
        table_->setAutoScroll(true);
    }

    const bool isFiltered = filter_.isMineOnly || !filter_.words.empty() || !filter_.workflow.empty();
    remark_->setTone(!patients ? Tone::Bad : holds ? Tone::Caution : Tone::Muted);
    remark_->display(!patients ? qt(patients.problem().text())
                     : holds ? tr("! The order has changed. The rows stay put until the pointer leaves them.")
                     : !lines_.empty() ? QString()
                     : isFiltered      ? tr("No patient fits the search and the filters.")
                                       : tr("No patient of yours is on the ward."));
}

void Board::choose(std::size_t row, int column) {
    const BoardLine line = lines_.at(row);
    const Patients::Shared& patient = line.patient->patient;
    const bool isFirst = row == 0 || lines_[row - 1].patient->id() != line.patient->id();
    if (line.isGone) {
        return;
    }
    if (patient && isFirst && column == BoardWords::Allergies) {
        askAboutAllergies(session_, this, patient->id);
    } else if (!line.row ||
               (patient && isFirst && column >= BoardWords::Who && column <= BoardWords::Latest)) {
        Q_EMIT patientWanted(patient->id);
    } else if (column == BoardWords::Carer &&
               (line.alert ? static_cast<bool>(line.calledRole())
                           : line.row->item.summary->state == CaseState::Open)) {
        answerFor(line);
    } else {
        Q_EMIT caseWanted(line.row->item.summary->id);
    }
}

/// Acknowledges an alert, takes on those of the patient's cases that are nobody's, or hands them over.
void Board::answerFor(const BoardLine& line) {
    const CaseSummary& summary = *line.row->item.summary;
    const auto tell = [this](const Refusal& refusal) {
        if (refusal) {
            // The board is read anew first, and would wipe it out.
            QMetaObject::invokeMethod(
                this, [this, refusal] { remark_->tell(*refusal); }, Qt::QueuedConnection);
        }
    };
    if (line.alert) {
        session_.perform(
            [id = summary.id, role = line.calledRole(), key = line.alert->key](
                Store& store, const Actor& actor) { return store.cases().acknowledge(actor, id, role, key); },
            this, tell);
    } else if (!summary.carer.name.empty()) {
        new HandoverDialog(session_, this, {}, line.patient->id());
    } else {
        std::vector<std::string> free;
        for (const BoardRow& row : line.patient->cases) {
            if (row.item.summary->state == CaseState::Open && row.item.summary->carer.name.empty()) {
                free.push_back(row.item.summary->id);
            }
        }
        session_.perform(
            [free](Store& store, const Actor& actor) {
                return store.cases().handOverAll(actor, free, actor.id());
            },
            this, tell);
    }
}

} // namespace plenum::ui
