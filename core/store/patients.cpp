#include "core/store/patients.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/post/deliveries.hpp"
#include "core/storage/journal.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {
namespace {

Problem unknownPatient() {
    return {"unknown-patient",
            phrase("This is not a patient of yours, or their entry has been joined to another."),
            phrase("Find them again.")};
}

} // namespace

std::vector<std::string> searchWordsOf(std::string_view text) {
    std::vector<std::string> words = split(squeezed(text), " ,-");
    std::ranges::transform(words, words.begin(), searchKey);
    return words;
}

bool hasAll(std::string_view searchText, const std::vector<std::string>& words) {
    return std::ranges::all_of(
        words, [&](const std::string& word) { return searchText.find(word) != std::string_view::npos; });
}

Result<std::vector<Patients::Shared>> Patients::visibleTo(const Actor& actor) {
    const auto person = people_.behind(actor);
    auto admitted = person ? onWard(actor) : person.problem();
    if (!admitted) {
        return admitted;
    }
    std::vector<Shared> patients = std::move(*admitted);
    for (const auto& summary : repository_.summaries() | std::views::values) {
        // A patient who only ever had cases that were opened in error is still a patient.
        if (Shared patient = repository_.patientOf(*summary); patient && !summary->rolesOf(*person).empty()) {
            patients.push_back(std::move(patient));
        }
    }
    std::ranges::sort(patients);
    patients.erase(std::ranges::unique(patients).begin(), patients.end());
    return patients;
}

Result<std::vector<Patients::Shared>> Patients::search(const Actor& actor, std::string_view words) {
    return repository_.read([&]() -> Result<std::vector<Shared>> {
        auto found = visibleTo(actor);
        if (!found) {
            return found;
        }
        const std::vector<std::string> keys = searchWordsOf(words);
        std::erase_if(*found, [&](const Shared& each) { return !hasAll(each->searchText, keys); });
        for (const Shared& each :
             people_.behind(actor)->isClinician() ? register_.withNumber(words) : std::vector<Shared>()) {
            if (std::ranges::count(*found, each) == 0) {
                found->push_back(each);
            }
        }
        std::ranges::sort(*found, {},
                          [](const Shared& each) { return std::tie(each->searchText, each->id); });
        return found;
    });
}

Result<Patients::Clashes> Patients::clashesOf(const Actor& actor, const Patient& details,
                                              const std::string& own) {
    return repository_.read([&]() -> Result<Clashes> {
        const auto person = people_.behind(actor);
        if (!person) {
            return person.problem();
        }
        const Shared entry = register_.find(own);
        return person->isClinician() ? register_.clashesOf(details, entry.get()) : Clashes();
    });
}

bool Patients::maySee(const Person& person, const PatientEntry& entry) {
    const auto cases = repository_.casesOf(entry);
    return cases.empty() ? person.isClinician() : std::ranges::any_of(cases, [&](const auto& summary) {
        return !summary->rolesOf(person).empty();
    });
}

Result<std::vector<Patients::Shared>> Patients::onWard(const Actor& actor) {
    return repository_.read([&]() -> Result<std::vector<Shared>> {
        const auto person = people_.behind(actor);
        if (!person) {
            return person.problem();
        }
        std::vector<Shared> patients = register_.onWard();
        std::erase_if(patients, [&](const Shared& each) { return !maySee(*person, *each); });
        return patients;
    });
}

Result<Patients::Page> Patients::open(const Actor& actor, const std::string& id) {
    const auto person = people_.behind(actor);
    if (!person) {
        return person.problem();
    }
    const Shared entry = register_.find(id);
    if (!entry || !entry->joinedTo.empty() || !maySee(*person, *entry)) {
        return unknownPatient();
    }
    return Page{entry, register_.partsOf(*entry), register_.clashesOf(entry->details, entry.get())};
}

Result<Patients::Page> Patients::pageOf(const Actor& actor, const std::string& id) {
    return repository_.read([&] { return open(actor, id); });
}

Refusal Patients::change(const Actor& actor, const std::string& id, Change::Kind kind,
                         std::string_view reason, const Edit& edit) {
    constexpr std::array unexplained{Change::Moved, Change::Admitted, Change::AllergyAdded,
                                     Change::NoAllergies};
    if ((cleaned(reason).empty() && std::ranges::count(unexplained, kind) == 0) ||
        reason.size() > limits::valueBytes) {
        return Problem{"no-reason", phrase("A change to the register needs a reason, of at most 64 KB.")};
    }
    return repository_.change([&]() -> Refusal {
        const auto page = open(actor, id);
        if (!page) {
            return page.problem();
        }
        const Person person = *people_.behind(actor);
        // A case or a part may leave the entry, and then has another.
        const auto cases = repository_.casesOf(*page->entry);
        PatientEntry entry = *page->entry;
        if (auto refusal = edit(entry, {kind, context_.now(), person.name, cleaned(reason)})) {
            return refusal;
        }
        register_.save(std::move(entry));
        noteAtStation(context_, person.name, "patient", "Changed the entry of the patient of a case", id);
        std::set<std::string> affected{id};
        std::ranges::transform(cases, std::inserter(affected, affected.end()),
                               [this](const auto& each) { return register_.ofCase(each->id)->id; });
        return follow(affected, person, kind);
    });
}

