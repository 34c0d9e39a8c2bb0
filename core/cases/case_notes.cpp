// What people add to a case beside its steps.

#include "core/base/text.hpp"
#include "core/cases/cases.hpp"
#include "core/document/script.hpp"

#include <algorithm>

namespace plenum {
namespace {

Refusal checkMark(const LiveCase& live, RoleId role, const CaseEntry::Note& mark) {
    const CaseView view = live.view(role);
    const Performance* step = view.ledger().of(mark.error.value());
    if (!step || step->choice->action != mark.about) {
        return Problem{"unknown-step", phrase("That action has no step in round %1.", mark.error->number)};
    }
    if (step->standing == Performance::Proposed) {
        return Problem{"not-a-step",
                       phrase("It is only proposed, and a mark would not keep it from being signed."),
                       phrase("Retract it, or reject it.")};
    }
    if (live.history().isInError(*step)) {
        return Problem{"already-marked", phrase("That step has been marked as entered in error.")};
    }
    return std::nullopt;
}

} // namespace

Refusal Cases::addNote(const Actor& actor, std::string_view id, RoleId role, CaseEntry::Note note) {
    note.text = trimmed(note.text);
    return repository_.change([&]() -> Refusal {
        const auto admitted = admit(actor, id, role);
        if (!admitted) {
            return admitted.problem();
        }
        const LiveCase& live = admitted->stored->live;
        if (note.error && note.text.empty()) {
            return Problem{"no-reason", phrase("Marking a step as entered in error needs a reason.")};
        }
        auto refusal = checkNoteBy(admitted->stamp.role, note.text, note.about, live.edition().matrix());
        refusal = refusal || !note.error ? refusal : checkMark(live, admitted->stamp.role, note);
        refusal = refusal ? refusal : checkConfirmed(*admitted->stored);
        return refusal ? refusal : repository_.record(*admitted->stored, {admitted->stamp, note});
    });
}

Refusal Cases::handOver(const Actor& actor, std::string_view id, std::optional<PersonId> person) {
    return repository_.change([&]() -> Refusal {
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
            return Problem{"not-allowed",
                           phrase("Only someone who has a role in the case can look after it."),
                           phrase("A handover gives no right.")};
        }
        return repository_.record(
            *admitted->stored,
            {admitted->stamp, person ? CaseEntry::Handover{carer->id, carer->name} : CaseEntry::Handover()});
    });
}

} // namespace plenum
