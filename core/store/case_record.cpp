#include "core/store/case_record.hpp"

#include "core/base/text.hpp"
#include "core/formats/csv.hpp"
#include "core/store/engine_json.hpp"
#include "core/workflow/case_view.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {
namespace {

Json jsonOf(const Stamp& stamp, const Matrix& matrix) {
    return {{"at", isoText(stamp.at)},
            {"person", stamp.person},
            {"role", stamp.role ? Json(matrix[stamp.role]) : Json()},
            {"onBehalf", stamp.onBehalf}};
}

Json jsonOf(const CaseRecord::Step& step, const Matrix& matrix) {
    const Action& action = matrix[step.action];
    Json json{{"round", step.round.number},
              {"action", action.id},
              {"name", action.name},
              {"standing", nameOf(step.standing)}};
    json.update(jsonOf(step.stamp, matrix));
    if (step.values) {
        json["values"] = Json::object();
        json["units"] = Json::object();
        for (std::size_t i = 0; i < action.fields.size(); ++i) {
            const Field& field = action.fields[i];
            if ((*step.values)[i].isGiven()) {
                json["values"][field.name] = plainText((*step.values)[i]);
            }
            if (!field.unit.empty()) {
                json["units"][field.name] = field.unit;
            }
        }
    }
    return json;
}

Json jsonOf(const CaseEvent& event, const Matrix& matrix) {
    Json json{{"event", nameOf(event.kind)}};
    json.update(jsonOf(event.stamp, matrix));
    if (event.choice) {
        json.update({{"round", event.round.number},
                     {"action", matrix[event.choice->action].id},
                     {"by", matrix[event.choice->by]}});
    }
    if (event.isLate) {
        json["late"] = true;
    }
    if (!event.reason.empty()) {
        json["reason"] = event.reason;
    }
    return json;
}

} // namespace

CaseRecord::CaseRecord(const Sight& sight)
    : sharedMatrix(sight.edition().workflow.matrix), summary(sight.summary()), role(sight.role()),
      history(sight.history()) {
    const CaseView view(sight.edition().workflow, sight.seat());
    origin = cat(summary.id, ' ', sight.charter().mark, ' ', summary.patient.number, ' ',
                 summary.patient.name, ' ', isoText(history.front().stamp.at));
    std::map<ActionId, std::size_t> latest;
    for (const CaseView::Performance& performance : view.history()) {
        const ActionId action = performance.choice->action;
        if (const auto earlier = latest.find(action); earlier != latest.end()) {
            steps[earlier->second].standing = Step::Replaced;
        }
        latest[action] = steps.size();
        steps.push_back({action, performance.round, sight.agreementOf(performance.round)->stamp,
                         performance.current ? Step::Current : Step::Undone, performance.values});
    }
    std::ranges::copy_if(matrix().order, std::back_inserter(skipped),
                         [&](ActionId id) { return view.statusOf(id) == CaseView::Status::Skipped; });
}

std::string_view nameOf(CaseRecord::Step::Standing standing) {
    constexpr std::array names{"current", "replaced", "undone"};
    return names.at(standing);
}

std::string_view nameOf(CaseEvent::Kind kind) {
    constexpr std::array names{"withdrew", "accepted",  "rejected", "started",
                               "agreed",   "completed", "stopped"};
    return names.at(kind);
}

std::string recordJson(const CaseRecord& record) {
    const Matrix& matrix = record.matrix();
    const CaseSummary& summary = record.summary;
    Json json{{"format", "plenum-record"},
              {"version", 1},
              {"case", summary.id},
              {"state", nameOf(summary.state)},
              {"patient", codec::toJson(summary.patient)},
              {"workflow", {{"title", summary.workflow}, {"version", summary.version}}},
              {"role", matrix[record.role]},
              {"steps", Json::array()},
              {"skipped", Json::array()},
              {"history", Json::array()}};
    for (const CaseRecord::Step& step : record.steps) {
        json["steps"].push_back(jsonOf(step, matrix));
    }
    for (const ActionId id : record.skipped) {
        json["skipped"].push_back(matrix[id].id);
    }
    for (const CaseEvent& event : record.history) {
        json["history"].push_back(jsonOf(event, matrix));
    }
    return jsonText(json, true) + '\n';
}

std::string recordCsv(const CaseRecord& record) {
    const Matrix& matrix = record.matrix();
    const CaseSummary& summary = record.summary;
    std::vector<std::vector<std::string>> rows{{"Case", "State", "Patient", "Number", "Workflow", "Round",
                                                "Id", "Action", "Role", "Person", "On behalf", "Time",
                                                "Standing", "Field", "Value", "Unit"}};
    for (const CaseRecord::Step& step : record.steps) {
        const Action& action = matrix[step.action];
        const auto add = [&](const Field& field, const Value& value) {
            rows.push_back({summary.id, cat(nameOf(summary.state)), summary.patient.name,
                            summary.patient.number, summary.workflow, cat(step.round.number), action.id,
                            action.name, matrix[step.stamp.role], step.stamp.person,
                            step.stamp.onBehalf ? "yes" : "no", isoText(step.stamp.at),
                            cat(nameOf(step.standing)), field.name, plainText(value), field.unit});
        };
        for (std::size_t i = 0; step.values && i < action.fields.size(); ++i) {
            add(action.fields[i], (*step.values)[i]);
        }
        if (!step.values || action.fields.empty()) {
            add({}, {});
        }
    }
    return writeCsvFile(rows, ',');
}

} // namespace plenum