Refusal Patients::follow(const std::set<std::string>& entries, const Person& person, Change::Kind kind) {
    const bool changesWho = kind == Change::Corrected || kind == Change::Joined || kind == Change::Parted;
    Refusal refusal;
    for (const std::string& id : entries) {
        const Shared entry = register_.find(id);
        if (changesWho) {
            // The hospital's record may have their cases under someone else.
            for (const auto& each : repository_.casesOf(*entry)) {
                Deliveries(context_).wantAgain({each->id});
            }
            refusal = refusal ? refusal
                              : repository_.identify(*entry, {context_.now(), person.name, person.id},
                                                     kind == Change::Parted);
        }
        refusal = refusal ? refusal : repository_.unsettle(*entry);
    }
    return refusal;
}

void Patients::changeBoth(PatientEntry& entry, PatientEntry other, Change change) {
    change.other = entry.details;
    other.history.push_back(change);
    change.other = other.details;
    entry.history.push_back(std::move(change));
    register_.save(std::move(other));
}

Refusal Patients::correct(const Actor& actor, const std::string& id, Patient details,
                          std::string_view reason) {
    details.name = cleanedLine(details.name);
    details.number = cleanedLine(details.number);
    return change(actor, id, Change::Corrected, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        if (details == entry.details) {
            return Problem{"no-change", phrase("These are the details that the patient has.")};
        }
        made.other = std::exchange(entry.details, details);
        entry.history.push_back(std::move(made));
        entry.differsFrom.clear();
        const Refusal tooLong = checkPatient(details);
        return tooLong ? tooLong : checkBirth(details, context_.now());
    });
}

Refusal Patients::join(const Actor& actor, const std::string& id, const std::string& other,
                       std::string_view reason) {
    return change(actor, id, Change::Joined, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        const Shared second = register_.find(other);
        const bool clashes = second && clashOf(entry.details, second->details) != Clash::None;
        if (!second || other == id || !second->joinedTo.empty() || (!clashes && !open(actor, other))) {
            return unknownPatient();
        }
        PatientEntry joined = *second;
        joined.joinedTo = id;
        entry.bed = entry.bed.empty() ? joined.bed : entry.bed;
        entry.stay =
            entry.stay != Stay::Died && (entry.stay == Stay::NotAdmitted || joined.stay == Stay::Admitted)
                ? joined.stay
                : entry.stay;
        joinAllergies(entry, joined);
        changeBoth(entry, std::move(joined), std::move(made));
        return std::nullopt;
    });
}

Refusal Patients::part(const Actor& actor, const std::string& id, const std::string& other,
                       std::string_view reason) {
    return change(actor, id, Change::Parted, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        const Shared second = register_.find(other);
        if (std::ranges::count(register_.partsOf(entry), second) == 0) {
            return Problem{"not-joined", phrase("These two entries are not joined.")};
        }
        PatientEntry parted = *second;
        parted.joinedTo.clear();
        partAllergies(entry, other);
        // Two people are not in one bed, and nothing here says which of them is.
        if (!entry.bed.empty() && parted.bed == entry.bed) {
            for (PatientEntry* each : {&entry, &parted}) {
                each->bed.clear();
                each->history.push_back({Change::Moved, made.at, made.person});
            }
        }
        changeBoth(entry, std::move(parted), std::move(made));
        return std::nullopt;
    });
}

Refusal Patients::separate(const Actor& actor, const std::string& id, const std::string& caseId,
                           std::string_view reason) {
    return change(actor, id, Change::Parted, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        if (entry.cases.size() < 2 || std::erase(entry.cases, caseId) == 0) {
            return Problem{
                "not-joined",
                phrase(
                    "That is the only case of its entry, or came with an entry that was joined to this one."),
                phrase("Part the two entries instead.")};
        }
        PatientEntry own{.id = spokenCode(randomBytes(12)),
                         .details = repository_.summaryOf(caseId)->patient,
                         .cases = {caseId},
                         .differsFrom = {id}};
        entry.differsFrom.push_back(own.id);
        changeBoth(entry, std::move(own), std::move(made));
        return std::nullopt;
    });
}

Refusal Patients::tellApart(const Actor& actor, const std::string& id, const std::string& other,
                            std::string_view reason) {
    return change(actor, id, Change::ToldApart, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        const Shared second = register_.find(other);
        const Clashes clashes = register_.clashesOf(entry.details, register_.find(id).get());
        if (std::ranges::count(clashes | std::views::keys, second) == 0) {
            return unknownPatient();
        }
        PatientEntry apart = *second;
        apart.differsFrom.push_back(id);
        entry.differsFrom.push_back(other);
        changeBoth(entry, std::move(apart), std::move(made));
        return std::nullopt;
    });
}

} // namespace plenum
