#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/store/patients.hpp"

namespace plenum {
namespace {

Problem needsReasonFor(Phrase what) {
    return {"needs-reason", std::move(what), phrase("Give a reason, if this is meant.")};
}

/// Every action that the case waits for, in the order in which they can be done.
std::vector<std::string> owedIn(const CaseView& view) {
    std::vector<std::string> owed;
    for (const Choice* choice : view.choices()) {
        if (const std::string& name = view.matrix()[choice->action].name;
            view.isOwed(*choice) && std::ranges::count(owed, name) == 0) {
            owed.push_back(name);
        }
    }
    return owed;
}

} // namespace

Refusal checkBed(std::string_view bed) {
    constexpr std::size_t longest = 20;
    if (charactersOf(cleanedLine(bed)).size() > longest) {
        return Problem{"bad-bed", phrase("A bed's name can have at most 20 letters.")};
    }
    return std::nullopt;
}

bool Patients::isBedTaken(std::string_view bed, const std::string& id) {
    const auto isInIt = [&, key = bareKey(bed)](const Shared& other) {
        return other->id != id && !other->bed.empty() && bareKey(other->bed) == key;
    };
    const auto taken =
        repository_.read([&] { return Result(std::ranges::any_of(register_.onWard(), isInIt)); });
    return taken && *taken;
}

Refusal Patients::putInBed(PatientEntry& entry, std::string_view bed, Change change) {
    change.subject = cleanedLine(bed);
    const bool comesIn = change.kind == Change::Admitted || !change.subject.empty();
    if (auto refusal = checkBed(bed);
        refusal || (entry.bed == change.subject && (entry.isOnWard() || !comesIn))) {
        return refusal;
    }
    if (change.reason.empty() && isBedTaken(change.subject, entry.id)) {
        return needsReasonFor(phrase("Another patient is in bed %1.", change.subject));
    }
    if (change.reason.empty() && comesIn && entry.stay == Stay::Died) {
        return needsReasonFor(phrase("This patient is recorded as having died."));
    }
    change.kind = entry.isOnWard() ? Change::Moved : change.kind;
    entry.stay = comesIn || entry.isOnWard() ? Stay::Admitted : entry.stay;
    entry.bed = change.subject;
    entry.history.push_back(std::move(change));
    return std::nullopt;
}

Result<std::string> Patients::admit(const Actor& actor, const std::string& id, Patient details,
                                    std::string_view bed, std::string_view reason) {
    details.name = cleanedLine(details.name);
    details.number = cleanedLine(details.number);
    const std::string own = id.empty() ? spokenCode(randomBytes(12)) : id;
    const Refusal refusal = repository_.change([&]() -> Refusal {
        const auto person = people_.behind(actor);
        if (!person || !person->isClinician()) {
            return person ? Problem{"not-allowed", phrase("Only someone who has a role can admit a patient.")}
                          : person.problem();
        }
        // Whoever was given the whole number may admit them, as they may start a case for them.
        const Shared known = register_.find(id);
        const auto isSame = [](const auto& clash) { return clash.second == Clash::SameDetails; };
        if (id.empty()
                ? !details.isUnknown && std::ranges::any_of(register_.clashesOf(details, nullptr), isSame)
                : !known || !known->joinedTo.empty() || known->details != details) {
            return Problem{"unknown-patient", phrase("The patient's entry has been changed meanwhile."),
                           phrase("Find them again.")};
        }
        PatientEntry entry = known ? PatientEntry(*known) : PatientEntry{own, details};
        Refusal unfit = checkPatient(details);
        unfit = unfit ? unfit : checkBirth(details, context_.now());
        unfit = unfit ? unfit
                      : putInBed(entry, bed.empty() ? entry.bed : cat(bed),
                                 {Change::Admitted, context_.now(), person->name, cleaned(reason)});
        if (!unfit) {
            register_.save(std::move(entry));
        }
        return unfit;
    });
    return refusal ? Result<std::string>(*refusal) : own;
}

Refusal Patients::move(const Actor& actor, const std::string& id, std::string_view bed,
                       std::string_view reason) {
    return change(actor, id, Change::Moved, reason,
                  [&](PatientEntry& entry, Change made) { return putInBed(entry, bed, std::move(made)); });
}

Result<std::vector<Patients::OpenCase>> Patients::openCasesOf(const Actor& actor, const std::string& id) {
    return repository_.read([&]() -> Result<std::vector<OpenCase>> {
        const auto page = open(actor, id);
        if (!page) {
            return page.problem();
        }
        std::vector<OpenCase> cases;
        for (const auto& summary : repository_.casesOf(*page->entry)) {
            if (summary->state != CaseState::Open) {
                continue;
            }
            const std::vector<RoleId> own = summary->rolesOf(*people_.behind(actor));
            const auto stored = repository_.open(summary->id);
            cases.push_back(own.empty() || !stored ? OpenCase{summary->id}
                                                   : OpenCase{summary->id, summary->workflow,
                                                              owedIn((*stored)->live.view(own[0]))});
        }
        return cases;
    });
}

Refusal Patients::leave(const Actor& actor, const std::string& id, Stay how, std::string_view reason,
                        const std::vector<std::string>& shown) {
    return change(actor, id, Change::Left, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        const Person person = *people_.behind(actor);
        for (const auto& summary : repository_.casesOf(entry)) {
            if (summary->state != CaseState::Open) {
                continue;
            }
            if (std::ranges::count(shown, summary->id) == 0) {
                return Problem{"overtaken", phrase("Another case has just been started for this patient."),
                               phrase("Look at their cases again.")};
            }
            // A patient who has left has left every case, also those in which this person has no role.
            const std::vector<RoleId> own = summary->rolesOf(person);
            const auto here = std::ranges::find(summary->roles, StationKey(), &CaseSummary::Role::station);
            const RoleId role =
                own.empty() ? RoleId::at(static_cast<std::size_t>(here - summary->roles.begin())) : own[0];
            const auto stored = repository_.open(summary->id);
            const Stamp stamp{made.at, person.name, person.id, role,
                              own.empty() || (*summary)[role].proxy == person.id};
            if (auto refusal = stored ? repository_.record(**stored, {stamp, CaseEntry::Stopped{made.reason}})
                                      : std::nullopt) {
                return refusal;
            }
        }
        made.subject = std::exchange(entry.bed, {});
        made.stay = entry.stay = how;
        entry.history.push_back(std::move(made));
        return std::nullopt;
    });
}

} // namespace plenum
