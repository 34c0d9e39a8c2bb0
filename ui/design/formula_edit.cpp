#include "ui/design/formula_edit.hpp"

#include "core/editing/field_text.hpp"
#include "core/editing/links.hpp"
#include "core/matrix/formulas/formula_words.hpp"
#include "ui/widgets/text.hpp"

#include <QAbstractItemView>
#include <QCompleter>
#include <QRegularExpression>
#include <QStandardItemModel>

namespace plenum::ui {
namespace {

/// What an offer is matched by, and what it puts into the formula.
constexpr int offeredName = Qt::UserRole;
constexpr int offeredText = Qt::UserRole + 1;

} // namespace

bool isBeingTyped(const QLineEdit* box) {
    return box->hasFocus() && box->isModified();
}

bool isBeingTypedIn(const QWidget* parent) {
    return std::ranges::any_of(parent->findChildren<QLineEdit*>(), isBeingTyped);
}

void showText(QLineEdit* box, const std::string& text) {
    if (!isBeingTyped(box) && box->text() != qt(text)) {
        box->setText(qt(text));
        box->setCursorPosition(0);
    }
}

FormulaEdit::FormulaEdit(QWidget* parent) : QLineEdit(parent), completer_(new QCompleter(this)) {
    completer_->setModel(new QStandardItemModel(completer_));
    completer_->setWidget(this);
    completer_->setCaseSensitivity(Qt::CaseInsensitive);
    completer_->setCompletionRole(offeredName);
    connect(this, &QLineEdit::textEdited, this, &FormulaEdit::complete);
    connect(completer_, qOverload<const QModelIndex&>(&QCompleter::activated), this,
            [this](const QModelIndex& offer) {
                const QString chosen = offer.data(offeredText).toString();
                setSelection(static_cast<int>(nameStart()), static_cast<int>(cursorPosition() - nameStart()));
                insert(chosen);
            });
}

void FormulaEdit::offerNames(const Draft& draft, std::size_t row, Column column) {
    draft_ = &draft;
    row_ = row;
    column_ = column;
}

void FormulaEdit::listOffers(const QString& before) {
    static const QRegularExpression namesAction(R"((?i)\b((done|omitted|time|cycle)\(|after |through )\s*$)");
    static const QRegularExpression followsValue(R"([\d)\]]\s*$)");
    auto* model = static_cast<QStandardItemModel*>(completer_->model());
    model->clear();
    const auto offer = [model](const QString& name, const QString& text, const QString& line) {
        auto* item = new QStandardItem(line);
        item->setData(name, offeredName);
        item->setData(text, offeredText);
        model->appendRow(item);
    };
    std::set<std::size_t> sources =
        column_ == Column::Condition ? dependentRows(*draft_, row_, true) : priorRows(*draft_, row_);
    if (describe(column_).seesOwnFields || column_ == Column::Fields) {
        sources.insert(row_);
    }
    for (const std::size_t source : sources) {
        const Draft::Row& row = draft_->rows[source];
        if (before.contains(namesAction)) {
            offer(qt(row.name), qt(actionInFormula(row.name)),
                  tr("%1 · action %2").arg(qt(row.name), qt(row.id)));
        }
        for (const Declaration& field : declarationsOf(row)) {
            offer(qt(field.name), qt(nameInFormula(field.name)) + u' ',
                  tr("%1 · %2, from %3")
                      .arg(qt(field.name), qt(field.unit.empty() ? field.type : field.unit), qt(row.name)));
        }
    }
    for (const FormulaFunction& function : formulaFunctions) {
        if (function.takes != FormulaFunction::Truths && !before.contains(followsValue)) {
            offer(qt(function.name), qt(function.name) + u'(',
                  qt(function.usage) + " · " + qt(phrase(function.help)));
        }
    }
}

qsizetype FormulaEdit::nameStart() const {
    static const QRegularExpression name(R"((\[[^\]]*|\w*)$)",
                                         QRegularExpression::UseUnicodePropertiesOption);
    return name.match(text().left(cursorPosition())).capturedStart();
}

void FormulaEdit::complete() {
    const QString before = text().left(nameStart());
    const QString typed = text().left(cursorPosition()).mid(nameStart());
    // In a list of fields only a calculation is a formula, and a message never is.
    const bool isInFormula =
        (column_ != Column::Fields || objectName() != "cell" || before.section(u';', -1).contains(u'=')) &&
        before.count(u'"') % 2 == 0;
    if (!draft_ || row_ >= draft_->rows.size() || !isInFormula || typed.isEmpty() ||
        isFormulaWord(typed.toLower().toStdString())) {
        completer_->popup()->hide();
        return;
    }
    listOffers(before);
    completer_->setCompletionPrefix(typed.mid(typed.startsWith(u'[') ? 1 : 0));
    if (completer_->completionCount() == 0 ||
        completer_->currentIndex().data(offeredText).toString() == typed + u' ') {
        completer_->popup()->hide();
    } else {
        QRect place = rect();
        place.setWidth(std::max(width(), completer_->popup()->sizeHintForColumn(0) + 24));
        completer_->complete(place);
        completer_->popup()->setCurrentIndex(completer_->completionModel()->index(0, 0));
    }
}

} // namespace plenum::ui
