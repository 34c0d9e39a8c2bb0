#include "core/workflow/case_view.hpp"

#include <algorithm>

namespace plenum {

CaseView::CaseView(const Workflow& workflow, const Seat& seat)
    : workflow_(workflow), seat_(seat), statuses_(matrix().actions.size(), Status::Waiting),
      latest_(statuses_.size()) {
    for (const Arm* arm : seat.choices()) {
        if (const Choice* choice = workflow.vocabulary->find(arm->label)) {
            choices_.push_back(choice);
            statuses_[choice->action.index] = Status::Open;
        }
    }
    readStatuses();
    readHistory();
}

void CaseView::readStatuses() {
    const Encoding& encoding = workflow_.encoding;
    const Loop* loop = seat_.monitor().loop();
    Evaluator evaluate(seat_.monitor().values());
    for (std::size_t index = 0; index < statuses_.size(); ++index) {
        if (encoding.done.empty() ? isComplete() || (loop && encoding.states.at(loop->name)[index])
                                  : evaluate.holds(encoding.done[index])) {
            statuses_[index] = Status::Done;
        } else if (!encoding.skipped.empty() && evaluate.holds(encoding.skipped[index])) {
            statuses_[index] = Status::Skipped;
        }
    }
    // The type's state changes only when the values arrive, but what they replace no longer stands.
    if (const Choice* choice = awaited()) {
        statuses_[choice->action.index] = Status::Waiting;
        for (const ActionId dependent : matrix().dependentsOf(choice->action)) {
            statuses_[dependent.index] = Status::Waiting;
        }
    }
}

void CaseView::readHistory() {
    const Record& record = seat_.record();
    auto entry = record.entries.begin();
    Round round;
    for (const Label label : record.agreed) {
        const bool isInTransit = awaited() && round.next() == seat_.round();
        if (const Choice* choice = isInTransit ? nullptr : workflow_.vocabulary->find(label)) {
            const Action& action = matrix()[choice->action];
            // What a reader is sent first after an agreement is the performer's entries.
            entry = std::find_if(entry, record.entries.end(), [&](const Record::Entry& next) {
                return next.round > round && next.kind != Record::Entry::Shown;
            });
            const bool arrived = action.readers.contains(seat_.role()) && entry != record.entries.end() &&
                                 entry->round == round.next();
            latest_[choice->action.index] = history_.size();
            history_.push_back(
                {choice, round,
                 arrived ? std::optional(unpacked(entry->value, action.fields.size())) : std::nullopt});
        }
        round = round.next();
    }
    for (std::size_t index = 0; index < latest_.size(); ++index) {
        if (const auto place = latest_[index]) {
            history_[*place].current = statuses_[index] == Status::Done;
        }
    }
}

const Choice* CaseView::awaited() const {
    const auto& agreed = seat_.record().agreed;
    const bool waits = !seat_.monitor().at().branches() && !isComplete() && !agreed.empty();
    return waits ? workflow_.vocabulary->find(agreed.back()) : nullptr;
}

const CaseView::Performance* CaseView::standing(ActionId action) const {
    const auto place = latest_[action.index];
    return place && history_[*place].current ? &history_[*place] : nullptr;
}

std::vector<CaseView::Objection> CaseView::objections() const {
    std::vector<Objection> standing;
    for (const auto& [round, by, reason] : seat_.record().objections) {
        const Choice* choice = workflow_.vocabulary->find(reason.label);
        if (!choice) {
            continue;
        }
        // What a role says later about a choice replaces what it said before.
        std::erase_if(standing, [&, role = by](const Objection& old) {
            return old.choice == choice && old.by == role;
        });
        std::vector<ActionId> answers = matrix().ancestorsOf(choice->action);
        answers.push_back(choice->action);
        const bool answered = std::ranges::any_of(answers, [&, since = round](ActionId id) {
            const auto place = latest_[id.index];
            return place && history_[*place].round >= since;
        });
        if (!answered && !reason.text.empty()) {
            standing.push_back({choice, by, reason.text});
        }
    }
    return standing;
}

std::vector<CaseView::Rejection> CaseView::rejections() const {
    std::vector<Rejection> found;
    for (const Objection& objection : objections()) {
        found.push_back({objection.choice, objection.by, objection.reason});
    }
    for (const Choice* choice : choices_) {
        for (const RoleId role : seat_.ballot().whoAnswered(choice->label, Answer::Rejected).members()) {
            if (std::ranges::none_of(found, [&](const Rejection& known) {
                    return known.choice == choice && known.by == role;
                })) {
                found.push_back({choice, role, {}});
            }
        }
    }
    // While another role may still do the action, nothing earlier needs to be redone.
    const auto isRejected = [&](const Choice& choice) {
        return std::ranges::any_of(
            found, [&](const Rejection& rejection) { return rejection.choice->label == choice.label; });
    };
    for (Rejection& rejection : found) {
        if (std::ranges::all_of(workflow_.vocabulary->choicesOf(rejection.choice->action), isRejected)) {
            rejection.ancestors = matrix().ancestorsOf(rejection.choice->action);
        }
    }
    return found;
}

const Choice* CaseView::need() const {
    enum Urgency { Agreeing, Redoing, Doing, Unblocking, None };
    const std::vector<Rejection> standing = rejections();
    const auto callsFor = [](const Rejection& rejection, const Choice* redo) {
        return std::ranges::binary_search(rejection.ancestors, redo->action);
    };
    const auto isDeadEnd = [&](const Choice* choice) {
        return std::ranges::any_of(standing, [&](const Rejection& rejection) {
            return rejection.choice == choice && std::ranges::none_of(choices_, [&](const Choice* other) {
                       return callsFor(rejection, other) ||
                              (other->action == choice->action &&
                               seat_.ballot().whoAnswered(other->label, Answer::Rejected).empty());
                   });
        });
    };
    const auto urgencyOf = [&](const Choice* choice) {
        const Answer answer = seat_.answerTo(choice->label);
        const bool again = statusOf(choice->action) == Status::Done;
        if (answer == Answer::Accepted || seat_.choice(choice->label)->automatic) {
            return None;
        }
        if (answer == Answer::Rejected) {
            return !again && isDeadEnd(choice) ? Unblocking : None;
        }
        if (!seat_.ballot().whoAnswered(choice->label, Answer::Accepted).empty() &&
            seat_.ballot().whoAnswered(choice->label, Answer::Rejected).empty()) {
            return Agreeing;
        }
        if (choice->by != seat_.role()) {
            return None;
        }
        const auto callsForThis = [&](const Rejection& rejection) { return callsFor(rejection, choice); };
        return !again ? Doing : std::ranges::any_of(standing, callsForThis) ? Redoing : None;
    };
    const auto first = std::ranges::min_element(choices_, {}, urgencyOf);
    return first == choices_.end() || urgencyOf(*first) == None ? nullptr : *first;
}

std::vector<ActionId> CaseView::undoneBy(ActionId action) const {
    std::vector<ActionId> dependents = matrix().dependentsOf(action);
    std::erase_if(dependents, [this](ActionId id) { return statusOf(id) != Status::Done; });
    return dependents;
}

Valuation CaseView::knownValues(Expr formula) const {
    Valuation values;
    for (const Name variable : variablesOf(formula)) {
        const FieldId field = matrix().fields.at(variable);
        const Performance* performance = standing(field.action);
        if (performance && performance->values && (*performance->values)[field.index].isGiven()) {
            values.set(variable, (*performance->values)[field.index]);
        }
    }
    return values;
}

CaseView::Entries CaseView::read(ActionId action, const std::vector<std::string>& texts,
                                 Notation notation) const {
    Entries entries;
    Valuation values = knownValues(matrix()[action].limit);
    for (const Field& field : matrix()[action].fields) {
        const std::size_t index = entries.values.size();
        const auto value = readTypedValue(field, texts[index], notation);
        if (!value) {
            entries.complaints.push_back({index, value.problem()});
        }
        entries.values.push_back(value ? *value : Value{Hidden()});
        values.set(field.variable, entries.values.back().isGiven() ? entries.values.back() : Value());
    }
    std::ranges::move(explainLimit(matrix(), action, values), std::back_inserter(entries.complaints));
    return entries;
}

} // namespace plenum
