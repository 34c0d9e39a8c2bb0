#include "ui/forms/program_form.hpp"

#include "core/formulas/fields/entry.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/forms/typed_time.hpp"
#include "ui/forms/votes.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {
namespace {

/// A tuple is typed part by part.
void addFields(std::vector<Field>& fields, const std::string& name, const Sort& sort) {
    for (std::size_t i = 0; i < sort.parts.size(); ++i) {
        addFields(fields, name + ' ' + std::to_string(i + 1), sort.parts[i]);
    }
    static const std::map<Sort::Kind, Field::Kind> kinds{
        {Sort::Bool, Field::YesNo},  {Sort::Int, Field::Integer}, {Sort::Decimal, Field::Decimal},
        {Sort::String, Field::Text}, {Sort::Day, Field::Day},     {Sort::Moment, Field::Moment}};
    if (const auto kind = kinds.find(sort.kind); kind != kinds.end()) {
        fields.push_back({name, kind->second, sort.optional || sort.kind == Sort::String});
    }
}

void addLeaves(Values& leaves, const Value& value) {
    if (const auto* parts = value.as<Values>()) {
        std::ranges::for_each(*parts, [&](const Value& part) { addLeaves(leaves, part); });
    } else {
        leaves.push_back(value);
    }
}

Value assemble(const Sort& sort, Values::const_iterator& leaf) {
    if (sort.kind != Sort::Tuple) {
        return *leaf++;
    }
    Values parts;
    std::ranges::transform(sort.parts, std::back_inserter(parts),
                           [&](const Sort& part) { return assemble(part, leaf); });
    return {parts};
}

std::vector<Field> fieldsOf(const Arm& arm) {
    std::vector<Field> fields;
    std::ranges::for_each(arm.inputs, [&](const Input& input) {
        addFields(fields, input.parameter.name.text(), input.parameter.sort);
    });
    return fields;
}

} // namespace

QString ProgramForm::titleOf(Label label) {
    return qt(label.text()).mid(1).replace(u'_', u' ');
}

QList<Form::Input> ProgramForm::inputsOf(const Arm& arm) const {
    const Values defaults = seat_.initialInputs(arm);
    Values initial;
    for (std::size_t i = 0; i < defaults.size(); ++i) {
        const std::size_t first = initial.size();
        addLeaves(initial, defaults[i]);
        if (!arm.inputs[i].initial) {
            std::fill(initial.begin() + static_cast<std::ptrdiff_t>(first), initial.end(), Value());
        }
    }
    QList<Form::Input> inputs;
    for (const Field& field : fieldsOf(arm)) {
        const QString text = valueText(initial[static_cast<std::size_t>(inputs.size())]);
        inputs.push_back({qt(arm.label.text() + ' ' + field.name),
                          qt(field.name),
                          field.kind,
                          field.optional && field.kind != Field::Text,
                          {},
                          {},
                          {},
                          text});
    }
    return inputs;
}

Values ProgramForm::read(const Arm& arm, const QStringList& texts, QList<Remark>& remarks) const {
    Values leaves;
    for (const Field& field : fieldsOf(arm)) {
        const auto value = readTyped(field, texts.value(std::ssize(leaves)));
        if (!value) {
            remarks.push_back(
                {std::ssize(leaves), qt(value.problem().text()), value.problem().code == "missing-value"});
        }
        leaves.push_back(value ? *value : Value());
    }
    Values values;
    auto leaf = leaves.cbegin();
    std::ranges::transform(arm.inputs, std::back_inserter(values),
                           [&](const Input& input) { return assemble(input.parameter.sort, leaf); });
    if (const auto refusal = remarks.isEmpty() ? seat_.checkInputs(arm, values) : std::nullopt) {
        remarks.push_back({-1, qt(refusal->text()), texts.join(QString()).isEmpty()});
    }
    return values;
}

Form ProgramForm::form() const {
    Form form{seat_.round(), {}, {}, record()};
    std::vector<Label> labels;
    for (const Arm* arm : seat_.choices()) {
        Form::Card card{arm->label,
                        titleOf(arm->label),
                        arm->automatic ? Form::Card::Others : Form::Card::Now,
                        {},
                        inputsOf(*arm)};
        Answers(seat_, roleNames_, machines_).showOn(card);
        QStringList objections;
        for (const auto& [round, by, reason] : seat_.record().objections) {
            if (round == seat_.round() && reason.label == arm->label && !reason.text.empty()) {
                objections.push_back(objectionText(roleNames_[by.number - 1], reason.text));
            }
        }
        card.objections = objections.join(u'\n');
        form.cards.push_back(card);
        labels.push_back(arm->label);
    }
    std::ranges::stable_partition(form.cards, &Form::Card::waitsOnMe);
    if (seat_.isFinished()) {
        form.notice = {tr("✓ This role's part is complete."), Tone::Good};
    } else if (std::ranges::none_of(form.cards, &Form::Card::answerable)) {
        form.notice = {tr("Nothing needs you now."), Tone::Muted};
    } else {
        form.notice = blockedNotice(seat_, labels, roleNames_);
    }
    return form;
}

QList<Form::Entry> ProgramForm::record() const {
    const auto& all = seat_.record().entries;
    // A program that shows values has chosen what the person should see.
    const bool curated = std::ranges::count(all, Record::Entry::Shown, &Record::Entry::kind) > 0;
    QList<Form::Entry> entries;
    for (const Record::Entry& entry : all) {
        if (curated && entry.kind != Record::Entry::Shown) {
            continue;
        }
        const QString byline = entry.kind == Record::Entry::Received
                                   ? tr("from %1").arg(roleNames_[entry.from.number - 1])
                               : entry.kind == Record::Entry::Sent ? tr("sent")
                                                                   : QString();
        const QString value = entry.value.is<Handle>() ? tr("a channel or session") : valueText(entry.value);
        entries.push_back({entry.caption.empty() ? tr("Value") : qt(entry.caption), byline, {{{}, value}}});
    }
    return entries;
}

} // namespace plenum::ui
