#pragma once

#include <QStringList>

namespace plenum::ui {

/// A sequence diagram, as plain data.
struct SequenceChart {
    struct Row {
        /// A band across lanes is an agreement that takes no messages.
        enum Kind : std::uint8_t { Data, Control, Band };

        Kind kind;
        int from;
        QList<int> to;
        QString text;
    };

    QStringList lanes;
    QList<Row> rows;
};

} // namespace plenum::ui
