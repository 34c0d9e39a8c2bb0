#include "core/base/text.hpp"
#include "core/expr/substitution.hpp"
#include "core/proofs/matrix_proof.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// A time for the step of every action, in the order of the table, and what its cells ask of those times.
class Timetable {
public:
    struct Requirement {
        ActionId action;
        Column column;
        Expr holds;
    };

    explicit Timetable(const Matrix& matrix)
        : matrix_(matrix), arena_(*matrix.arena), start_(newTime()), steps_(matrix.actions.size()),
          ready_(steps_) {
        for (const ActionId id : matrix.order) {
            Expr& ready = ready_[id.index] = start_;
            for (const ActionId before : matrix[id].prerequisites()) {
                ready = ready == start_ ? steps_[before.index]
                                        : arena_.apply(Op::Max, {ready, steps_[before.index]});
            }
            steps_[id.index] = newTime();
            order_.facts.push_back(arena_.apply(Op::GreaterEqual, {steps_[id.index], ready}));
            // Nothing waits for an optional action, and it is never due.
            if (!matrix[id].optional) {
                require(id, Column::NotBefore, matrix[id].notBefore, Op::GreaterEqual);
                require(id, Column::Due, matrix[id].due, Op::LessEqual);
            }
        }
    }

    const std::vector<Requirement>& requirements() const { return requirements_; }

    Question questionFor(const std::vector<Requirement>& some) const {
        Question question = order_;
        std::ranges::transform(some, std::back_inserter(question.facts), &Requirement::holds);
        return question;
    }

private:
    Expr newTime() {
        const Name name = arena_.twin(matrix_.variableOf(Reference::Now));
        order_.sorts[name] = {Sort::Moment};
        return arena_.variable(name);
    }

    /// One that depends on an entry is passed over.
    void require(ActionId id, Column column, Expr time, Op side) {
        Substitution times(arena_);
        for (const Name variable : variablesOf(time)) {
            const auto [kind, action, index] = matrix_.referent(variable);
            if (kind != Reference::Time && kind != Reference::Reached && kind != Reference::Ready &&
                kind != Reference::Start) {
                return;
            }
            times.set(variable, kind == Reference::Start
                                    ? start_
                                    : (kind == Reference::Ready ? ready_ : steps_)[action.index]);
        }
        if (time) {
            requirements_.push_back({id, column, arena_.apply(side, {steps_[id.index], times(time)})});
        }
    }

    const Matrix& matrix_;
    Arena& arena_;
    Question order_;
    Expr start_;
    std::vector<Expr> steps_;
    std::vector<Expr> ready_;
    std::vector<Requirement> requirements_;
};

std::optional<Number> constantLengthOf(Expr span) {
    const Valuation nothing;
    return span && !span->hasVariables ? magnitudeOf(Evaluator(nothing)(span)) : std::nullopt;
}

} // namespace

void MatrixProof::checkRates(ActionId head) {
    const Repeat& repeat = matrix_[head].repeat.value();
    // Counted from a later member, the cycles may lie any way further apart.
    const auto every =
        repeat.everyAfter.value_or(head) == head ? constantLengthOf(repeat.every) : std::nullopt;
    if (!every || matrix_[head].optional) {
        return;
    }
    for (const auto& [count, span] : repeat.rates) {
        const auto* times = repeat.times ? repeat.times->value.as<Number>() : nullptr;
        if (constantLengthOf(span) > *every * count && (!times || *times > Number(count))) {
            report(head, Column::Repeat,
                   {"deadline-cannot-be-met",
                    phrase("In row %1, a cycle of %2 falls due before it may be done.", matrix_[head].row,
                           inQuotes(matrix_[head].name)),
                    phrase("Lengthen every, or shorten the least time between.")});
        }
    }
}

void MatrixProof::checkDeadlines() {
    using Requirement = Timetable::Requirement;
    constexpr int mostClashes = 5;
    if (std::ranges::none_of(matrix_.actions, &Action::notBefore) ||
        std::ranges::none_of(matrix_.actions, &Action::due)) {
        return;
    }
    const Timetable timetable(matrix_);
    const auto contradict = [&](const std::vector<Requirement>& some) {
        return inquiry_.ask(arena_, timetable.questionFor(some)).outcome == Solution::Impossible;
    };
    std::vector<Requirement> all = timetable.requirements();
    for (int found = 0; found < mostClashes && contradict(all); ++found) {
        std::vector<Requirement> clash = all;
        for (std::size_t place = clash.size(); place-- > 0;) {
            std::vector<Requirement> fewer = clash;
            fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(place));
            clash = contradict(fewer) ? fewer : clash;
        }
        const Requirement last = clash.back();
        std::erase_if(all, [&](const Requirement& each) { return each.holds == last.holds; });
        // Rows that are never needed together do not clash.
        Premises premises(findings_, last.action);
        std::ranges::for_each(clash, [&](const Requirement& each) {
            premises.assume(premises(matrix_[each.action].condition));
        });
        if (inquiry_.findCase(premises).outcome == Solution::Impossible) {
            continue;
        }
        std::vector<Phrase> cells;
        for (const Requirement& each : clash) {
            cells.push_back(phrase("the %1 of %2 (row %3)", headingOf(each.column),
                                   inQuotes(matrix_[each.action].name), matrix_[each.action].row));
        }
        report(last.action, last.column,
               {"deadline-cannot-be-met", phrase("No times can keep to %1.", listed(cells)),
                phrase("Shorten a wait, or put off a deadline.")});
    }
}

} // namespace plenum
