#include "ui/ward/handover_paper.hpp"

#include "core/base/text.hpp"
#include "core/storage/journal.hpp"
#include "ui/cases/case_words.hpp"
#include "ui/cases/patient_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/ward/board_words.hpp"
#include "ui/widgets/direction.hpp"
#include "ui/widgets/pages.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {
namespace {

struct Handover {
    Q_DECLARE_TR_FUNCTIONS(Handover)
};

QString htmlOf(const CellTable::Entry& cell) {
    QStringList lines{cell.strong.isEmpty() ? QString() : "<b>" + escaped(cell.strong) + "</b>",
                      escaped(cell.text)};
    for (const Chip& chip : cell.chips) {
        lines.push_back(chip.tone == Tone::Muted ? escaped(chip.text) : "<b>" + escaped(chip.text) + "</b>");
    }
    lines.removeAll(QString());
    return lines.join("<br>");
}

/// Paper is read hours later, so it has the times themselves.
CellTable::Entry clockTimeOf(const BoardRow& row, DateTime now) {
    if (const Deadline* deadline = row.item.deadline) {
        return {deadline->at <= now ? Handover::tr("Late") : QString(),
                Handover::tr("Due %1").arg(dayAndClockText(localTimeOf(deadline->at)))};
    }
    return {{},
            Handover::tr("Since %1")
                .arg(dayAndClockText(
                    localTimeOf(row.concerns.empty() ? row.item.summary->changed : row.concerns[0]->since)))};
}

/// The board has room for the first deadline alone. The next shift needs them all.
QString furtherDeadlinesIn(const std::vector<RoleView>& views, const Deadline* first, DateTime now) {
    std::set<std::pair<DateTime, std::string>> deadlines;
    for (const RoleView& role : views) {
        const CaseView view = role.view();
        if (role.summary().state != CaseState::Open) {
            continue;
        }
        for (const CaseView::Due& due : view.ahead().due()) {
            deadlines.emplace(due.at, view.matrix()[due.action].name);
        }
    }
    QString html;
    for (const auto& [at, action] : deadlines) {
        if (!first || action != first->action) {
            const QString words =
                at <= now ? Handover::tr("Also late: %1, due %2") : Handover::tr("Then %1, due %2");
            html += "<br>" + htmlOf({.chips = {{words.arg(isolated(action), dayAndClockText(localTimeOf(at))),
                                                at <= now ? Tone::Bad : Tone::Muted}}});
        }
    }
    return html;
}

QString latestNoteIn(const std::vector<RoleView>& views) {
    QString html;
    DateTime latest = DateTime::min();
    for (const RoleView& view : views) {
        for (const CaseNote& note : view.notes()) {
            if (!note.error && note.stamp.at >= latest) {
                const Matrix& matrix = view.edition().matrix();
                latest = note.stamp.at;
                html = (note.about ? "<b>" + escaped(isolated(matrix[*note.about].name)) + "</b><br>"
                                   : QString()) +
                       escaped(isolated(note.text)) + "<br><small>" +
                       escaped(CaseWords::byline(note.stamp, matrix)) + "</small>";
            }
        }
    }
    return html;
}

QString clockOf(DateTime time) {
    return dayAndClockText(localTimeOf(time));
}

/// A page may begin with any line, so each names its patient.
QList<CellTable::Entry> cellsOf(const BoardLine& line, bool isFirst, DateTime now) {
    QList<CellTable::Entry> cells = BoardWords::rowOf(line, true, now).cells;
    const PatientRow& patient = *line.patient;
    if (isFirst && patient.patient) {
        cells[BoardWords::Allergies] = {
            .chips = patient.patient->allergies.value_or(std::vector<Allergy>()).empty()
                         ? QList{PatientWords::briefAllergies(*patient.patient)}
                         : PatientWords::allergiesOf(*patient.patient)};
        cells[BoardWords::Score].text = patient.score() ? clockOf(patient.latest[0].latest.at) : QString();
        cells[BoardWords::Latest].text = BoardWords::latestOf(patient, clockOf);
    } else if (!isFirst) {
        cells[BoardWords::Allergies] = {{}, Handover::tr("as above")};
        cells[BoardWords::Score] = cells[BoardWords::Latest] = {};
    }
    if (line.row) {
        cells[BoardWords::When] =
            line.alert ? CellTable::Entry{{}, Handover::tr("Raised %1").arg(clockOf(line.alert->since))}
                       : clockTimeOf(*line.row, now);
        cells[BoardWords::Carer] = {{},
                                    line.alert ? QString() : isolated(line.row->item.summary->carer.name)};
    }
    return cells;
}

QString htmlOf(const BoardLine& line, bool isFirst, Store& store, const Actor& actor) {
    QStringList parts;
    std::ranges::transform(cellsOf(line, isFirst, store.now()), std::back_inserter(parts),
                           [](const CellTable::Entry& cell) { return htmlOf(cell); });
    const auto views = line.row && !line.alert
                           ? store.cases().lookInEveryRole(actor, line.row->item.summary->id)
                           : complaint({});
    if (views) {
        parts[BoardWords::Next] += furtherDeadlinesIn(*views, line.row->item.deadline, store.now());
    }
    return rowOf(parts << (views ? latestNoteIn(*views) : QString()));
}

} // namespace

Result<Paper> handoverPaper(Store& store, const Actor& actor,
                            const std::optional<std::set<std::string>>& patients, const char* form) {
    const auto person = store.people().behind(actor);
    auto board = person ? patientBoardOf(store, actor, {}, BoardOrder::ByBed) : person.problem();
    if (!board) {
        return board.problem();
    }
    const std::size_t leftOut = std::erase_if(
        *board, [&](const PatientRow& row) { return patients && !patients->contains(row.id()); });
    const std::size_t count = board->size();
    const std::vector<BoardLine> lines = linesOf(std::move(*board));

    QStringList facts{Handover::tr("Patients: %1").arg(count)};
    std::ranges::transform(BoardWords::troubleIn(lines), std::back_inserter(facts), &Chip::text);
    if (leftOut > 0) {
        facts.push_back(Handover::tr("On the ward, and not on these pages: %1").arg(leftOut));
    }
    QStringList titles;
    std::ranges::transform(BoardWords::headings(), std::back_inserter(titles), &CellTable::Heading::title);
    QString html = "<style>td, th { font-size: 7pt; padding: 2px }</style><p>" + escaped(facts.join(" · ")) +
                   "</p>" +
                   tableHead(titles << Handover::tr("Latest note"), {3, 12, 9, 7, 13, 10, 18, 9, 8, 11});
    for (const PatientRow* before = nullptr; const BoardLine& line : lines) {
        html += htmlOf(line, std::exchange(before, line.patient.get()) != line.patient.get(), store, actor);
    }
    if (auto refusal = noteUse(store.context(), person->name, "export",
                               cat("Let out a handover of ",
                                   counted(count, "%1 patient", "%1 patients").english(), " as ", form))) {
        return *refusal;
    }
    return Paper{
        Handover::tr("Handover"),
        Handover::tr("Handover of %1, as %2 may read it").arg(clockOf(store.now()), isolated(person->name)),
        html + "</table>", QPageLayout::Landscape};
}

} // namespace plenum::ui
