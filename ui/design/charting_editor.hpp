#pragma once

#include "core/formulas/fields/declaration.hpp"

#include <QWidget>

class QComboBox;
class QLineEdit;

namespace plenum::ui {

class SpanEdit;

/// What one field has to do with the patient's chart.
class ChartingEditor : public QWidget {
    Q_OBJECT

public:
    ChartingEditor();

    void display(const Declaration& field);
    void writeTo(Declaration& field) const;

Q_SIGNALS:
    void edited(bool typing);

private:
    enum Use : std::uint8_t { None, Charted, Offered };

    QComboBox* use_;
    QLineEdit* name_;
    SpanEdit* freshness_;
};

} // namespace plenum::ui
