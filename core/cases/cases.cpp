#include "core/cases/cases.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/storage/journal.hpp"

#include <algorithm>

namespace plenum {
Result<Cases::Admission> Cases::admit(const Actor& actor, std::string_view id, RoleId role) {
    auto person = people_.behind(actor);
    const auto stored = person ? repository_.open(id) : person.problem();
    if (!stored) {
        return stored.problem();
    }
    const CaseSummary& summary = *(*stored)->summary;
    const std::vector<RoleId> roles = summary.rolesOf(*person);
    if (roles.empty() || (role && std::ranges::count(roles, role) == 0)) {
        const bool isNamed = role && role.index() < summary.roles.size();
        if (isNamed && !summary[role].station.empty()) {
            return Problem{"not-here", phrase("%1 is at the station %2.", summary[role].name,
                                              inQuotes(stations_.nameOf(summary[role].station)))};
        }
        return Problem{"not-allowed",
                       isNamed ? phrase("%1 is not %2 in this case.", person->name, summary[role].name)
                               : phrase("%1 has no role in this case.", person->name)};
    }
    if (!role) {
        const auto free =
            std::ranges::find_if(roles, [&](RoleId each) { return !summary.barTo(*person, each); });
        const RoleId waiting = summary.waitingOn(*person, context_.now());
        role = waiting ? waiting : free == roles.end() ? roles[0] : *free;
    }
    const Stamp stamp{context_.now(), person->name, person->id, role, summary[role].proxy == person->id};
    return Admission{std::move(*person), *stored, stamp};
}

Result<RoleView> Cases::look(const Actor& actor, std::string_view id, RoleId role) {
    return repository_.read([&]() -> Result<RoleView> {
        const auto admitted = admit(actor, id, role);
        if (!admitted) {
            return admitted.problem();
        }
        return RoleView(admitted->stored, admitted->stamp.role,
                        repository_.patientOf(*admitted->stored->summary),
                        repository_.chartFor(*admitted->stored));
    });
}

Result<std::vector<RoleView>> Cases::lookInEveryRole(const Actor& actor, std::string_view id) {
    return repository_.read([&]() -> Result<std::vector<RoleView>> {
        const auto admitted = admit(actor, id, {});
        if (!admitted) {
            return admitted.problem();
        }
        const CaseSummary& summary = *admitted->stored->summary;
        const auto patient = repository_.patientOf(summary);
        const auto chart = repository_.chartFor(*admitted->stored);
        std::vector<RoleView> views;
        for (const RoleId role : summary.rolesOf(admitted->person)) {
            views.push_back(RoleView(admitted->stored, role, patient, chart));
        }
        return views;
    });
}

Result<RoleView> Cases::open(const Actor& actor, std::string_view id, RoleId role) {
    auto view = look(actor, id, role);
    if (const auto person = view ? people_.behind(actor) : view.problem()) {
        // A full disk must not keep anyone from reading their cases.
        std::ignore = noteUse(context_, person->name, "look",
                              "Opened the case as " + view->summary()[view->role()].name, id);
    }
    return view;
}

Result<RoleView> Cases::lookAs(std::string_view id, const std::vector<std::string>& roles) {
    return repository_.read([&]() -> Result<RoleView> {
        const auto stored = repository_.open(id);
        if (!stored) {
            return stored.problem();
        }
        const CaseSummary& summary = *(*stored)->summary;
        for (const std::string& name : roles) {
            const auto role = std::ranges::find(
                summary.roles, folded(name), [](const CaseSummary::Role& each) { return folded(each.name); });
            if (role == summary.roles.end()) {
                continue;
            }
            if (!role->station.empty()) {
                return Problem{"not-here", phrase("%1 is at the station %2.", role->name,
                                                  inQuotes(stations_.nameOf(role->station)))};
            }

            return RoleView(*stored, RoleId::at(static_cast<std::size_t>(role - summary.roles.begin())),
                            repository_.patientOf(summary), nullptr);
        }
        return Problem{"unknown-role", phrase("%1 has no role %2.", inQuotes(summary.workflow), anyOf(roles)),
                       phrase("Add one of its roles to those that records are sent as.")};
    });
}

Result<RoleView> Cases::release(const Actor& actor, std::string_view id, RoleId role, std::string_view form) {
    auto roleView = look(actor, id, role);
    const auto person = roleView ? people_.behind(actor) : roleView.problem();
    const Refusal refusal =
        person
            ? noteUse(context_, person->name, "export",
                      cat("Let out the record of ", roleView->summary()[roleView->role()].name, " as ", form),
                      id)
            : person.problem();
    return refusal ? *refusal : std::move(roleView);
}

Refusal Cases::checkConfirmed(const StoredCase& stored) {
    if (const auto peer = repository_.unconfirmedPeerOf(stored)) {
        return Problem{"restored",
                       phrase("This station is back from a backup, and has yet to check the case with %1.",
                              inQuotes(stations_.nameOf(*peer))),
                       phrase("It goes on once that station can be reached.")};
    }
    return std::nullopt;
}

Refusal Cases::stop(const Actor& actor, std::string_view id, RoleId role, std::string_view reason) {
    return end(actor, id, role, {cleaned(reason)});
}

Refusal Cases::closeAsWrongPatient(const Actor& actor, std::string_view id, RoleId role,
                                   std::string_view reason) {
    return end(actor, id, role, {.reason = cleaned(reason), .isWrongPatient = true});
}

Refusal Cases::end(const Actor& actor, std::string_view id, RoleId role, CaseEntry::Stopped stopped) {
    if (stopped.reason.empty() || stopped.reason.size() > limits::valueBytes) {
        return Problem{"no-reason", phrase("Stopping a case needs a reason, of at most 64 KB.")};
    }
    return repository_.change([&]() -> Refusal {
        const auto admitted = admit(actor, id, role);
        if (!admitted) {
            return admitted.problem();
        }
        if (const CaseSummary& summary = *admitted->stored->summary;
            stopped.isWrongPatient ? summary.isWrongPatient : summary.state != CaseState::Open) {
            return closedCase(summary.state);
        }
        return repository_.record(*admitted->stored, {admitted->stamp, stopped});
    });
}

Result<FormDraftTexts> Cases::drafts(const Actor& actor, std::string_view id, RoleId role) {
    return context_.database.read([&]() -> Result<FormDraftTexts> {
        const auto admitted = admit(actor, id, role);
        if (!admitted) {
            return admitted.problem();
        }
        FormDraftTexts texts;
        for (const auto& row : context_.database.run(
                 "SELECT name, text FROM drafts WHERE journal = ? AND person = ? AND role = ?",
                 admitted->stored->journal, actor.id().number, admitted->stamp.role.number)) {
            texts.emplace(row.text(0), context_.seal.mustOpen(sealed::draft, row.text(1),
                                                              admitted->stored->journal, actor.id().number,
                                                              admitted->stamp.role.number, row.text(0)));
        }
        return texts;
    });
}

Refusal Cases::saveDrafts(const Actor& actor, std::string_view id, RoleId role,
                          const FormDraftTexts& changes) {
    return repository_.change([&]() -> Refusal {
        const auto admitted = admit(actor, id, role);
        if (!admitted) {
            return admitted.problem();
        }
        const std::int64_t journal = admitted->stored->journal;
        const int seat = admitted->stamp.role.number;
        for (const auto& [name, text] : changes) {
            if (text.empty()) {
                context_.database.run(
                    "DELETE FROM drafts WHERE journal = ? AND person = ? AND role = ? AND name = ?", journal,
                    actor.id().number, seat, name);
            } else {
                context_.database.run(
                    "INSERT OR REPLACE INTO drafts VALUES (?, ?, ?, ?, ?)", journal, actor.id().number, seat,
                    name, context_.seal.close(sealed::draft, text, journal, actor.id().number, seat, name));
            }
        }
        return std::nullopt;
    });
}

} // namespace plenum
