#include "ui/cases/worklist_model.hpp"

#include "ui/cases/case_words.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/theme/text.hpp"
#include "ui/theme/wrapped_text.hpp"

#include <QAbstractItemView>
#include <QPainter>
#include <QtMath>

namespace plenum::ui {
namespace {

constexpr int page = 40;
constexpr int gapBelow = 7;

/// Lays a card's text out from `corner`, paints it if there is a painter, and returns the card's height.
qreal arrange(const QModelIndex& index, const QFont& font, qreal width, QPainter* painter, QPointF corner) {
    constexpr qreal margin = 11;
    const auto& model = static_cast<const WorklistModel&>(*index.model());
    const WorkItem& item = model.at(index.row());
    const qreal room = width - (2 * margin);
    QFont strong = font;
    strong.setWeight(QFont::DemiBold);
    const auto write = [&](const QString& text, const QFont& face, Tone tone, QPointF at, qreal wide) {
        if (painter) {
            painter->setPen(colours().ink(tone));
        }
        return wrapText(text, face, wide, painter, corner + at);
    };
    const QString time = model.timeOf(index.row());
    const qreal timeWidth = wrapText(time, font, room).width() + 1;
    write(time, font, Tone::Muted, {width - margin - timeWidth, 9}, timeWidth);
    qreal y = 9;
    y += write(CaseWords::patientName(*item.summary), strong, Tone::Plain, {margin, y}, room - timeWidth - 8)
             .height() +
         2;
    y += write(model.detailOf(index.row()), font, Tone::Muted, {margin, y}, room).height() + 5;
    const Chip chip = CaseWords::status(item);
    const QRectF box = chipBox(chip, chipFont(font), room).translated(corner + QPointF(margin, y));
    if (painter) {
        paintChip(*painter, chip, chipFont(font), room, box.topLeft());
    }
    return y + box.height() + 10;
}

} // namespace

void WorklistModel::display(std::vector<WorkItem> items, DateTime now) {
    beginResetModel();
    items_ = std::move(items);
    now_ = now;
    shown_ = std::min(std::max(shown_, page), static_cast<int>(items_.size()));
    endResetModel();
}

QModelIndex WorklistModel::find(const std::string& id) const {
    const auto found = std::ranges::find(items_, id, [](const WorkItem& item) { return item.summary->id; });
    return index(static_cast<int>(found - items_.begin()));
}

QString WorklistModel::detailOf(int row) const {
    const CaseSummary& summary = *at(row).summary;
    const QString steps =
        tr("%1 · %2 of %3 steps")
            .arg(qt(summary.workflow), QString::number(summary.done), QString::number(summary.steps));
    return summary.roles.empty()            ? QString()
           : summary.patient.number.empty() ? steps
                                            : qt(summary.patient.number) + u'\n' + steps;
}

QString WorklistModel::timeOf(int row) const {
    const WorkItem& item = at(row);
    if (item.summary->state == CaseState::Damaged) {
        return {};
    }
    return item.summary->state == CaseState::Open
               ? CaseWords::duration(now_ - item.since())
               : dayAndClockText(localTimeOf(item.since())).section(u' ', 0, 0);
}

QVariant WorklistModel::data(const QModelIndex& index, int role) const {
    if (role != Qt::DisplayRole && role != Qt::AccessibleTextRole) {
        return {};
    }
    const WorkItem& item = at(index.row());
    return QStringList{CaseWords::patientName(*item.summary), detailOf(index.row()),
                       CaseWords::status(item).text, timeOf(index.row())}
        .join(u'\n');
}

bool WorklistModel::canFetchMore(const QModelIndex& parent) const {
    return !parent.isValid() && shown_ < std::ssize(items_);
}

void WorklistModel::fetchMore(const QModelIndex& parent) {
    const int count = std::min(shown_ + page, static_cast<int>(items_.size()));
    beginInsertRows(parent, shown_, count - 1);
    shown_ = count;
    endInsertRows();
}

void WorklistCards::paint(QPainter* painter, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const {
    const bool isOpen = option.state.testFlag(QStyle::State_Selected);
    const bool isMarked = isOpen || option.state.testFlag(QStyle::State_HasFocus);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(isMarked ? colours().ink(Tone::Accent) : colours().border, isOpen ? 2 : 1));
    painter->drawRoundedRect(QRectF(option.rect).adjusted(1, 1, -1, -gapBelow), 8, 8);
    arrange(index, option.font, option.rect.width(), painter, option.rect.topLeft());
    painter->restore();
}

QSize WorklistCards::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const int width = static_cast<const QAbstractItemView*>(option.widget)->viewport()->width();
    return {width, qCeil(arrange(index, option.font, width, nullptr, {})) + gapBelow};
}

} // namespace plenum::ui
