#pragma once

#include <QStyledItemDelegate>

namespace plenum::ui {

/// Draws a line of a `WorklistModel` as a card, with all its text wrapped.
class WorklistCards : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace plenum::ui
