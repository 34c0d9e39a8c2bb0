#include "ui/design/field_editor.hpp"

#include "core/matrix/fields/field_reader.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QRegularExpressionValidator>

namespace plenum::ui {
namespace {

/// What a box takes: nothing that would end its part of the declaration, and so run into another.
constexpr auto nameText = "(?i)(?:[^:;()]|:(?! |text|integer|number|yes/no|choice|date))*";
constexpr auto endText = "[^;()\"]*";
constexpr auto unitText = "[^;\"]*";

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
    : name_(box("fieldName", tr("Name"), nameText)), type_(named(new QComboBox, "fieldType", tr("Type"))),
      low_(box("low", tr("Lowest"), endText)), high_(box("high", tr("Highest"), endText)),
      unit_(box("unit", tr("Unit"), unitText)),
      options_(box("options", tr("Options, like oral | IV"), "[^()]*")),
      optional_(named(new QCheckBox(tr("Optional")), "optional", tr("Optional"))),
      understood_(new TextLabel) {
    understood_->setObjectName("understood");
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
    layout->addWidget(understood_);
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

QLineEdit* FieldEditor::box(const char* name, const QString& caption, const QString& allowed) {
    auto* made = named(new QLineEdit, name, caption);
    made->setPlaceholderText(caption);
    made->setValidator(new QRegularExpressionValidator(QRegularExpression(allowed), this));
    return made;
}

void FieldEditor::showHowItIsRead(const Declaration& field) {
    const auto read = readField(field);
    understood_->setTone(read ? Tone::Muted : Tone::Bad);
    if (!read) {
        understood_->display("✕ " + qt(read.problem().message));
    } else if (const QString range = rangeText(*read); !range.isEmpty()) {
        understood_->display(tr("Takes %1").arg(range));
    } else {
        understood_->display(read->isNumeric() ? tr("Takes any amount") : QString());
    }
}

void FieldEditor::display(const Declaration& field) {
    showHowItIsRead(field);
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

Declaration FieldEditor::field() const {
    const auto text = [](const QLineEdit* each) { return each->text().trimmed().toStdString(); };
    // An end may be typed with its unit, and a name as a question, which would make it optional.
    const auto end = [this](const QLineEdit* each) {
        const QString typed = each->text().trimmed();
        const QString unit = unit_->text().trimmed();
        const bool hasUnit = !unit.isEmpty() && !unit[0].isDigit() && typed.endsWith(unit) && typed != unit;
        return (hasUnit ? typed.chopped(unit.size()).trimmed() : typed).toStdString();
    };
    const std::string name = text(name_);
    return {.name = optional_->isChecked() ? name : name.substr(0, name.find_last_not_of("? ") + 1),
            .optional = optional_->isChecked(),
            .type = type_->currentData().toString().toStdString(),
            .low = end(low_),
            .high = end(high_),
            .unit = text(unit_),
            .options = text(options_)};
}

} // namespace plenum::ui
