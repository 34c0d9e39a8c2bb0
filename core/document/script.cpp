#include "core/document/script.hpp"

#include "core/formats/steps.hpp"
#include "core/workflow/case_view.hpp"
#include "core/workflow/replay.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

Json choiceJson(const Matrix& matrix, const Choice& choice) {
    return {{"action", matrix[choice.action].id}, {"by", matrix[choice.by]}};
}

/// Ids are unique, so they are added without the search that an ordered object would make.
Json viewJson(const CaseView& view) {
    Json::object_t actions;
    for (const ActionId id : view.matrix().actionIds()) {
        const auto* performance = view.standing(id);
        if (!performance || !performance->values) {
            continue;
        }
        Json fields = Json::object();
        for (std::size_t i = 0; i < performance->values->size(); ++i) {
            if (const Value& value = (*performance->values)[i]; value.isGiven()) {
                fields[view.matrix()[id].fields[i].name] = plainText(value);
            }
        }
        actions.emplace_back(view.matrix()[id].id, std::move(fields));
    }
    return actions;
}

} // namespace

std::string ScriptedCase::answer(std::string_view line) {
    const std::size_t round = session_.seat({1}).record().agreed.size();
    return stateLine(apply(line), round);
}

Refusal ScriptedCase::apply(std::string_view text) {
    const auto line = readScriptLine(text);
    const auto role = line ? workflow_.matrix->findRole(line->step.role) : line.problem();
    const auto decision =
        role ? decisionFor(workflow_, session_.seat(*role), line->step, line->round) : role.problem();
    return decision ? standing_.decide(session_, *role, *decision, line->span) : decision.problem();
}

std::string ScriptedCase::stateLine(const Refusal& refusal, std::size_t round) const {
    std::vector<const Seat*> seats;
    std::vector<StandingAnswers::Lapse> lapses;
    for (const RoleId role : rolesUpTo(workflow_.matrix->roleCount())) {
        seats.push_back(&session_.seat(role));
        std::ranges::move(standing_.lapsesOf(session_.seat(role)), std::back_inserter(lapses));
    }
    return plenum::stateLine(workflow_, seats, refusal, round, lapses);
}

Result<ScriptLine> readScriptLine(std::string_view text) {
    Json json;
    if (const auto refusal = parseJson(text, json)) {
        return malformedStep(refusal->message);
    }
    Span span = Span::OneRound;
    if (json.is_object() && json.contains("keep")) {
        if (!json["keep"].is_boolean()) {
            return malformedStep("“keep” must be true or false.");
        }
        span = json["keep"] == true ? Span::Kept : Span::OneRound;
        json.erase("keep");
    }
    const auto step = readStep(json, "round");
    if (!step) {
        return step.problem();
    }
    if (!json.contains("round")) {
        return ScriptLine{*step, std::nullopt, span};
    }
    if (!json["round"].is_number_integer()) {
        return malformedStep("The round must be a whole number.");
    }
    return ScriptLine{*step, Round{json["round"].get<std::int64_t>()}, span};
}

std::string stateLine(const Workflow& workflow, const std::vector<const Seat*>& seats, const Refusal& refusal,
                      std::size_t steps, const std::vector<StandingAnswers::Lapse>& lapses, bool stopped) {
    const Matrix& matrix = *workflow.matrix;
    const CaseView first(workflow, *seats.front());
    Json state{{"ok", !refusal}};
    if (refusal) {
        state["error"] = refusal->text();
        state["code"] = refusal->code;
    }
    state["round"] = first.history().size();
    state["agreed"] =
        first.history().size() > steps ? choiceJson(matrix, *first.history().back().choice) : Json();
    state["complete"] = first.isComplete();
    for (const auto& [key, status] :
         {std::pair("done", CaseView::Status::Done), std::pair("skipped", CaseView::Status::Skipped)}) {
        Json& ids = state[key] = Json::array();
        for (const ActionId id : matrix.actionIds()) {
            if (first.statusOf(id) == status) {
                ids.push_back(matrix[id].id);
            }
        }
    }
    Json& choices = state["choices"] = Json::array();
    for (const Choice* choice : first.choices()) {
        choices.push_back(choiceJson(matrix, *choice));
    }
    if (stopped) {
        choices.clear();
        state["stopped"] = true;
    }
    for (const Seat* seat : seats) {
        state["views"][matrix[seat->role()]] = viewJson(CaseView(workflow, *seat));
    }
    for (const StandingAnswers::Lapse& lapse : lapses) {
        Json& late = state["late"].emplace_back(Json{{"role", matrix[lapse.answer.role]}});
        late.update(choiceJson(matrix, *lapse.choice));
        late["cause"] = lapse.cause ? choiceJson(matrix, *lapse.cause) : Json();
    }
    return jsonText(state);
}

} // namespace plenum
