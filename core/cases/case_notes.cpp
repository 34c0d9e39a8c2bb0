// What people add to a case beside its steps.

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/cases/cases.hpp"
#include "core/document/script.hpp"

#include <algorithm>

namespace plenum {
Refusal Cases::addNote(const Actor& actor, std::string_view id, RoleId role, CaseEntry::Note note) {
    note.text = cleaned(note.text);
    return repository_.change([&]() -> Refusal {
        const auto admitted = admit(actor, id, role);
        if (!admitted) {
            return admitted.problem();
        }
        const LiveCase& live = admitted->stored->live;
        auto refusal = checkNoteBy(admitted->stamp.role, note.text, note.about, live.edition().matrix());
        refusal = refusal ? refusal : checkConfirmed(*admitted->stored);
        return refusal ? refusal : repository_.record(*admitted->stored, {admitted->stamp, note});
    });
}

Refusal Cases::handOver(const Actor& actor, std::string_view id, std::optional<PersonId> person) {
    return handOverAll(actor, {std::string(id)}, person);
}

Refusal Cases::handOverAll(const Actor& actor, const std::vector<std::string>& ids,
                           std::optional<PersonId> person) {
    return repository_.change([&] {
        Refusal refusal;
        for (const std::string& id : ids) {
            refusal = refusal ? refusal : putCarer(actor, id, person);
        }
        return refusal;
    });
}

Refusal Cases::putCarer(const Actor& actor, std::string_view id, std::optional<PersonId> person) {
    const auto admitted = admit(actor, id, {});
    if (!admitted) {
        return admitted.problem();
    }
    const CaseSummary& summary = *admitted->stored->summary;
    if (summary.state != CaseState::Open) {
        return closedCase(summary.state);
    }
    std::vector<Person> people = *people_.all();
    people.push_back(admitted->person);
    const auto carer = std::ranges::find(people, person, &Person::id);
    if (person && (carer == people.end() || !carer->active || summary.rolesOf(*carer).empty())) {
        return Problem{"not-allowed", phrase("Only someone who has a role in the case can look after it."),
                       phrase("A handover gives no right.")};
    }
    return repository_.record(
        *admitted->stored,
        {admitted->stamp, person ? CaseEntry::Handover{carer->id, carer->name} : CaseEntry::Handover()});
}

} // namespace plenum
