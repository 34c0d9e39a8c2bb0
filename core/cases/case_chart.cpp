// What a patient's cases know of each other.

#include "core/base/text.hpp"
#include "core/cases/case_repository.hpp"
#include "core/post/deliveries.hpp"

#include <QScopedValueRollback>

namespace plenum {

Chart CaseRepository::chartOf(const PatientEntry& patient, const std::set<std::string>& names,
                              std::string_view butCase) {
    Chart chart{.number = patient.details.number,
                .name = patient.details.isUnknown ? "" : patient.details.name,
                .born = patient.details.born,
                .caseId = cat(butCase)};
    if (patient.allergies) {
        std::ranges::transform(*patient.allergies, std::back_inserter(chart.allergies.emplace()),
                               &Allergy::substance);
    }
    context_.restsOn.insert(Journal::ofPatients);
    for (const auto& summary :
         names.empty() ? std::vector<std::shared_ptr<const CaseSummary>>() : casesOf(patient)) {
        const bool hasAny = std::ranges::any_of(
            summary->chartNames, [&](const std::string& name) { return names.contains(name); });
        if (summary->id == butCase || summary->isWrongPatient || (!hasAny && !summary->roles.empty())) {
            continue;
        }
        const auto stored = open(summary->id);
        chart.hasGap |= !stored;
        if (stored) {
            context_.restsOn.insert((*stored)->journal);
            std::ranges::move((*stored)->live.chartEntries(names), std::back_inserter(chart.entries));
            std::ranges::move((*stored)->live.unsettledEntries(names), std::back_inserter(chart.unsettled));
        }
    }
    std::ranges::stable_sort(chart.entries, {}, &ChartEntry::at);
    return chart;
}

std::shared_ptr<const Chart> CaseRepository::chartFor(const StoredCase& stored) {
    if (!stored.summary->asksChart) {
        return nullptr;
    }
    std::set<std::string> names;
    bool needsUnits = false;
    for (const Action& action : stored.live.edition().matrix().actions) {
        for (const Query& query : action.queries) {
            names.insert(query.isOverTime() ? folded(query.name) : "");
            needsUnits |= query.kind == Query::Latest && !query.subject && !query.unit;
        }
        for (const Field& field : action.fields) {
            names.insert(field.isChartedAs && action.asksChart() ? folded(field.chartName) : "");
        }
    }
    names.erase("");
    Chart chart = chartOf(*patientOf(*stored.summary), names, stored.summary->id);
    std::ranges::move(stored.live.awaitedEntries(names), std::back_inserter(chart.entries));
    std::ranges::stable_sort(chart.entries, {}, &ChartEntry::at);
    if (needsUnits) {
        for (const ChartUse& use : library_.chartNames()) {
            if (use.isDeclared) {
                chart.units.emplace(folded(use.name), use.field.unit);
            }
        }
    }
    return std::make_shared<const Chart>(std::move(chart));
}

std::optional<StationKey> CaseRepository::unconfirmedPeerOf(const StoredCase& stored) {
    if (!stored.live.charter().isShared()) {
        return std::nullopt;
    }
    const std::vector<PeerLink> all = links().ofCase(stored.journal);
    const auto unconfirmed = std::ranges::find(all, PeerLink::State::Unconfirmed, &PeerLink::state);
    return unconfirmed == all.end() ? std::nullopt : std::optional(unconfirmed->peer);
}

Refusal CaseRepository::unsettle(const PatientEntry& patient) {
    // A doubt changes nothing in the chart, and so calls for no other.
    if (isUnsettling_) {
        return std::nullopt;
    }
    const QScopedValueRollback unsettling(isUnsettling_, true);
    context_.restsOn.insert(Journal::ofPatients);
    for (const auto& summary : casesOf(patient)) {
        if (!summary->asksChart || summary->state != CaseState::Open) {
            continue;
        }
        const auto stored = open(summary->id);
        if (!stored || unconfirmedPeerOf(**stored)) {
            continue;
        }
        context_.restsOn.insert((*stored)->journal);
        const auto chart = chartFor(**stored);
        while (const auto doubt = (*stored)->live.nextDoubt(*chart)) {
            if (auto refusal = record(**stored, {{context_.now(), "Plenum", {}, doubt->by}, *doubt})) {
                return refusal;
            }
        }
    }
    return std::nullopt;
}

Refusal CaseRepository::identify(const PatientEntry& patient, const Stamp& stamp, bool isAnother) {
    for (const auto& summary : casesOf(patient)) {
        if (summary->isWrongPatient ||
            std::ranges::all_of(summary->roles, [](const auto& role) { return role.station.empty(); })) {
            continue;
        }
        const auto stored = open(summary->id);
        if (!stored || unconfirmedPeerOf(**stored)) {
            continue;
        }
        const auto& told = (*stored)->live.history().identity();
        if ((told ? told->second : (*stored)->live.charter().patient) != patient.details) {
            if (auto refusal = record(**stored, {{context_.now(), stamp.person, stamp.personId},
                                                 CaseEntry::Identified{patient.details, isAnother}})) {
                return refusal;
            }
        }
    }
    return std::nullopt;
}

Refusal CaseRepository::takeIdentity(const StoredCase& stored, const Stamp& stamp, bool isAnother) {
    const std::string& id = stored.summary->id;
    const Patient details = stored.live.history().identity().value().second;
    const PatientRegister::Shared before = patientOf(*stored.summary);
    if (before->details == details) {
        return std::nullopt;
    }
    if (isAnother) {
        patients_.moveCase(id, details);
    } else {
        PatientEntry entry = *before;
        entry.history.push_back({PatientEntry::Change::Corrected, stamp.at, stamp.person,
                                 cat("Corrected at ", stations_.nameOf(stamp.station)), entry.details});
        entry.details = details;
        entry.differsFrom.clear();
        patients_.save(std::move(entry));
    }
    const PatientRegister::Shared after = patientOf(*stored.summary);
    for (const auto& each : casesOf(*after)) {
        Deliveries(context_).wantAgain({each->id});
    }
    Refusal refusal = identify(*after, {.at = stamp.at, .person = stamp.person}, false);
    refusal = refusal ? refusal : unsettle(*after);
    return refusal || !isAnother ? refusal : unsettle(*patients_.find(before->id));
}

} // namespace plenum
