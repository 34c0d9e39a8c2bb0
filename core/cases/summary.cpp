#include "core/cases/summary.hpp"

#include "core/base/text.hpp"
#include "core/cases/engine_json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace plenum {
namespace {

std::int64_t secondsOf(DateTime moment) {
    return moment.time_since_epoch().count();
}

DateTime momentAt(const Json& seconds) {
    return DateTime(std::chrono::seconds(seconds.get<std::int64_t>()));
}

} // namespace

std::string_view nameOf(CaseState state) {
    constexpr std::array names{"open", "complete", "stopped", "damaged"};
    return names.at(static_cast<std::size_t>(state));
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
        return Problem{"case-closed", cat("The case is ", nameOf(state), ".")};
    }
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
    return Problem{"second-role", cat(person.name, " has answered as ", other->name, " in this case."),
                   cat("Someone else must answer as ", wanted.name, ".")};
}

RoleId CaseSummary::waitingOn(const Person& person) const {
    RoleId longest;
    for (const RoleId role : rolesOf(person)) {
        const auto& need = (*this)[role].need;
        if (need && (need->late || !barTo(person, role)) &&
            (!longest || need->since < (*this)[longest].need->since)) {
            longest = role;
        }
    }
    return longest;
}

// Lists in place of objects halve the time that ten thousand summaries take to read.

std::string summaryText(const CaseSummary& summary) {
    Json roles = Json::array();
    for (const auto& [name, proxy, answerers, need, station, answerersThere] : summary.roles) {
        Json ids = Json::array();
        std::ranges::transform(answerers, std::back_inserter(ids), &PersonId::number);
        roles.push_back(
            Json::array({name, proxy ? Json(proxy->number) : Json(), std::move(ids),
                         need ? Json::array({need->action, need->performer, need->again, need->blocked,
                                             secondsOf(need->since), need->late, need->lapsed})
                              : Json()}));
        if (!station.empty()) {
            roles.back().push_back(station);
            roles.back().push_back(answerersThere);
        }
    }
    return asciiText(Json::array({summary.id, summary.state, codec::toJson(summary.patient), summary.workflow,
                                  summary.version, summary.done, summary.steps, secondsOf(summary.changed),
                                  summary.sharedRoles, std::move(roles)}));
}

Result<CaseSummary> readSummary(std::string_view text) {
    return codec::decoded([&] {
        const Json json = Json::parse(text);
        CaseSummary summary{json.at(0), json.at(1), codec::patientFrom(json.at(2)), json.at(3), json.at(4),
                            json.at(5), json.at(6), momentAt(json.at(7)),           json.at(8)};
        summary.roles.reserve(json.at(9).size());
        for (const Json& stored : json.at(9)) {
            CaseSummary::Role& role = summary.roles.emplace_back(CaseSummary::Role{stored.at(0)});
            if (!stored.at(1).is_null()) {
                role.proxy = PersonId{stored.at(1)};
            }
            for (const Json& id : stored.at(2)) {
                role.answerers.push_back({id});
            }
            if (const Json& need = stored.at(3); !need.is_null()) {
                role.need = {need.at(0),
                             need.at(1),
                             need.at(2),
                             need.at(3),
                             momentAt(need.at(4)),
                             need.size() > 5 && need[5] == true,
                             need.size() > 6 && need[6] == true};
            }
            if (stored.size() > 4) {
                stored.at(4).get_to(role.station);
                stored.at(5).get_to(role.answerersThere);
            }
        }
        return summary;
    });
}

} // namespace plenum
