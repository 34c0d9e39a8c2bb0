#include "core/document/script.hpp"

#include "core/base/text.hpp"
#include "core/formats/json.hpp"
#include "core/workflow/case_view.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {
namespace {

/// One line of a script, with its shape checked and its names not yet looked up.
struct Line {
    std::string role;
    std::string by;
    std::string action;
    std::optional<Answer> answer;
    std::optional<Round> round;
    std::optional<std::string> reason;
    std::vector<std::pair<std::string, std::string>> values;
};

Problem malformed(std::string message) {
    return {"malformed", std::move(message),
            R"(A line reads {"role": "Nurse", "accept": "2", "values": {"Field": "text"}}.)"};
}

Refusal readKey(Line& line, const std::string& key, const Json& value) {
    static const std::map<std::string, Answer> verbs{
        {"accept", Answer::Accepted}, {"reject", Answer::Rejected}, {"withdraw", Answer::Undecided}};
    if (key == "round" && value.is_number_integer()) {
        line.round = Round{value.get<std::int64_t>()};
    } else if (key == "values" && value.is_object() && std::ranges::all_of(value, &Json::is_string)) {
        for (const auto& [field, text] : value.items()) {
            line.values.emplace_back(field, text.get<std::string>());
        }
    } else if (key == "round" || key == "values") {
        return malformed(key == "round" ? "The round must be a whole number."
                                        : "The values must be an object of strings.");
    } else if (key != "role" && key != "by" && key != "reason" && !verbs.contains(key)) {
        return malformed(cat("A line has no ", inQuotes(key), "."));
    } else if (!value.is_string()) {
        return malformed(cat(inQuotes(key), " must be a string."));
    } else if (key == "reason") {
        line.reason = value.get<std::string>();
    } else if (!verbs.contains(key)) {
        (key == "role" ? line.role : line.by) = value.get<std::string>();
    } else if (std::exchange(line.answer, verbs.at(key))) {
        return malformed("A line has only one of accept, reject and withdraw.");
    } else {
        line.action = value.get<std::string>();
    }
    return std::nullopt;
}

Result<Line> readLine(std::string_view text) {
    Json json;
    if (const auto refusal = parseJson(text, json); refusal || !json.is_object()) {
        return malformed(refusal ? refusal->message : "A line must be a JSON object.");
    }
    Line line;
    for (const auto& [key, value] : json.items()) {
        if (auto refusal = readKey(line, key, value)) {
            return *refusal;
        }
    }
    if (!json.contains("role") || !line.answer) {
        return malformed("A line needs a role, and one of accept, reject and withdraw.");
    }
    if (line.reason && line.answer != Answer::Rejected) {
        return malformed("Only a rejection has a reason.");
    }
    line.by = json.contains("by") ? line.by : line.role;
    return line;
}

Result<Values> readValues(const CaseView& view, ActionId id, const Line& line) {
    const Action& action = view.matrix()[id];
    std::vector<std::string> texts(action.fields.size());
    std::vector<bool> given(texts.size());
    for (const auto& [name, text] : line.values) {
        const auto field =
            std::ranges::find(action.fields, folded(name), [](const Field& f) { return folded(f.name); });
        const auto index = static_cast<std::size_t>(field - action.fields.begin());
        if (field == action.fields.end() || given[index]) {
            return Problem{"unknown-field", cat(inQuotes(name), " is not a field of ", inQuotes(action.name),
                                                ", or is given twice.")};
        }
        texts[index] = text;
        given[index] = true;
    }
    CaseView::Entries entries = view.read(id, texts, Notation::Script);
    if (entries.complaints.empty()) {
        return std::move(entries.values);
    }
    return Problem{entries.complaints[0].problem.code,
                   join(entries.complaints, " ", [](const Complaint& c) { return c.problem.text(); })};
}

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
    const std::size_t round = gathering_.seat({1}).record().agreed.size();
    return stateLine(apply(line), round);
}

Refusal ScriptedCase::apply(std::string_view text) {
    const Matrix& matrix = *workflow_.matrix;
    const auto line = readLine(text);
    const auto role = line ? matrix.findRole(line->role) : line.problem();
    const auto by = role ? matrix.findRole(line->by) : role;
    if (!by) {
        return by.problem();
    }
    const auto action = matrix.findAction(line->action);
    if (!action) {
        return Problem{"unknown-id", cat("No action has the Id ", inQuotes(line->action), ".")};
    }
    const Seat& seat = gathering_.seat(*role);
    const Choice* choice = workflow_.vocabulary->find(*action, *by);
    const Arm* arm = choice ? seat.choice(choice->label) : nullptr;
    const std::string what = cat(matrix[*by], " doing ", inQuotes(matrix[*action].name));
    if (!arm) {
        return Problem{"not-on-offer",
                       seat.isFinished() ? "The case is complete." : what + " is not on offer now."};
    }
    if (arm->automatic) {
        return Problem{"no-say", cat(matrix[*role], " has no say in ", what, ".")};
    }
    Decision decision{line->round.value_or(seat.round()),
                      choice->label,
                      line->answer.value_or(Answer::Undecided),
                      {},
                      line->reason.value_or("")};
    if (decision.answer == Answer::Accepted && *role == *by) {
        auto values = readValues(CaseView(workflow_, seat), *action, *line);
        if (!values) {
            return values.problem();
        }
        decision.inputs = std::move(*values);
    } else if (!line->values.empty()) {
        return Problem{"not-performer", "Only the performer gives values, and only when accepting."};
    }
    return gathering_.decide(*role, decision);
}

std::string ScriptedCase::stateLine(const Refusal& refusal, std::size_t round) const {
    const Matrix& matrix = *workflow_.matrix;
    const CaseView first(workflow_, gathering_.seat({1}));
    Json state{{"ok", !refusal}};
    if (refusal) {
        state["error"] = refusal->text();
        state["code"] = refusal->code;
    }
    state["round"] = first.history().size();
    state["agreed"] =
        first.history().size() > round ? choiceJson(matrix, *first.history().back().choice) : Json();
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
    for (const RoleId role : rolesUpTo(matrix.roleCount())) {
        state["views"][matrix[role]] = viewJson(CaseView(workflow_, gathering_.seat(role)));
    }
    return jsonText(state);
}

} // namespace plenum
