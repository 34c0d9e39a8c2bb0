#include "ui/design/plain_controls.hpp"

#include "core/base/text.hpp"
#include "core/editing/structure.hpp"
#include "core/formulas/clauses.hpp"
#include "ui/design/formula_edit.hpp"
#include "ui/widgets/controls.hpp"

#include <QCheckBox>

namespace plenum::ui {

TextCell::TextCell(Editor& editor, Column column, const QString& heading, const QString& example)
    : CellControl(editor, column), box_(new QLineEdit) {
    ui::column(this, 0)->addWidget(named(box_, qt(keyOf(column)), heading));
    box_->setPlaceholderText(example);
    connect(box_, &QLineEdit::textEdited, this,
            [this](const QString& text) { write(text.toStdString(), true); });
}

void TextCell::refresh() {
    showText(box_, *cells().text(heldColumn()));
}

ConditionCell::ConditionCell(Editor& editor)
    : CellControl(editor, Column::Condition),
      formula_(named(new FormulaEdit, "condition", tr("Needed only if"))),
      always_(named(new QCheckBox(tr("Even if no predecessor was done")), "always",
                    tr("Needed even if no predecessor was done"))) {
    formula_->setPlaceholderText(tr("Like Allergy = yes"));
    QVBoxLayout* layout = ui::column(this, 4);
    layout->addWidget(formula_);
    layout->addWidget(always_);
    connect(formula_, &QLineEdit::textEdited, this, [this] { writeCondition(true); });
    connect(always_, &QCheckBox::clicked, this, [this] { writeCondition(false); });
}

void ConditionCell::writeCondition(bool typing) {
    const std::string typed = formula_->text().trimmed().toStdString();
    if (!always_->isChecked() || afterAlways(typed)) {
        write(typed, typing);
    } else {
        write(typed.empty() ? "always" : "always if " + typed, typing);
    }
}

void ConditionCell::refresh() {
    formula_->offerNames(draft(), rowIndex(), Column::Condition);
    // `always` may be typed too. It moves to the tick once the typing is over.
    if (isBeingTyped(formula_)) {
        return;
    }
    const auto rest = afterAlways(cells().condition);
    showText(formula_, cat(rest.value_or(cells().condition)));
    always_->setChecked(rest.has_value());
    const bool canSkip = std::ranges::any_of(
        std::array{Column::Condition, Column::MayOmit, Column::Optional, Column::CancelledBy, Column::Repeat},
        [this](Column each) { return isInUse(draft(), each); });
    always_->setVisible(rest || (canSkip && !cells().predecessors.empty()));
}

TickCell::TickCell(Editor& editor, Column column, const QString& caption)
    : CellControl(editor, column), box_(named(new QCheckBox(caption), "is:" + qt(keyOf(column)), caption)) {
    ui::column(this, 0)->addWidget(box_);
    connect(box_, &QCheckBox::clicked, this, [this](bool isTicked) { write(isTicked ? "yes" : ""); });
}

void TickCell::refresh() {
    box_->setChecked(readOnce(cell()).value_or(false));
}

RolesCell::RolesCell(Editor& editor, Column column, QString meaning)
    : CellControl(editor, column), meaning_(std::move(meaning)), list_(ui::column(this, 4)) {}

void RolesCell::writeTicked() {
    std::set<std::size_t> roles;
    for (qsizetype each = 0; each < boxes_.size(); ++each) {
        if (boxes_[each]->isChecked() && boxes_[each]->isEnabled()) {
            roles.insert(static_cast<std::size_t>(each));
        }
    }
    write(rolesCell(draft(), cells(), heldColumn(), roles));
}

void RolesCell::refresh() {
    const std::set<std::size_t> ticked = rolesIn(draft(), cells(), heldColumn());
    const auto performs = [](const std::string& access) { return readAccess(access) == Access::Write; };
    while (std::cmp_greater(boxes_.size(), draft().roles.size())) {
        delete boxes_.takeLast();
    }
    for (std::size_t role = 0; role < draft().roles.size(); ++role) {
        if (std::cmp_equal(role, boxes_.size())) {
            placeAt(list_, static_cast<int>(role), boxes_.emplace_back(new QCheckBox));
            boxes_.last()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            connect(boxes_.last(), &QCheckBox::clicked, this, &RolesCell::writeTicked);
        }
        const QString name = qt(draft().roles[role]);
        const bool isPerformer = performs(cells().access[role]);
        const bool mustAgree = heldColumn() == Column::Agree && isPerformer &&
                               std::ranges::count_if(cells().access, performs) == 1;
        QCheckBox* box = named(boxes_[static_cast<qsizetype>(role)], qt(keyOf(heldColumn())) + ':' + name,
                               meaning_.arg(name));
        box->setText(mustAgree ? tr("%1 (performs)").arg(shortened(name, 22))
                     : heldColumn() == Column::Cosign && isPerformer
                         ? tr("%1 (a second person)").arg(shortened(name, 16))
                         : shortened(name, 32));
        box->setChecked(mustAgree || ticked.contains(role));
        box->setDisabled(mustAgree);
    }
}

RulesCell::RulesCell(Editor& editor, Column column, QString heading, QString example)
    : CellControl(editor, column), heading_(std::move(heading)), example_(std::move(example)),
      list_(ui::column(this, 4)) {
    QPushButton* add = named(new QPushButton(tr("+ Another")), "addRule", tr("Add to: %1").arg(heading_));
    setLook(add, "link");
    list_->addWidget(add_ = add, 0, Qt::AlignLeading);
    connect(add, &QPushButton::clicked, this, [this] {
        addRule();
        rules_.last().first->setFocus();
    });
    addRule();
}

void RulesCell::addRule() {
    auto* formula = named(new FormulaEdit, qt(keyOf(heldColumn())), heading_);
    const bool isAlert = heldColumn() == Column::Alert;
    auto* message = named(new QLineEdit, qt(keyOf(heldColumn())) + "Message",
                          isAlert ? tr("What the alert says") : tr("What to say if it fails"));
    formula->setPlaceholderText(example_);
    formula->offerNames(draft(), rowIndex(), heldColumn());
    message->setPlaceholderText(tr("%1 (optional)").arg(message->accessibleName()));
    rules_.emplace_back(formula, message);
    for (QLineEdit* box : {static_cast<QLineEdit*>(formula), message}) {
        placeAt(list_, list_->count() - 1, box);
        connect(box, &QLineEdit::textEdited, this, &RulesCell::writeRules);
    }
}

void RulesCell::writeRules() {
    std::vector<Rule> rules;
    for (const auto& [formula, message] : std::as_const(rules_)) {
        const Rule rule{formula->text().trimmed().toStdString(), message->text().trimmed().toStdString()};
        if (!rule.formula.empty() || !rule.message.empty()) {
            rules.push_back(rule);
        }
    }
    // One formula alone stays just as it is typed.
    write(rules.size() == 1 && rules[0].message.empty() ? rules[0].formula
                                                        : rulesCell(rules, messageWordOf(heldColumn())),
          true);
}

void RulesCell::refresh() {
    // What is being typed may read as several rules, or as none.
    if (!isBeingTypedIn(this)) {
        std::vector<Rule> rules = rulesIn(*cells().text(heldColumn()), messageWordOf(heldColumn()));
        rules.resize(std::max<std::size_t>(rules.size(), 1));
        while (std::cmp_less(rules_.size(), rules.size())) {
            addRule();
        }
        while (std::cmp_greater(rules_.size(), rules.size()) && !rules_.last().first->hasFocus()) {
            delete rules_.last().first;
            delete rules_.takeLast().second;
        }
        rules.resize(static_cast<std::size_t>(rules_.size()));
        for (auto rule = rules.begin(); const auto& [formula, message] : std::as_const(rules_)) {
            showText(formula, rule->formula);
            showText(message, rule++->message);
        }
    }
    for (const auto& [formula, message] : std::as_const(rules_)) {
        formula->offerNames(draft(), rowIndex(), heldColumn());
        message->setVisible(!formula->text().isEmpty() || !message->text().isEmpty());
    }
    add_->setVisible(!rules_.last().first->text().isEmpty());
}

} // namespace plenum::ui
