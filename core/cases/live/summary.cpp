#include "core/cases/live/summary.hpp"

#include "core/base/text.hpp"
#include "core/entries/engine_json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <ranges>

namespace plenum {
namespace {

std::int64_t secondsOf(DateTime moment) {
    return moment.time_since_epoch().count();
}

DateTime momentAt(const Json& seconds) {
    return DateTime(std::chrono::seconds(seconds.get<std::int64_t>()));
}

Json needJson(const Need& need) {
    Json json = Json::array(
        {need.action, need.performer, need.again, need.blocked, secondsOf(need.since), need.lapsed});
    Json more;
    if (const auto& proposer = need.proposer) {
        more["proposer"] =
            Json::array({proposer->account ? Json(proposer->account->number) : Json(), proposer->name});
    }
    for (const auto& [key, time] : {std::pair("due", need.due), std::pair("from", need.from)}) {
        if (time) {
            more[key] = secondsOf(*time);
        }
    }
    for (const auto& [key, holds] : {std::pair("call", need.isCall), std::pair("late", need.cameTooLate)}) {
        if (holds) {
            more[key] = true;
        }
    }
    if (!more.is_null()) {
        json.push_back(std::move(more));
    }
    return json;
}

Need needFrom(const Json& json) {
    Need need{json.at(0), json.at(1), json.at(2), json.at(3), momentAt(json.at(4)), json.at(5)};
    if (json.size() > 6) {
        const Json& more = json[6];
        if (const auto who = more.find("proposer"); who != more.end()) {
            need.proposer = {who->at(0).is_null() ? std::nullopt : std::optional(PersonId{who->at(0)}),
                             who->at(1)};
        }
        need.due = more.contains("due") ? std::optional(momentAt(more["due"])) : std::nullopt;
        need.from = more.contains("from") ? std::optional(momentAt(more["from"])) : std::nullopt;
        need.isCall = more.contains("call");
        need.cameTooLate = more.contains("late");
    }
    return need;
}

Json roleJson(const CaseSummary::Role& role) {
    Json ids = Json::array();
    std::ranges::transform(role.answerers, std::back_inserter(ids), &PersonId::number);
    Json json = Json::array({role.name, role.proxy ? Json(role.proxy->number) : Json(), std::move(ids),
                             role.needs.empty() ? Json() : needJson(role.needs[0])});
    const bool hasMore = role.needs.size() > 1 || role.deadline;
    if (hasMore || !role.station.empty()) {
        json.push_back(role.station);
        json.push_back(role.answerersThere);
    }
    if (hasMore) {
        json.push_back(role.deadline ? Json::array({role.deadline->action, secondsOf(role.deadline->at)})
                                     : Json());
        std::ranges::transform(role.needs | std::views::drop(1), std::back_inserter(json), needJson);
    }
    return json;
}

CaseSummary::Role summaryRoleFrom(const Json& json) {
    CaseSummary::Role role{json.at(0)};
    if (!json.at(1).is_null()) {
        role.proxy = PersonId{json.at(1)};
    }
    for (const Json& id : json.at(2)) {
        role.answerers.push_back({id});
    }
    if (!json.at(3).is_null()) {
        role.needs.push_back(needFrom(json[3]));
    }
    if (json.size() > 4) {
        json.at(4).get_to(role.station);
        json.at(5).get_to(role.answerersThere);
    }
    if (json.size() > 6 && !json[6].is_null()) {
        role.deadline = {json[6].at(0), momentAt(json[6].at(1))};
    }
    for (std::size_t index = 7; index < json.size(); ++index) {
        role.needs.push_back(needFrom(json[index]));
    }
    return role;
}

/// What the board needs.
Json boardJson(const CaseSummary& summary) {
    Json pending = Json::array();
    for (const auto& [action, roles, task, cycle, cycles] : summary.pending) {
        pending.push_back(Json::array({action, roles, task, cycle, cycles}));
    }
    Json concerns = Json::array();
    for (std::size_t role = 0; role < summary.roles.size(); ++role) {
        for (const Concern& concern : summary.roles[role].concerns) {
            concerns.push_back(
                Json::array({role, concern.action, concern.by, concern.reason, secondsOf(concern.since),
                             concern.kind, concern.other, concern.key}));
        }
    }
    Json stops = Json::array();
    for (const auto& [action, at, isPending] : summary.stops) {
        stops.push_back(Json::array({action, secondsOf(at), isPending}));
    }
    return Json::array({std::move(pending), summary.pendingCount, std::move(concerns),
                        summary.carer.to.number, summary.carer.name, summary.isWrongPatient,
                        std::move(stops)});
}

void readBoard(const Json& json, CaseSummary& summary) {
    for (const Json& each : json.at(0)) {
        summary.pending.push_back({each.at(0), each.at(1), each.at(2), each.at(3), each.at(4)});
    }
    summary.pendingCount = json.at(1);
    for (const Json& each : json.at(2)) {
        summary.roles.at(each.at(0))
            .concerns.push_back({each.at(1), each.at(2), each.at(3), momentAt(each.at(4)), each.at(5),
                                 each.at(6), each.at(7)});
    }
    summary.carer = {{json.at(3)}, json.at(4)};
    summary.isWrongPatient = json.at(5);
    for (const Json& each : json.at(6)) {
        summary.stops.push_back({each.at(0), momentAt(each.at(1)), each.at(2)});
    }
}

} // namespace

std::string_view nameOf(CaseState state) {
    constexpr std::array names{"open", "complete", "stopped", "damaged"};
    return names.at(static_cast<std::size_t>(state));
}

Problem closedCase(CaseState state) {
    constexpr std::array messages{Template("The case is open."), Template("The case is complete."),
                                  Template("The case is stopped."), Template("The case is damaged.")};
    return {"case-closed", phrase(messages.at(static_cast<std::size_t>(state)))};
}

std::vector<RoleId> CaseSummary::rolesOf(const Person& person) const {
    std::vector<RoleId> own;
    for (std::size_t index = 0; index < roles.size(); ++index) {
        if (roles[index].station.empty() &&
            (person.holds(roles[index].name) || roles[index].proxy == person.id)) {
            own.push_back(RoleId::at(index));
        }
    }
    return own;
}

Refusal CaseSummary::barTo(const Person& person, RoleId role) const {
    if (state != CaseState::Open) {
        return closedCase(state);
    }
    return secondRoleOf(person, role);
}

Refusal CaseSummary::secondRoleOf(const Person& person, RoleId role) const {
    const Role& wanted = (*this)[role];
    const auto other = std::ranges::find_if(roles, [&](const Role& each) {
        return &each != &wanted && (std::ranges::count(each.answerers, person.id) > 0 ||
                                    std::ranges::any_of(each.answerersThere, [&](const std::string& name) {
                                        return folded(name) == folded(person.name);
                                    }));
    });
    if (sharedRoles || person.id == PersonId() || other == roles.end()) {
        return std::nullopt;
    }
    return Problem{"second-role", phrase("%1 has answered as %2 in this case.", person.name, other->name),
                   phrase("Someone else must answer as %1.", wanted.name)};
}

Answerer Answerer::of(const Stamp& stamp) {
    return {stamp.station.empty() ? std::optional(stamp.personId) : std::nullopt, stamp.person};
}

bool Answerer::is(const Person& person) const {
    return person.id != PersonId() && (account ? account == person.id : folded(name) == folded(person.name));
}

bool CaseSummary::isOver() const {
    return (state == CaseState::Complete || state == CaseState::Stopped) &&
           std::ranges::all_of(roles, [](const Role& role) {
               return role.concerns.empty() && std::ranges::none_of(role.needs, &Need::lapsed);
           });
}

const Need* CaseSummary::needOf(const Person& person, RoleId role, DateTime now) const {
    const std::vector<Need>& needs = (*this)[role].needs;
    const auto found = std::ranges::find_if(needs, [&](const Need& need) {
        return need.from.value_or(now) <= now && !(need.proposer && need.proposer->is(person)) &&
               (need.lapsed || need.isCall || !barTo(person, role));
    });
    return found == needs.end() ? nullptr : &*found;
}

RoleId CaseSummary::waitingOn(const Person& person, DateTime now) const {
    const auto rankOf = [](const Need& need) {
        return std::pair(need.due.value_or(DateTime::max()), need.since);
    };
    RoleId first;
    const Need* pressing = nullptr;
    for (const RoleId role : rolesOf(person)) {
        if (const Need* need = needOf(person, role, now);
            need && (!pressing || rankOf(*need) < rankOf(*pressing))) {
            first = role;
            pressing = need;
        }
    }
    return first;
}

const Deadline* CaseSummary::deadlineFor(const Person& person) const {
    const Deadline* earliest = nullptr;
    for (const Role& role : roles) {
        if (role.deadline && (person.holds(role.name) || role.proxy == person.id) &&
            (!earliest || role.deadline->at < earliest->at)) {
            earliest = &*role.deadline;
        }
    }
    return earliest;
}

// Lists in place of objects halve the time that ten thousand summaries take to read.

std::string summaryText(const CaseSummary& summary) {
    Json roles = Json::array();
    std::ranges::transform(summary.roles, std::back_inserter(roles), roleJson);
    return asciiText(
        Json::array({summary.id, summary.state, codec::toJson(summary.patient), summary.workflow,
                     summary.version, summary.done, summary.steps, secondsOf(summary.changed),
                     summary.sharedRoles, std::move(roles), boardJson(summary), summary.edition}));
}

Result<CaseSummary> readSummary(std::string_view text) {
    return codec::decoded([&] {
        const Json json = Json::parse(text);
        CaseSummary summary{json.at(0), json.at(1), codec::patientFrom(json.at(2)), json.at(3), json.at(4),
                            json.at(5), json.at(6), momentAt(json.at(7)),           json.at(8)};
        summary.roles.reserve(json.at(9).size());
        std::ranges::transform(json.at(9), std::back_inserter(summary.roles), summaryRoleFrom);
        readBoard(json.at(10), summary);
        summary.edition = json.at(11);
        return summary;
    });
}

} // namespace plenum
