// Who may start a case, of what, and with whom.

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/cases/cases.hpp"
#include "core/storage/crypto.hpp"

#include <algorithm>

namespace plenum {

Result<std::string> Cases::start(const Actor& actor, Charter charter, const std::string& patient) {
    const auto refusal = repository_.change([&]() -> Refusal {
        const auto known = repository_.patients().find(patient);
        if (!patient.empty() && (!known || !known->joinedTo.empty() || known->details != charter.patient)) {
            return Problem{"unknown-patient", phrase("The patient's entry has been changed meanwhile."),
                           phrase("Find them again.")};
        }
        return begin(actor, charter, nullptr, patient);
    });
    return refusal ? Result<std::string>(*refusal) : charter.id;
}

Result<std::string> Cases::start(const Actor& actor, Charter charter, const FrozenWorkflow& workflow) {
    charter.workflow = workflow.digest();
    const auto refusal = repository_.change([&] { return begin(actor, charter, &workflow); });
    return refusal ? Result<std::string>(*refusal) : charter.id;
}

Refusal Cases::begin(const Actor& actor, Charter& charter, const FrozenWorkflow* workflow,
                     const std::string& patient) {
    const auto person = people_.behind(actor);
    if (!person) {
        return person.problem();
    }
    const auto published = library_.latest();
    const auto publication = std::ranges::find(*published, charter.workflow, &Publication::digest);
    if (publication == published->end() && !(workflow && person->publishes)) {
        return Problem{"not-published", phrase("This is not the latest published version of a workflow."),
                       phrase("Pick one that is, or have this one published.")};
    }
    const auto edition = workflow ? library_.keep(*workflow) : library_.edition(charter.workflow);
    if (!edition) {
        return edition.problem();
    }
    if (auto refusal = library_.checkFitForNewCases(charter.workflow)) {
        return refusal;
    }
    if (auto refusal = checkBirth(charter.patient, context_.now())) {
        return refusal;
    }
    const Matrix& matrix = (*edition)->matrix();
    if (auto refusal = place(charter, matrix)) {
        return refusal;
    }
    const std::vector<RoleId> roles = rolesUpTo(matrix.roleCount());
    const auto own = std::ranges::find_if(roles, [&](RoleId role) {
        return person->holds(matrix[role]) &&
               (!charter.isShared() || charter.stationOf(role) == stations_.key());
    });
    if (own == roles.end()) {
        return Problem{"not-allowed",
                       phrase("%1 has no role in %2 that stays at this station.", person->name,
                              inQuotes((*edition)->title)),
                       phrase("Someone who has one must start the case.")};
    }
    // Sixty random bits are unique among stations without their agreeing on it.
    charter.id = charter.id.empty() ? spokenCode(randomBytes(12)) : charter.id;
    charter.version = publication == published->end() ? 0 : publication->version;
    charter.patient.name = cleanedLine(charter.patient.name);
    charter.patient.number = cleanedLine(charter.patient.number);
    if (charter.id != withoutControls(charter.id)) {
        return Problem{"bad-case-id",
                       phrase("A case's id cannot hold a control character or a mark of direction."),
                       phrase("Type it anew.")};
    }
    if (auto refusal = checkCharter(charter)) {
        return refusal;
    }
    if (repository_.has(charter.id)) {
        return Problem{"case-exists", phrase("There is already a case %1.", inQuotes(charter.id)),
                       phrase("Choose another id.")};
    }
    if (auto refusal = checkProxies(charter, matrix)) {
        return refusal;
    }
    const auto begun =
        repository_.begin(*edition, charter, {context_.now(), person->name, person->id, *own}, patient);
    return begun ? Refusal() : begun.problem();
}

Refusal Cases::place(Charter& charter, const Matrix& matrix) {
    const StationKey& here = stations_.key();
    std::ranges::replace(charter.placement, StationKey(), here);
    if (charter.peersOf(here).empty()) {
        charter.placement.clear();
        return std::nullopt;
    }
    charter.placement.resize(matrix.roles.size(), here);
    charter.conductor = here;
    charter.mark = hexText(randomBytes(16));
    return stations_.checkReach(charter.peersOf(here));
}

Refusal Cases::checkProxies(const Charter& charter, const Matrix& matrix) {
    auto people = *people_.all();
    std::erase_if(people, [](const Person& person) { return !person.active; });
    for (const Proxy& proxy : charter.proxies) {
        if (!RoleSet::upTo(matrix.roleCount()).contains(proxy.role) ||
            (charter.isShared() && charter.stationOf(proxy.role) != stations_.key()) ||
            std::ranges::count(charter.proxies, proxy.role, &Proxy::role) > 1 ||
            std::ranges::count(people, proxy.person, &Person::id) == 0) {
            return Problem{
                "bad-proxy",
                phrase("A role at this station can have one active person to answer on its behalf.")};
        }
        const Person& named = *std::ranges::find(people, proxy.person, &Person::id);
        const bool hasAnotherRole =
            std::ranges::count(charter.proxies, proxy.person, &Proxy::person) > 1 ||
            std::ranges::any_of(matrix.roles, [&](const std::string& role) { return named.holds(role); });
        if (hasAnotherRole && !charter.sharedRoles) {
            return Problem{
                "second-role",
                phrase("%1 would answer for %2 and for another role.", named.name, matrix[proxy.role]),
                phrase("Name someone else, or allow one person to answer for several roles.")};
        }
        if (std::ranges::any_of(people,
                                [&](const Person& person) { return person.holds(matrix[proxy.role]); })) {
            return Problem{
                "bad-proxy",
                phrase("Someone has an account as %1, so nobody answers on its behalf.", matrix[proxy.role])};
        }
    }
    return std::nullopt;
}

} // namespace plenum
