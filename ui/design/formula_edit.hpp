#pragma once

#include "core/matrix/draft.hpp"

#include <QLineEdit>

namespace plenum::ui {

/// A box for a condition or a limit, which offers the names of fields as one types.
class FormulaEdit : public QLineEdit {
    Q_OBJECT

public:
    explicit FormulaEdit(QWidget* parent = nullptr);

    /// Offers the fields that a formula in this row and column may name.
    void offerFields(const Draft& draft, std::size_t row, Column column);

private:
    /// Where the name being typed begins.
    qsizetype nameStart() const;
    void complete();

    QCompleter* completer_;
};

} // namespace plenum::ui
