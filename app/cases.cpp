#include "app/report.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/entries/engine_json.hpp"
#include "core/records/board.hpp"

#include <nlohmann/json.hpp>

#include <iostream>

namespace plenum::app {
namespace {

void addStopsAndConcerns(Json& json, const CaseSummary& summary) {
    for (const DoneStop& stop : summary.stops) {
        Json& added = json["stops"].emplace_back(Json{{"action", stop.action}, {"at", isoText(stop.at)}});
        if (stop.isPending) {
            added["pending"] = true;
        }
    }
    for (const CaseSummary::Role& role : summary.roles) {
        for (const Concern& concern : role.concerns) {
            Json& added = json["concerns"].emplace_back(Json{{"role", role.name},
                                                             {"kind", nameOf(concern.kind)},
                                                             {"action", concern.action},
                                                             {"since", isoText(concern.since)}});
            for (const auto& [key, text] : {std::pair("by", concern.by), std::pair("other", concern.other),
                                            std::pair("reason", concern.reason)}) {
                if (!text.empty()) {
                    added[key] = text;
                }
            }
        }
    }
}

Json jsonOf(const WorkItem& item, Library& library) {
    const CaseSummary& summary = *item.summary;
    Json json{{"case", summary.id},
              {"state", nameOf(summary.state)},
              {"patient", codec::toJson(summary.patient)},
              {"workflow", {{"title", summary.workflow}, {"version", summary.version}}},
              {"done", summary.done},
              {"steps", summary.steps},
              {"since", isoText(item.since())},
              {"needs", nullptr}};
    if (const Flaws flaws = library.flawsOf(summary.edition); !flaws.empty()) {
        json["workflow"]["closed"] = explanationOf(flaws).english();
    }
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
    if (const auto alerts = alertsOf(item); !alerts.empty()) {
        const Alert& first = item.alertFor() ? *item.alertFor() : *alerts[0];
        json["alert"] = {{"action", first.action}, {"message", first.message}};
    }
    addStopsAndConcerns(json, summary);
    return json;
}

std::string lineOf(const WorkItem& item) {
    const CaseSummary& summary = *item.summary;
    std::vector<std::string> cells{summary.id,
                                   cat(nameOf(summary.state)),
                                   summary.patient.name,
                                   summary.patient.number,
                                   summary.workflow,
                                   cat(summary.done, " of ", summary.steps),
                                   isoText(item.since()),
                                   item.waitsOn ? cat(summary[item.waitsOn].name, ": ", item.need->action)
                                                : ""};
    if (const auto concerns = concernsOf(item);
        !concerns.empty() || !summary.stops.empty() || !alertsOf(item).empty()) {
        cells.push_back(join(summary.stops, "; ", [](const DoneStop& stop) {
            return cat("stopped by ", stop.action, stop.isPending ? " (pending)" : "");
        }));
        cells.push_back(join(concerns, "; ", [](const Concern* concern) {
            return cat(nameOf(concern->kind), ": ", concern->action);
        }));
    }
    if (const auto alerts = alertsOf(item); !alerts.empty()) {
        cells.push_back(join(alerts, "; ", [](const Alert* alert) {
            return cat("alert: ", alert->message.empty() ? alert->action : alert->message);
        }));
    }
    return tabbedLine(cells);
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
            std::cout << (arguments.json ? printedJson(jsonOf(item, store.library())) + '\n' : lineOf(item));
        }
        return Exit::Fine;
    });
}

} // namespace plenum::app
