#include "ui/design/formula_edit.hpp"

#include "core/editing/field_text.hpp"
#include "core/editing/links.hpp"
#include "ui/widgets/text.hpp"

#include <QAbstractItemView>
#include <QCompleter>
#include <QRegularExpression>
#include <QStringListModel>

namespace plenum::ui {

FormulaEdit::FormulaEdit(QWidget* parent)
    : QLineEdit(parent), completer_(new QCompleter(QStringList(), this)) {
    completer_->setWidget(this);
    completer_->setCaseSensitivity(Qt::CaseInsensitive);
    connect(this, &QLineEdit::textEdited, this, &FormulaEdit::complete);
    connect(completer_, qOverload<const QString&>(&QCompleter::activated), this, [this](const QString& name) {
        setSelection(static_cast<int>(nameStart()), static_cast<int>(cursorPosition() - nameStart()));
        insert(qt(nameInFormula(name.toStdString())) + u' ');
    });
}

void FormulaEdit::offerFields(const Draft& draft, std::size_t row, Column column) {
    std::set<std::size_t> sources = dependentRows(draft, row, true);
    if (describe(column).seesOwnFields) {
        sources.insert(row);
    }
    QStringList names;
    for (const std::size_t source : sources) {
        std::ranges::transform(declarationsOf(draft.rows[source]), std::back_inserter(names),
                               [](const Declaration& field) { return qt(field.name); });
    }
    static_cast<QStringListModel*>(completer_->model())->setStringList(names);
}

qsizetype FormulaEdit::nameStart() const {
    static const QRegularExpression name(R"((\[[^\]]*|\w*)$)",
                                         QRegularExpression::UseUnicodePropertiesOption);
    return name.match(text().left(cursorPosition())).capturedStart();
}

void FormulaEdit::complete() {
    const QString typed = text().left(cursorPosition()).mid(nameStart());
    completer_->setCompletionPrefix(typed.mid(typed.startsWith(u'[') ? 1 : 0));
    if (typed.isEmpty() || completer_->completionCount() == 0 || completer_->currentCompletion() == typed) {
        completer_->popup()->hide();
    } else {
        completer_->complete();
        completer_->popup()->setCurrentIndex(completer_->completionModel()->index(0, 0));
    }
}

} // namespace plenum::ui
