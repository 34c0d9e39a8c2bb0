#include "core/document/script.hpp"
#include "core/entries/engine_json.hpp"
#include "core/records/case_record.hpp"

namespace plenum {
namespace {

Json jsonOf(const Stamp& stamp, const Matrix& matrix) {
    return {{"at", isoText(stamp.at)},
            {"person", stamp.person},
            {"role", stamp.role ? Json(matrix[stamp.role]) : Json()},
            {"onBehalf", stamp.onBehalf}};
}

/// What only a step of version 2 has, where it applies.
void addCareKeys(Json& json, const CaseRecord::Step& step, const Matrix& matrix) {
    json["happened"] = isoText(step.happened());
    for (const auto& [key, holds] :
         {std::pair("omitted", step.isOmission()), std::pair("unsigned", step.isUnsigned),
          std::pair("finished", step.standing == Performance::Finished), std::pair("extra", step.isExtra),
          std::pair("stale", step.stale && step.standing == Performance::Current)}) {
        if (holds) {
            json[key] = true;
        }
    }
    for (const auto& [key, text] :
         {std::pair("reason", step.reason), std::pair("whyRetracted", step.whyRetracted)}) {
        if (!text.empty()) {
            json[key] = text;
        }
    }
    if (step.fate) {
        json["settled"] = fateName(step);
    }
    if (step.cycle > 0) {
        json["cycle"] = step.cycle;
    }
    for (const Stamp& signer : step.signers) {
        json["signed"].push_back(jsonOf(signer, matrix));
    }
    if (!step.overridden.empty()) {
        json["cautions"] = inEnglish(cautionsOf(step, matrix));
    }
    for (const auto& [field, lines] : step.working) {
        json["working"][matrix[step.action].fields[field].name] = inEnglish(lines);
    }
    for (const auto& [field, value, isReplaced] : step.grounds) {
        json["judgedAgainst"].push_back({{"action", matrix[field.action].id},
                                         {"field", matrix[field].name},
                                         {"value", plainText(value)},
                                         {"replaced", isReplaced}});
    }
}

Json jsonOf(const CaseRecord::Step& step, const Matrix& matrix) {
    const Action& action = matrix[step.action];
    Json json{{"round", step.hasRound ? Json(step.round.number) : Json()},
              {"action", action.id},
              {"name", action.name},
              {"standing", standingName(step)}};
    json.update(jsonOf(step.stamp, matrix));
    if (step.time || step.standing == Performance::NotCounted) {
        addCareKeys(json, step, matrix);
    }
    if (step.isPending) {
        json["pending"] = true;
    }
    for (const Round round : step.restsOnErrors) {
        json["restedOnError"].push_back(round.number);
    }
    if (step.hasEntries()) {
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
    Json json{{"event", nameOf(event)}};
    json.update(jsonOf(event.stamp, matrix));
    if (event.amendment) {
        json["action"] = matrix[event.amendment->action].id;
        if (event.amendment->step && event.amendment->kind != Amendment::Loss) {
            json["step"] = event.amendment->step->number;
        }
    } else if (event.choice) {
        json["round"] = event.round.number;
        json.update(choiceJson(matrix, *event.choice));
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

std::string recordJson(const CaseRecord& record) {
    const Matrix& matrix = record.matrix();
    const CaseSummary& summary = record.summary;
    Json json{{"format", "plenum-record"},
              {"version", record.version()},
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
    for (const CaseRecord::Step& step : record.waiting) {
        json["waiting"].push_back(jsonOf(step, matrix));
    }
    for (const ActionId id : record.skipped) {
        json["skipped"].push_back(matrix[id].id);
    }
    if (record.awaited) {
        json["awaited"] = matrix[*record.awaited].id;
    }
    for (const CaseEvent& event : record.history) {
        json["history"].push_back(jsonOf(event, matrix));
    }
    for (const CaseNote& note : record.notes) {
        json["notes"].emplace_back(jsonOf(note.stamp, matrix)).update(codec::toJson(note, matrix));
        if (note.error) {
            // Earlier releases wrote one of these keys, and their manual promised the other.
            json["notes"].back().update({{"inError", note.error->number}, {"error", note.error->number}});
        }
    }
    if (record.patientAtStart != summary.patient) {
        json["patientAtStart"] = codec::toJson(record.patientAtStart);
    }
    if (summary.isWrongPatient) {
        json["wrongPatient"] = true;
    }
    return printedJson(json, true) + '\n';
}

} // namespace plenum
