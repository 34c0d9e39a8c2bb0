#include "ui/widgets/cell_table.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/wrapped_text.hpp"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QtMath>

namespace plenum::ui {
namespace {

constexpr int cellMargin = 6;
constexpr int rowMargin = 4;

/// Lays a cell out from `corner`, paints it if there is a painter, and returns its height.
qreal arrangeCell(const CellTable::Entry& cell, const QFont& font, qreal width, QPainter* painter,
                  QPointF corner) {
    const qreal room = width - (2 * cellMargin);
    QFont strong = font;
    strong.setWeight(QFont::DemiBold);
    QPointF at = corner + QPointF(cellMargin, rowMargin);
    for (const auto& [text, face, tone] :
         {std::tuple(cell.strong, strong, Tone::Plain), std::tuple(cell.text, font, cell.tone)}) {
        if (painter) {
            painter->setPen(colours().ink(tone));
        }
        at.ry() += text.isEmpty() ? 0 : wrapText(text, face, room, painter, at).height() + 1;
    }
    for (const Chip& chip : cell.chips) {
        if (painter) {
            paintChip(*painter, chip, chipFont(font), room, at);
        }
        at.ry() += chipBox(chip, chipFont(font), room).height() + 2;
    }
    return at.y() - corner.y() + rowMargin - 1;
}

class CellPainter : public QStyledItemDelegate {
public:
    CellPainter(const QList<CellTable::Row>& rows, QObject* parent)
        : QStyledItemDelegate(parent), rows_(rows) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const CellTable::Row& row = rows_[index.row()];
        const CellTable::Entry& cell = row.cells[index.column()];
        const QRectF box = option.rect;
        painter->save();
        painter->fillRect(box, row.tint == Tone::Plain ? colours().surface : colours().tint(row.tint));
        if (!row.goesOn) {
            painter->fillRect(box.adjusted(0, box.height() - 1, 0, 0), colours().border);
        }
        painter->setRenderHint(QPainter::Antialiasing);
        if (option.state.testFlag(QStyle::State_HasFocus)) {
            painter->setPen(QPen(colours().ink(Tone::Accent), 1.5));
            painter->drawRoundedRect(box.adjusted(1, 1, -1, -2), 4, 4);
        }
        const qreal spare =
            std::max(0.0, box.height() - arrangeCell(cell, option.font, box.width(), nullptr, {}));
        painter->setClipRect(box);
        arrangeCell(cell, option.font, box.width(), painter, box.topLeft() + QPointF(0, spare / 2));
        painter->restore();
    }

private:
    const QList<CellTable::Row>& rows_;
};

} // namespace

class CellTable::Model : public QAbstractTableModel {
public:
    Model(QList<Heading> all, QObject* parent) : QAbstractTableModel(parent), headings(std::move(all)) {}

    /// It is never reset, so that the keyboard and the scroll bar keep their places.
    void display(std::size_t count, std::function<Row(std::size_t)> source) {
        count_ = static_cast<int>(count);
        rowAt_ = std::move(source);
        if (count_ < rowCount()) {
            beginRemoveRows({}, count_, rowCount() - 1);
            rows.resize(count_);
            endRemoveRows();
        }
        for (qsizetype row = 0; row < rows.size(); ++row) {
            rows[row] = rowAt_(static_cast<std::size_t>(row));
        }
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        if (rowCount() < page && canFetchMore({})) {
            fetchMore({});
        }
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(headings.size());
    }
    bool canFetchMore(const QModelIndex& parent) const override {
        return !parent.isValid() && rowCount() < count_;
    }

    void fetchMore(const QModelIndex& parent) override {
        const int end = std::min(rowCount() + page, count_);
        beginInsertRows(parent, rowCount(), end - 1);
        while (rowCount() < end) {
            rows.push_back(rowAt_(static_cast<std::size_t>(rows.size())));
        }
        endInsertRows();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? headings[section].title
                                                                        : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (role != Qt::DisplayRole && role != Qt::AccessibleTextRole) {
            return {};
        }
        const Entry& cell = rows[index.row()].cells[index.column()];
        QStringList lines{cell.strong, cell.text};
        std::ranges::transform(cell.chips, std::back_inserter(lines), &Chip::text);
        lines.removeAll(QString());
        return lines.join(u'\n');
    }

    QList<Heading> headings;
    QList<Row> rows;

private:
    static constexpr int page = 30;

    int count_ = 0;
    std::function<Row(std::size_t)> rowAt_;
};

CellTable::CellTable(const QString& name, const QString& title, const QList<Heading>& headings)
    : model_(new Model(headings, this)) {
    named(this, name, title);
    setModel(model_);
    setItemDelegate(new CellPainter(model_->rows, this));
    setSelectionMode(NoSelection);
    setShowGrid(false);
    setTabKeyNavigation(false);
    setMouseTracking(true);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeading | Qt::AlignVCenter);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setStretchLastSection(true);
    connect(model_, &Model::rowsInserted, this,
            [this](const QModelIndex&, int first) { fitRowsFrom(first); });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) {
        Q_EMIT chosen(static_cast<std::size_t>(index.row()), index.column());
    });
}

void CellTable::display(std::size_t rows, std::function<Row(std::size_t)> rowAt) {
    model_->display(rows, std::move(rowAt));
    fitRowsFrom(pointer_ ? std::max(0, this->rowAt(pointer_->y())) : 0);
}

void CellTable::fitToRows() {
    fitsToRows_ = true;
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    fitRowsFrom(0);
}

void CellTable::fitRowsFrom(int first) {
    for (int row = first; row < model_->rowCount(); ++row) {
        qreal height = 0;
        for (int column = 0; column < model_->columnCount(); ++column) {
            height = std::max(height, arrangeCell(model_->rows[row].cells[column], font(),
                                                  columnWidth(column), nullptr, {}));
        }
        // The row that is pointed at may grow, but not slip out from under the pointer.
        setRowHeight(row, pointer_ && row == first ? std::max(qCeil(height), rowHeight(row)) : qCeil(height));
    }
    if (fitsToRows_) {
        setFixedHeight(horizontalHeader()->sizeHint().height() + verticalHeader()->length() + 2);
        if (model_->canFetchMore({})) {
            model_->fetchMore({});
        }
    }
}

bool CellTable::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::MouseMove || event->type() == QEvent::Enter) {
        pointer_ = static_cast<QSinglePointEvent*>(event)->position().toPoint();
    } else if ((event->type() == QEvent::Leave || event->type() == QEvent::Hide) &&
               std::exchange(pointer_, std::nullopt)) {
        fitRowsFrom(0);
        Q_EMIT pointerLeft();
    }
    return QTableView::viewportEvent(event);
}

void CellTable::keyPressEvent(QKeyEvent* event) {
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentIndex().isValid()) {
        Q_EMIT chosen(static_cast<std::size_t>(currentIndex().row()), currentIndex().column());
    } else {
        QTableView::keyPressEvent(event);
    }
}

void CellTable::resizeEvent(QResizeEvent* event) {
    int shares = 0;
    std::ranges::for_each(model_->headings, [&](const Heading& each) { shares += each.share; });
    for (int column = 0; column < model_->columnCount(); ++column) {
        setColumnWidth(column, viewport()->width() * model_->headings[column].share / shares);
    }
    QTableView::resizeEvent(event);
    fitRowsFrom(0);
}

} // namespace plenum::ui
