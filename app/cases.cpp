#include "app/report.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/cases/engine_json.hpp"

#include <nlohmann/json.hpp>

#include <iostream>

namespace plenum::app {
namespace {

Json jsonOf(const WorkItem& item) {
    const CaseSummary& summary = *item.summary;
    Json json{{"case", summary.id},
              {"state", nameOf(summary.state)},
              {"patient", codec::toJson(summary.patient)},
              {"workflow", {{"title", summary.workflow}, {"version", summary.version}}},
              {"done", summary.done},
              {"steps", summary.steps},
              {"since", isoText(item.since())},
              {"needs", nullptr}};
    if (item.waitsOn) {
        json["needs"] = {{"role", summary[item.waitsOn].name}, {"action", item.need->action}};
    }
    if (item.patient && !item.patient->bed.empty()) {
        json["bed"] = item.patient->bed;
    }
    if (!summary.carer.name.empty()) {
        json["lookedAfterBy"] = summary.carer.name;
    }
    for (const auto& [key, holds] :
         {std::pair("similarName", item.hasSimilarName), std::pair("wrongPatient", summary.isWrongPatient)}) {
        if (holds) {
            json[key] = true;
        }
    }
    if (item.deadline) {
        json["due"] = {{"action", item.deadline->action}, {"at", isoText(item.deadline->at)}};
    }
    return json;
}

std::string lineOf(const WorkItem& item) {
    const CaseSummary& summary = *item.summary;
    return tabbedLine({summary.id, cat(nameOf(summary.state)), summary.patient.name, summary.patient.number,
                       summary.workflow, cat(summary.done, " of ", summary.steps), isoText(item.since()),
                       item.waitsOn ? cat(summary[item.waitsOn].name, ": ", item.need->action) : ""});
}

} // namespace

Exit cases(const Arguments& arguments) {
    return withActor(arguments, Store::Use::Read, [&](Store& store, const Actor& actor) {
        const auto items = store.cases().worklist(actor);
        if (!items) {
            return refuseIn(store, items.problem());
        }
        // Another station's clock may be a little ahead.
        const DateTime soon = store.now() + std::chrono::minutes(5);
        if (std::ranges::any_of(*items, [&](const WorkItem& item) { return item.summary->changed > soon; })) {
            report(store.path(), {{"clock-behind",
                                   phrase("This computer's clock is behind the last entry of a case."),
                                   phrase("Check the clock."),
                                   {},
                                   Severity::Warning}});
        }
        for (const WorkItem& item : *items) {
            std::cout << (arguments.json ? jsonText(jsonOf(item)) + '\n' : lineOf(item));
        }
        return Exit::Fine;
    });
}

} // namespace plenum::app
