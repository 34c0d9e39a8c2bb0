#include "ui/design/inspector.hpp"

#include "core/editing/links.hpp"
#include "core/editing/structure.hpp"
#include "core/matrix/fields/field_reader.hpp"
#include "ui/design/field_editor.hpp"
#include "ui/design/formula_edit.hpp"
#include "ui/forms/choice_card.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/matrix_form.hpp"
#include "ui/forms/typed_time.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QApplication>
#include <QCheckBox>

namespace plenum::ui {
namespace {

void addHeading(QVBoxLayout* layout, const QString& text) {
    layout->addSpacing(6);
    layout->addWidget(new TextLabel(text, TextLabel::Heading, Tone::Muted));
}

} // namespace

Inspector::Inspector(Editor& editor)
    : editor_(editor), title_(new TextLabel({}, TextLabel::Title)), details_(new QWidget),
      fieldList_(column(nullptr, 6)), agreeList_(column(nullptr, 4)),
      once_(named(new QCheckBox(tr("Once done, it cannot be undone")), "once", tr("Once"))),
      undoes_(new TextLabel) {
    named(this, "inspector", tr("The selected action"));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    undoes_->setObjectName("undoes");
    QVBoxLayout* outer = column(scrollingContent(this), 0);
    outer->setContentsMargins(0, 0, 4, 0);
    outer->addWidget(title_);
    outer->addWidget(details_);
    outer->addStretch(1);
    QVBoxLayout* layout = column(details_, 5);
    constexpr std::array order{Column::Id,     Column::Name,       Column::Predecessors, Column::After,
                               Column::Fields, Column::Limit,      Column::Condition,    Column::Agree,
                               Column::Once,   Column::Description};
    static_assert(std::ranges::is_permutation(order, allColumns));
    for (const Column each : order) {
        addControlsFor(each, layout);
    }
    addHeading(layout, tr("The performer’s form"));

    soon_.setSingleShot(true);
    soon_.setInterval(30);
    connect(&soon_, &QTimer::timeout, this, &Inspector::refresh);
    connect(&editor, &Editor::changed, &soon_, qOverload<>(&QTimer::start));
    connect(once_, &QCheckBox::clicked, this,
            [this](bool once) { editor_.setCell(row_, Column::Once, once ? "yes" : ""); });
    refresh();
}

void Inspector::addControlsFor(Column column, QVBoxLayout* layout) {
    switch (column) {
    case Column::Id:
    case Column::Name:
    case Column::Predecessors:
    case Column::After:
        break; // set in the grid and the flow
    case Column::Fields: {
        QPushButton* add = button("addField", tr("+ Field"));
        addHeading(layout, tr("Fields"));
        layout->addLayout(fieldList_);
        layout->addWidget(add, 0, Qt::AlignLeft);
        connect(add, &QPushButton::clicked, this, [this] {
            changeFields([](auto& fields) {
                fields.push_back({tr("Field %1").arg(fields.size() + 1).toStdString()});
            });
            auto* name = fields_.last()->findChild<QLineEdit*>("fieldName");
            name->setFocus();
            name->selectAll();
        });
        break;
    }
    case Column::Limit:
        addBox(layout, column, tr("Limit"), tr("Like Dose <= 2 * Weight"));
        break;
    case Column::Condition:
        addBox(layout, column, tr("Needed only if"), tr("Like Allergy = yes"));
        break;
    case Column::Agree:
        addHeading(layout, tr("Who must agree"));
        layout->addLayout(agreeList_);
        break;
    case Column::Once:
        addHeading(layout, tr("Doing it again undoes"));
        layout->addWidget(undoes_);
        layout->addWidget(once_);
        break;
    case Column::Description:
        addBox(layout, column, tr("Guidance"), tr("Shown on the form"));
        break;
    }
}

void Inspector::addBox(QVBoxLayout* layout, Column column, const QString& heading, const QString& example) {
    QLineEdit* box = boxes_[column] =
        describe(column).holds == Holds::Formula ? new FormulaEdit : new QLineEdit;
    addHeading(layout, heading);
    layout->addWidget(named(box, qt(keyOf(column)), heading));
    box->setPlaceholderText(example);
    connect(box, &QLineEdit::textEdited, this,
            [this, column](const QString& text) { editor_.setCell(row_, column, text, true); });
}

void Inspector::inspect(int row) {
    if (row >= 0 && std::cmp_not_equal(row, row_)) {
        if (isAncestorOf(QApplication::focusWidget())) {
            QApplication::focusWidget()
                ->clearFocus(); // a name being typed belongs to the row that it was typed for
        }
        row_ = static_cast<std::size_t>(row);
        soon_.start();
    }
}

void Inspector::changeFields(const std::function<void(std::vector<Declaration>&)>& change, bool merges) {
    if (row_ < editor_.draft().rows.size()) {
        std::vector<Declaration> fields = declarationsOf(editor_.draft().rows[row_]);
        change(fields);
        editor_.setCell(row_, Column::Fields, qt(fieldsCell(fields)), merges);
        refresh();
    }
}

void Inspector::refresh() {
    const Draft& draft = editor_.draft();
    details_->setVisible(row_ < draft.rows.size());
    if (row_ >= draft.rows.size()) {
        title_->setText(draft.roles.empty() ? tr("Add the roles with + Role, then type the actions.")
                                            : tr("Type an action’s name in the table."));
        return;
    }
    const Draft::Row& cells = draft.rows[row_];
    title_->setText(qt(cells.id + " · " + cells.name));
    for (const auto& [column, box] : boxes_) {
        showText(box, *cells.text(column));
        if (auto* formula = qobject_cast<FormulaEdit*>(box)) {
            formula->offerFields(draft, row_, column);
        }
    }
    once_->setChecked(readOnce(cells.once).value_or(false));
    QStringList undone;
    std::ranges::transform(dependentRows(draft, row_), std::back_inserter(undone),
                           [&](std::size_t row) { return qt(draft.rows[row].name); });
    undoes_->setText(undone.isEmpty() ? tr("Nothing") : listOf(undone));
    showFields(cells);
    showAgreement(cells);
    showPreview(cells);
}

void Inspector::showFields(const Draft::Row& cells) {
    const std::vector<Declaration> fields = declarationsOf(cells);
    while (std::cmp_greater(fields_.size(), fields.size())) {
        fields_.last()->disconnect(this);
        fields_.last()->hide();
        fields_.takeLast()->deleteLater();
    }
    for (auto index = static_cast<std::size_t>(fields_.size()); index < fields.size(); ++index) {
        FieldEditor* made = fields_.emplace_back(new FieldEditor);
        placeAt(fieldList_, static_cast<int>(index), made);
        connect(made, &FieldEditor::edited, this, [this, made, index](bool typing) {
            changeFields(
                [&](auto& all) {
                    Declaration& field = index < all.size() ? all[index] : all.emplace_back();
                    const Declaration before = std::exchange(field, made->field());
                    field.surplus = before.surplus;
                    field.isUnitQuoted = before.isUnitQuoted && before.unit == field.unit;
                    // A blank cell stands for an optional note. A dose made out of it should not stay
                    // optional unasked.
                    field.optional =
                        field.optional && !(editor_.draft().rows[row_].fields.empty() && index == 0);
                },
                typing);
        });
        connect(made, &FieldEditor::removed, this, [this, index] {
            changeFields([&](auto& all) {
                std::erase_if(all,
                              [&, at = std::size_t{0}](const Declaration&) mutable { return at++ == index; });
            });
        });
    }
    for (std::size_t index = 0; index < fields.size(); ++index) {
        fields_[static_cast<qsizetype>(index)]->display(fields[index]);
    }
}

void Inspector::showAgreement(const Draft::Row& cells) {
    const Draft& draft = editor_.draft();
    const std::set<std::size_t> asked = rolesIn(draft, cells, Column::Agree);
    const auto performs = [](const std::string& cell) { return readAccess(cell) == Access::Write; };
    while (std::cmp_greater(agree_.size(), draft.roles.size())) {
        delete agree_.takeLast();
    }
    for (std::size_t role = 0; role < draft.roles.size(); ++role) {
        if (std::cmp_equal(role, agree_.size())) {
            placeAt(agreeList_, static_cast<int>(role), agree_.emplace_back(new QCheckBox));
            agree_.last()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            connect(agree_.last(), &QCheckBox::clicked, this, [this] {
                std::set<std::size_t> roles;
                for (qsizetype each = 0; each < agree_.size(); ++each) {
                    if (agree_[each]->isChecked() && agree_[each]->isEnabled()) {
                        roles.insert(static_cast<std::size_t>(each));
                    }
                }
                editor_.setCell(row_, Column::Agree, qt(agreeCell(editor_.draft(), roles)));
            });
        }
        const QString name = qt(draft.roles[role]);
        const bool alone = performs(cells.access[role]) && std::ranges::count_if(cells.access, performs) == 1;
        QCheckBox* box =
            named(agree_[static_cast<qsizetype>(role)], "agree:" + name, tr("%1 must agree").arg(name));
        box->setText(alone ? tr("%1 (performs)").arg(shortened(name, 22)) : shortened(name, 32));
        box->setChecked(alone || asked.contains(role));
        box->setDisabled(alone);
    }
}

void Inspector::showPreview(const Draft::Row& cells) {
    Problems ignored;
    std::vector<Field> fields = fieldsOf(cells.fields, cells.name, ignored);
    Form::Card card{labels_.name("preview"), tr("You do %1").arg(qt(cells.name)), Form::Card::Now,
                    qt(cells.description)};
    for (Field& field : fields) {
        field.variable = labels_.name(field.name);
        card.inputs.push_back(MatrixForm::inputFor(field));
    }
    if (preview_ && card == previewed_) {
        return;
    }
    delete preview_;
    auto* made = new ChoiceCard(card, tried_, [fields](Label /*label*/, const QStringList& texts) {
        QList<Remark> remarks;
        for (qsizetype i = 0; i < texts.size(); ++i) {
            const Field& field = fields[static_cast<std::size_t>(i)];
            if (const auto value = readTyped(field, texts[i]); !value) {
                remarks.push_back({i, qt(value.problem().text()), texts[i].isEmpty()});
            }
        }
        return remarks;
    });
    details_->layout()->addWidget(preview_ = made);
    made->display(previewed_ = card, {});
}

} // namespace plenum::ui
