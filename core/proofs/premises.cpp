#include "core/proofs/premises.hpp"

#include "core/expr/degrees.hpp"
#include "core/expr/substitution.hpp"
#include "core/proofs/number_size.hpp"
#include "core/proofs/witnesses.hpp"

#include <ranges>

namespace plenum {
namespace {

/// The years in which a step can be taken.
constexpr Date earliestStep = std::chrono::year(2020) / 1 / 1;
constexpr Date latestStep = std::chrono::year(2200) / 1 / 1;

} // namespace

Premises::Premises(const Findings& findings, ActionId action, Instant instant)
    : findings_(findings), matrix_(findings.matrix), arena_(*matrix_.arena), action_(action),
      instant_(instant), times_(1, PointInTime{action}),
      nextGate_(instant == Entering ? findings.gates.lower_bound(matrix_.placeOf(action))
                                    : findings.gates.end()) {
    passGatesNotBefore();
}

void Premises::passGatesNotBefore() {
    nextGate_ = std::find_if(nextGate_, findings_.gates.rend(), [this](std::size_t place) {
        return isSettled(times_.front(), matrix_.order[place]);
    });
}

bool Premises::isSettled(const PointInTime& time, ActionId id) const {
    return matrix_.isPrior(id, time.action) ||
           (!time.later && instant_ == EndOfCycle && matrix_.isIn(id, action_));
}

Expr Premises::hasStep(PointInTime& time, ActionId id) {
    return arena_.any({valueOf(time, {Reference::Done, id}), valueOf(time, {Reference::Omitted, id})});
}

Expr Premises::isNeeded(PointInTime& time, ActionId id, const std::vector<ActionId>& stops) {
    const Action& action = matrix_[id];
    std::vector<Expr> parts{translate(time, action.condition)};
    for (const ActionId stop : stops) {
        parts.push_back(arena_.negation(valueOf(time, {Reference::Done, stop})));
    }
    if (canRunOut(action)) {
        // A later cycle begins with the head's step, or with its proposal, and so lacks one only if it is
        // lost.
        const bool canLoseStep = action.isCosigned() || canBeUndone(action);
        const Expr cycle = canLoseStep ? valueOf(time, {Reference::Cycle, id}) : arena_.constant({Number(1)});
        parts.push_back(arena_.negation(
            arena_.apply(Op::Greater, {cycle, translate(time, action.repeat.value().times)})));
    }
    return arena_.all(parts);
}

Expr Premises::translate(PointInTime& time, Expr formula) {
    Substitution values(arena_);
    for (const Name variable : variablesOf(formula)) {
        values.set(variable, valueOf(time, matrix_.referent(variable)));
    }
    return values(formula);
}

void Premises::assumeValidEntries() {
    for (const Field* field : enteredFieldsOf(matrix_[action_])) {
        assume((*this)(validEntry(*field, arena_)));
    }
}

const Field& Premises::twinOf(const Field& field) {
    Field twin = field;
    twin.variable = arena_.twin(field.variable);
    return fields_.emplace(twin.variable, std::move(twin)).first->second;
}

const Field& Premises::newFlag() {
    return twinOf({.name = {}, .kind = Field::YesNo, .variable = arena_.name("?")});
}

void Premises::assume(const PointInTime& time, Expr fact) {
    assume(arena_.any({arena_.negation(time.happened), fact}));
}

/// These follow from rows that may never be described.
void Premises::assumeBounds(Expr variable, Reference reference) {
    const Bounds& bounds = findings_.outline.bounds().at(matrix_.variableOf(reference));
    for (const auto& [end, beyond] : {std::pair(bounds.low, Op::Less), std::pair(bounds.high, Op::Greater)}) {
        if (end) {
            assume(arena_.negation(arena_.apply(beyond, {variable, arena_.constant({*end})})));
        }
    }
}

Expr Premises::valueOf(PointInTime& time, Reference reference) {
    const bool isOfStep = reference.kind == Reference::Value || reference.kind == Reference::Done ||
                          reference.kind == Reference::Omitted || reference.kind == Reference::Time;
    const bool isUnchanged = isOfStep ? reference.action == time.action ||
                                            findings_.outline.isFirmFor(reference.action, time.action)
                                      : reference.kind == Reference::Start;
    if (time.later && isUnchanged) {
        return valueOf(*time.later, reference);
    }
    if (const auto known = time.values.find(reference); known != time.values.end()) {
        return known->second;
    }
    return time.values[reference] = introduce(time, reference);
}

/// In the present, a variable is the matrix's own where that has one, so that values can be shown by it.
Expr Premises::declare(const PointInTime& time, Reference reference) {
    const auto derived = matrix_.derived.find(reference);
    const bool isNameless = reference.kind != Reference::Value && derived == matrix_.derived.end();
    Field field{.name = {}, .kind = Field::YesNo, .variable = arena_.name("?")};
    if (!isNameless) {
        field = reference.kind == Reference::Value ? matrix_[FieldId{reference.action, reference.index}]
                                                   : derived->second;
    }
    if (reference.kind == Reference::Cycle) {
        field.kind = Field::Integer;
        field.low = {Number(1)};
        field.high = {mostCyclesOf(matrix_, reference.action)};
    } else if (field.kind == Field::Day || field.kind == Field::Moment) {
        const auto end = [&](Date day) {
            return field.kind == Field::Day ? Value{day} : Value{DateTime(day)};
        };
        const bool isEntered = reference.isPrivate() || reference.kind == Reference::Asked;
        field.low = field.low.isGiven() ? field.low : end(isEntered ? firstDay : earliestStep);
        field.high = field.high.isGiven() ? field.high : end(isEntered ? lastDay : latestStep);
    }
    const Name variable = time.later || isNameless ? arena_.twin(field.variable) : field.variable;
    field.variable = variable;
    fields_.emplace(variable, std::move(field));
    references_.emplace_back(variable, reference);
    return arena_.variable(variable);
}

Expr Premises::flagFor(PointInTime& time, Reference reference) {
    const Action& action = matrix_[reference.action];
    if (reference.kind == Reference::Done) {
        pending_.emplace(matrix_.placeOf(reference.action), std::pair(&time, reference));
        return isDoneOnceSettled(action) && isSettled(time, reference.action) ? arena_.truth(true)
                                                                              : declare(time, reference);
    }
    const Expr done = valueOf(time, {Reference::Done, reference.action});
    if (reference.kind == Reference::Omitted) {
        return action.omitters.empty() ? arena_.truth(false) : declare(time, reference);
    }
    const Expr ever = declare(time, reference);
    assume(time, arena_.any({ever, arena_.negation(done)}));
    return ever;
}

Expr Premises::introduce(PointInTime& time, Reference reference) {
    if (reference.kind == Reference::Done || reference.kind == Reference::Omitted ||
        reference.kind == Reference::Ever) {
        return flagFor(time, reference);
    }
    const Expr variable = declare(time, reference);
    Field& field = fields_.at(variable->name);
    if (instant_ == Entering && !time.later && reference.isFieldOf(action_)) {
        return variable;
    }
    if (reference.isPrivate()) {
        pending_.emplace(matrix_.placeOf(reference.action), std::pair(&time, reference));
    }
    if (reference.isPrivate() && field.isNumeric() &&
        matrix_[FieldId{reference.action, reference.index}].isCalculated()) {
        assumeBounds(variable, reference);
    }
    if (reference.kind != Reference::Value && reference.kind != Reference::Time) {
        assume(time, validEntry(field, arena_));
        return variable;
    }
    const Expr done = valueOf(time, {Reference::Done, reference.action});
    field.optional &= reference.kind == Reference::Value;
    assume(time, arena_.apply(Op::If, {done, validEntry(field, arena_),
                                       arena_.apply(Op::Same, {variable, arena_.constant({})})}));
    field.optional |= unlessTrue(done) != nullptr;
    return variable;
}

Premises::PointInTime& Premises::timeOf(PointInTime& later, ActionId id) {
    PointInTime*& time = judged_[{&later, id}];
    if (!time) {
        const Expr happened = arena_.all({later.happened, valueOf(later, {Reference::Done, id})});
        time = &times_.emplace_back(PointInTime{id, &later, happened, later.depth + 1});
    }
    return *time;
}

std::size_t Premises::horizon() const {
    return std::max(pending_.empty() ? 0 : pending_.begin()->first,
                    nextGate_ == findings_.gates.rend() ? 0 : *nextGate_);
}

void Premises::describe(std::size_t rows) {
    constexpr std::size_t mostFacts = 2'000;
    while (!isWhole() && facts_.size() < mostFacts &&
           (described_.size() < rows || described_.contains(horizon()))) {
        const std::size_t place = *described_.insert(horizon()).first;
        if (nextGate_ != findings_.gates.rend() && *nextGate_ == place) {
            valueOf(times_.front(), {Reference::Done, matrix_.order[*nextGate_++]});
            passGatesNotBefore();
        } else {
            const auto [time, reference] = pending_.extract(pending_.begin()).mapped();
            describe(*time, reference);
        }
    }
}

Question Premises::questionFor(Expr goal) const {
    Question question{.facts = {arena_.all({goal})}};
    std::ranges::copy_if(facts_, std::back_inserter(question.facts), unlessTrue);
    for (const auto& [variable, field] : fields_) {
        question.sorts[variable] = {field.sort().kind, field.optional};
        question.bounds[variable] = field.bounds();
    }
    for (const auto& [variable, reference] : references_) {
        if (reference.isPrivate() && (instant_ != Entering || !reference.isFieldOf(action_))) {
            Bounds& bounds = question.bounds.at(variable);
            bounds = bounds.within(findings_.outline.bounds().at(matrix_.variableOf(reference)));
        }
    }
    BoundsFinder boundsOf(question.bounds);
    for (const Definition& definition : definitions_ | std::views::values) {
        const Bounds calculated = boundsOf(definition.value);
        Bounds& bounds = question.bounds.at(definition.variable);
        bounds = bounds.within({calculated.low, calculated.high});
    }
    return question;
}

bool Premises::isTooSteep() const {
    Degrees degrees;
    return std::ranges::any_of(definitions_ | std::views::values, [&](const Definition& definition) {
        degrees.define(arena_.variable(definition.variable), definition.value);
        return degrees.isTooHigh(definition.value);
    });
}

void Premises::recalculate(Valuation& values) const {
    for (const Definition& definition : definitions_ | std::views::values) {
        values.set(definition.variable, unlessTooLong(Evaluator(values)(definition.value)));
    }
}

} // namespace plenum
