#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/system/system.hpp"
#include "core/workflow/case_view.hpp"

#include <algorithm>
#include <ranges>
#include <span>

namespace plenum {
namespace {

void setTime(Valuation& values, const Matrix& matrix, DateTime time, DateTime start) {
    values.set(matrix.variableOf(Reference::Now), {time});
    values.set(matrix.variableOf(Reference::Today), {system::localDayOf(time)});
    values.set(matrix.variableOf(Reference::Start), {start});
}

Value valueOf(const Performance* performance, std::size_t field) {
    const bool has = performance && performance->values && !performance->isOmission() &&
                     (*performance->values)[field].isGiven();
    return has ? (*performance->values)[field] : Value();
}

} // namespace

bool CaseView::mayRead(Name variable) const {
    const Reference reference = matrix().referent(variable);
    return !reference.isPrivate() || matrix()[reference.action].readers.contains(seat_.role());
}

Valuation CaseView::basisFor(const Choice& choice, DateTime time) const {
    Valuation values;
    if (!matrix().version.isSecond()) {
        for (const Name variable : variablesOf(matrix()[choice.action].limit)) {
            const FieldId field = matrix().fields.at(variable);
            values.set(variable, valueOf(standing(field.action), field.index));
        }
        return values;
    }
    setTime(values, matrix(), time, start_);
    Valuation state = values;
    const auto& basis = workflow_.encoding.speeches.at(choice.label).basis;
    Mentions named;
    std::ranges::for_each(basis, [&](const Assignment& ground) { named.add(ground.value); });
    for (const Name variable : named.names()) {
        if (!matrix().references.contains(variable)) {
            state.set(variable, seat_.monitor().values().valueOf(variable));
        }
    }
    Evaluator evaluate(state);
    for (const auto& [variable, value] : basis) {
        values.set(variable, evaluate(value));
    }
    return values;
}

CaseView::Entries CaseView::read(const Choice& choice, const Typed& typed, Notation notation) const {
    Entries entries;
    if (choice.kind == Choice::Do) {
        Values values;
        std::vector<Complaint> unread;
        for (const Field& field : matrix()[choice.action].fields) {
            const auto value =
                field.isCalculated() ? Value() : readTypedValue(field, typed.texts[values.size()], notation);
            if (!value) {
                unread.push_back({values.size(), value.problem()});
            }
            values.push_back(value ? *value : Value{Hidden()});
        }
        entries = {judge(matrix(), choice.action, std::move(values), basisFor(choice, typed.time))};
        entries.complaints.insert(entries.complaints.begin(), unread.begin(), unread.end());
    }
    entries.inputs = entries.values;
    if (!matrix().version.isSecond() || choice.kind == Choice::Sign) {
        return entries;
    }
    entries.needsReason = choice.kind == Choice::Omit || !entries.cautions.empty();
    if (choice.isEntry()) {
        entries.inputs.push_back({typed.time});
    }
    entries.inputs.push_back({cat(trimmed(typed.reason))});
    std::ranges::transform(entries.failed, std::back_inserter(entries.inputs),
                           [](bool failed) { return Value{failed}; });
    for (const Parameter& further :
         workflow_.encoding.speeches.at(choice.label).inputs | std::views::drop(entries.inputs.size())) {
        entries.inputs.push_back(entries.known.valueOf(further.name));
    }
    if (choice.isNext && cyclesOf(choice.action).present >= limits::cycles) {
        entries.complaints.push_back({{},
                                      {"limit-cycles", phrase("A loop can have at most 100,000 cycles."),
                                       phrase("Close this case, and start another.")}});
    }
    return entries;
}

Valuation CaseView::knownAt(const Performance& performance) const {
    const Action& action = matrix()[performance.choice->action];
    Valuation known;
    if (performance.time) {
        setTime(known, matrix(), *performance.time, start_);
        for (const auto& [variable, value] : ledger_->basisOf(performance, seat_, start_)) {
            known.set(variable, mayRead(variable) ? value : Value{Hidden()});
        }
        // The date was that of the place where it was entered.
        if (performance.day) {
            known.set(matrix().variableOf(Reference::Today), {*performance.day});
        }
    }
    for (std::size_t index = 0; index < action.fields.size(); ++index) {
        known.set(action.fields[index].variable,
                  performance.values ? valueOf(&performance, index) : Value{Hidden()});
    }
    return known;
}

std::vector<Complaint> CaseView::barsTo(const Choice& choice) const {
    const Action& action = matrix()[choice.action];
    const Performance* proposed = choice.kind == Choice::Sign ? proposal(choice.action) : nullptr;
    if (!matrix().version.isSecond() || !action.readers.contains(seat_.role()) ||
        std::ranges::count(action.formulas, Column::Limit, &Formula::column) == 0 ||
        (proposed ? proposed->isOmission() : choice.kind != Choice::Do)) {
        return {};
    }
    const auto ways = workflow_.vocabulary->choicesOf(choice.action);
    // Once it is proposed, a next cycle is the present one.
    const Choice& doing =
        proposed ? *std::ranges::find_if(
                       ways, [](const Choice& way) { return way.kind == Choice::Do && !way.isNext; })
                 : choice;
    Valuation known;
    if (proposed) {
        known = knownAt(*proposed);
    } else {
        known.set(matrix().variableOf(Reference::Start), {start_});
        known.set(matrix().variableOf(Reference::Now), {Hidden()});
        known.set(matrix().variableOf(Reference::Today), {Hidden()});
        std::ranges::for_each(action.fields, [&](const Field& own) { known.set(own.variable, {Hidden()}); });
    }
    const Valuation present = basisFor(doing, proposed ? proposed->time.value() : start_);
    for (const Assignment& ground : workflow_.encoding.speeches.at(doing.label).basis) {
        known.set(ground.name, mayRead(ground.name) ? present.valueOf(ground.name) : Value{Hidden()});
    }
    return explainLimit(matrix(), choice.action, known);
}

std::vector<CaseView::Ground> CaseView::groundsOf(const Performance& performance) const {
    std::vector<Ground> grounds;
    if (performance.restsOn.empty()) {
        return grounds;
    }
    for (const Assignment& ground : workflow_.encoding.speeches.at(performance.choice->label).basis) {
        const auto [kind, action, index] = matrix().referent(ground.name);
        const auto round = std::ranges::find(
            performance.restsOn, action, [this](Round each) { return ledger_->of(each)->choice->action; });
        const Performance* source =
            kind == Reference::Value && round != performance.restsOn.end() ? ledger_->of(*round) : nullptr;
        if (const Value value = valueOf(source, index); value.isGiven()) {
            // A correction of another field leaves this one as it was.
            const Performance* last = source;
            for (const Performance& later : std::span(source, history().data() + history().size())) {
                if (!last->isVoid()) {
                    break;
                }
                last = later.replaces == last->round ? &later : last;
            }
            grounds.push_back({{action, index}, value, last->isVoid() || valueOf(last, index) != value});
        }
    }
    return grounds;
}

Refusal checkTime(DateTime time, DateTime now) {
    if (time <= now + clockSlack) {
        return std::nullopt;
    }
    return Problem{"future-time", phrase("%1 is in the future.", isoText(time)),
                   phrase("Give the time at which it happened.")};
}

DraftKeys::DraftKeys(const Matrix& matrix, const Choice& choice, std::int64_t pass) {
    const std::string cycle = pass == 0 ? "" : cat(" in ", pass);
    const std::string subject = cat(nameOf(choice.kind), ' ', choice.action.index, cycle);
    for (std::size_t index = 0; index < EntryLayout(matrix, choice).fields; ++index) {
        fields.push_back(cat(matrix[choice.action].fields[index].variable, cycle));
    }
    time = "when " + subject;
    reason = "why " + subject;
}

std::vector<std::string> DraftKeys::all() const {
    std::vector<std::string> keys = fields;
    keys.insert(keys.end(), {time, reason});
    return keys;
}

} // namespace plenum
