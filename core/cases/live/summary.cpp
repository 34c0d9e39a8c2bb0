#include "core/cases/live/summary.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {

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
               return role.concerns.empty() && role.alerts.empty() &&
                      std::ranges::none_of(role.needs, &Need::lapsed);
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

} // namespace plenum
