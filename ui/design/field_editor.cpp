#include "ui/design/field_editor.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QRegularExpressionValidator>

namespace plenum::ui {
namespace {

bool isBeingTyped(const QLineEdit* box) {
    return box->hasFocus() && box->isModified();
}

} // namespace

void showText(QLineEdit* box, const std::string& text) {
    if (!isBeingTyped(box) && box->text() != qt(text)) {
        box->setText(qt(text));
        box->setCursorPosition(0);
    }
}

FieldEditor::FieldEditor()
    : name_(box("fieldName", tr("Name"), ":;()")), type_(named(new QComboBox, "fieldType", tr("Type"))),
      low_(box("low", tr("Lowest"), ";()")), high_(box("high", tr("Highest"), ";()")),
      unit_(box("unit", tr("Unit"), ";")), options_(box("options", tr("Options, like oral | IV"), "()")),
      optional_(named(new QCheckBox(tr("Optional")), "optional", tr("Optional"))) {
    setObjectName("panel");
    for (const auto& [word, caption] :
         {std::pair("text", tr("Text")), std::pair("number", tr("Number")),
          std::pair("integer", tr("Whole number")), std::pair("yes/no", tr("Yes or no")),
          std::pair("choice", tr("Choice")), std::pair("date", tr("Date")),
          std::pair("datetime", tr("Date and time"))}) {
        type_->addItem(caption, word);
    }
    QPushButton* remove = named(new QPushButton("✕"), "removeField", tr("Remove this field"));
    setLook(remove, "quiet");
    QVBoxLayout* layout = column(this, 5, 8);
    for (const auto& parts : std::initializer_list<QList<QWidget*>>{
             {name_, remove}, {type_, optional_}, {low_, high_, unit_}, {options_}}) {
        QHBoxLayout* line = row(nullptr, 5);
        std::ranges::for_each(parts, [&](QWidget* part) {
            line->addWidget(part, part == remove || part == optional_ ? 0 : 1);
        });
        layout->addLayout(line);
    }
    // A name counts when it is finished, so that formulas follow it once and not letter by letter.
    connect(name_, &QLineEdit::editingFinished, this, [this] {
        if (name_->isModified()) {
            name_->setModified(false);
            Q_EMIT edited(false);
        }
    });
    for (QLineEdit* each : {low_, high_, unit_, options_}) {
        connect(each, &QLineEdit::textEdited, this, [this] { Q_EMIT edited(true); });
    }
    connect(type_, &QComboBox::activated, this, [this] { Q_EMIT edited(false); });
    connect(optional_, &QCheckBox::clicked, this, [this] { Q_EMIT edited(false); });
    connect(remove, &QPushButton::clicked, this, &FieldEditor::removed);
}

QLineEdit* FieldEditor::box(const char* name, const QString& caption, const QString& forbidden) {
    auto* made = named(new QLineEdit, name, caption);
    made->setPlaceholderText(caption);
    made->setValidator(new QRegularExpressionValidator(QRegularExpression("[^" + forbidden + "]*"), this));
    return made;
}

void FieldEditor::display(const FieldText& field) {
    // A half-typed range such as "0." reads back differently, and must not leak into the other boxes.
    if (std::ranges::any_of(std::array{low_, high_, unit_}, isBeingTyped)) {
        return;
    }
    const bool numeric = field.type == "number" || field.type == "integer";
    type_->setCurrentIndex(type_->findData(qt(field.type)));
    optional_->setChecked(field.optional);
    showText(name_, field.name);
    showText(low_, field.low);
    showText(high_, field.high);
    showText(unit_, field.unit);
    showText(options_, field.options);
    low_->setVisible(numeric || field.type.starts_with("date"));
    high_->setVisible(numeric || field.type.starts_with("date"));
    unit_->setVisible(numeric);
    options_->setVisible(field.type == "choice");
}

FieldText FieldEditor::field() const {
    const auto text = [](const QLineEdit* each) { return each->text().trimmed().toStdString(); };
    return {text(name_),
            optional_->isChecked(),
            type_->currentData().toString().toStdString(),
            text(low_),
            text(high_),
            text(unit_),
            text(options_)};
}

} // namespace plenum::ui
