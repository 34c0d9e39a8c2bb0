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

Refusal checkBed(std::string_view bed) {
    constexpr std::size_t longest = 20;
    if (charactersOf(cleanedLine(bed)).size() > longest) {
        return Problem{"bad-bed", phrase("A bed's name can have at most 20 letters.")};
    }
    return std::nullopt;
}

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
    if (!person) {
        return person.problem();
    }
    std::vector<Shared> patients;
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

Result<Patients::Page> Patients::admit(const Actor& actor, const std::string& id) {
    const auto person = people_.behind(actor);
    if (!person) {
        return person.problem();
    }
    const Shared entry = register_.find(id);
    const auto hasRoleIn = [&](const auto& summary) { return !summary->rolesOf(*person).empty(); };
    if (!entry || !entry->joinedTo.empty() || std::ranges::none_of(repository_.casesOf(*entry), hasRoleIn)) {
        return unknownPatient();
    }
    return Page{entry, register_.partsOf(*entry), register_.clashesOf(entry->details, entry.get())};
}

Result<Patients::Page> Patients::pageOf(const Actor& actor, const std::string& id) {
    return repository_.read([&] { return admit(actor, id); });
}

Refusal Patients::change(const Actor& actor, const std::string& id, Change::Kind kind,
                         std::string_view reason, const Edit& edit) {
    if (kind != Change::Moved && (cleaned(reason).empty() || reason.size() > limits::valueBytes)) {
        return Problem{"no-reason", phrase("A change to the register needs a reason, of at most 64 KB.")};
    }
    return repository_.change([&]() -> Refusal {
        const auto page = admit(actor, id);
        if (!page) {
            return page.problem();
        }
        const std::string person = people_.behind(actor)->name;
        PatientEntry entry = *page->entry;
        if (auto refusal = edit(entry, {kind, context_.now(), person, cleaned(reason)})) {
            return refusal;
        }
        register_.save(std::move(entry));
        if (kind != Change::Moved && kind != Change::ToldApart) {
            // The hospital's record may have their cases under someone else.
            std::vector<Shared> affected = register_.partsOf(*page->entry);
            affected.insert(affected.end(), page->parts.begin(), page->parts.end());
            affected.push_back(page->entry);
            for (const Shared& each : affected) {
                Deliveries(context_).wantAgain(each->cases);
            }
        }
        noteAtStation(context_, person, "patient", "Changed the entry of the patient of a case", id);
        return std::nullopt;
    });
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

Refusal Patients::move(const Actor& actor, const std::string& id, std::string_view bed) {
    if (auto refusal = checkBed(bed)) {
        return refusal;
    }
    return change(actor, id, Change::Moved, {}, [&](PatientEntry& entry, Change made) {
        if (entry.bed != cleanedLine(bed)) {
            entry.bed = made.bed = cleanedLine(bed);
            entry.history.push_back(std::move(made));
        }
        return Refusal();
    });
}

Refusal Patients::join(const Actor& actor, const std::string& id, const std::string& other,
                       std::string_view reason) {
    return change(actor, id, Change::Joined, reason, [&](PatientEntry& entry, Change made) -> Refusal {
        const Shared second = register_.find(other);
        const bool clashes = second && clashOf(entry.details, second->details) != Clash::None;
        if (!second || other == id || !second->joinedTo.empty() || (!clashes && !admit(actor, other))) {
            return unknownPatient();
        }
        PatientEntry joined = *second;
        joined.joinedTo = id;
        entry.bed = entry.bed.empty() ? joined.bed : entry.bed;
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
