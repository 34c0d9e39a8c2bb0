#include "core/patients/patient_register.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/storage/journal.hpp"
#include "core/storage/kept_rows.hpp"
#include "core/storage/schema.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <ranges>
#include <set>

namespace plenum {
namespace {

std::string nameAndBirthOf(const std::string& nameKey, const Patient& details) {
    return details.born ? cat(nameKey, ' ', details.born->time_since_epoch().count()) : "";
}

/// The name and number on an old wristband still find a patient who has been joined.
std::string searchTextOf(const PatientEntry& entry) {
    std::vector<Patient> known{entry.details};
    for (const PatientEntry::Change& change : entry.history) {
        if (change.kind == PatientEntry::Change::Joined) {
            known.push_back(change.other);
        } else if (const auto parted = std::find(known.begin() + 1, known.end(), change.other);
                   change.kind == PatientEntry::Change::Parted && parted != known.end()) {
            known.erase(parted);
        }
    }
    return cat(
        join(known, "|",
             [](const Patient& each) { return cat(searchKey(each.name), '|', searchKey(each.number)); }),
        '|', searchKey(entry.bed));
}

/// What an index has under a key.
template <class Index>
auto under(const Index& index, const std::string& key) {
    const auto [first, last] = index.equal_range(key);
    return std::ranges::subrange(first, last) | std::views::values;
}

} // namespace

void PatientRegister::take(const Database::Row& row) {
    if (std::exchange(tags_[row.text(0)], row.text(2)) == row.text(2)) {
        return;
    }
    // An entry that has been altered is passed over, and its cases go by how they began. The audit reports
    // it.
    const std::string text = context_.seal.open(sealed::patient, row.text(1), row.text(0));
    if (auto entry = readPatientEntry(text);
        entry && row.text(2) == patientTag(context_.keys, row.text(0), text)) {
        add(std::move(*entry));
    }
}

void PatientRegister::load() {
    if (isLoaded_) {
        return;
    }
    std::ranges::for_each(context_.database.run("SELECT id, content, tag FROM patients"),
                          [this](const auto& row) { take(row); });
    followed_ = context_.database.run("SELECT max(length) FROM journals WHERE id = ?", Journal::ofPatients)
                    .at(0)
                    .integer(0);
    isLoaded_ = true;
}

void PatientRegister::settle(bool isCommitted) {
    if (std::exchange(hasUncommitted_, false) && !isCommitted) {
        forget();
    }
}

void PatientRegister::followTable() {
    if (!isLoaded_) {
        return;
    }
    for (const std::string& body : Journal(context_, Journal::ofPatients).bodiesAfter(followed_)) {
        ++followed_;
        for (const Json& changed : KeptRows::rowsIn(Journal::ofPatients, body)) {
            for (const auto& row : context_.database.run("SELECT id, content, tag FROM patients WHERE id = ?",
                                                         changed.at("id").get<std::string>())) {
                take(row);
            }
        }
    }
}

void PatientRegister::forget() {
    isLoaded_ = false;
    tags_.clear();
    byId_.clear();
    byCase_.clear();
    byNumber_.clear();
    byJoin_.clear();
    byNameAndBirth_.clear();
}

std::shared_ptr<PatientRegister::Listing> PatientRegister::add(PatientEntry entry) {
    const auto listing = std::make_shared<Listing>(Listing{std::move(entry)});
    const Patient& details = listing->details;
    listing->numberKey = bareKey(details.number);
    listing->nameKey = bareKey(details.name);
    listing->searchText = searchTextOf(*listing);
    const auto keysOf = [this](const Listing& each) {
        return std::array{std::pair(&byNumber_, each.numberKey), std::pair(&byJoin_, each.joinedTo),
                          std::pair(&byNameAndBirth_, nameAndBirthOf(each.nameKey, each.details))};
    };
    if (const auto old = byId_.find(listing->id); old != byId_.end()) {
        for (const auto& [index, key] : keysOf(*old->second)) {
            for (auto [each, end] = index->equal_range(key); each != end;) {
                each = each->second == old->second ? index->erase(each) : std::next(each);
            }
        }
    }
    for (const auto& [index, key] : keysOf(*listing)) {
        if (!key.empty()) {
            index->emplace(key, listing);
        }
    }
    for (const std::string& id : listing->cases) {
        byCase_[id] = listing;
    }
    return byId_[listing->id] = listing;
}

PatientRegister::Shared PatientRegister::survivorOf(Shared entry) const {
    // Rows put back from older copies could join in a ring.
    for (std::size_t hops = 0;
         !entry->joinedTo.empty() && byId_.contains(entry->joinedTo) && hops < byId_.size(); ++hops) {
        entry = byId_.at(entry->joinedTo);
    }
    return entry;
}

PatientRegister::Shared PatientRegister::ofCase(const std::string& id) {
    load();
    const auto known = byCase_.find(id);
    return known == byCase_.end() ? nullptr : survivorOf(known->second);
}

PatientRegister::Shared PatientRegister::ofCase(const std::string& id, const Patient& details) {
    if (Shared known = ofCase(id)) {
        return known;
    }
    std::vector<std::shared_ptr<Listing>> same;
    std::ranges::copy_if(under(byNumber_, bareKey(details.number)), std::back_inserter(same),
                         [&](const auto& each) {
                             return clashOf(each->details, details) == Clash::SameDetails &&
                                    each->details.birthText() == details.birthText();
                         });
    // Between two patients with the same details, only a person can choose. A temporary number is used again.
    if (same.empty() || details.isUnknown || std::ranges::any_of(same, [&](const auto& each) {
            return survivorOf(each) != survivorOf(same[0]);
        })) {
        // A case that has been moved may have left its id with its first entry.
        return add(
            {.id = byId_.contains(id) ? spokenCode(randomBytes(12)) : id, .details = details, .cases = {id}});
    }
    same[0]->cases.push_back(id);
    return survivorOf(byCase_[id] = same[0]);
}

void PatientRegister::moveCase(const std::string& id, const Patient& details) {
    PatientEntry former = *byCase_.at(id);
    std::erase(former.cases, id);
    save(std::move(former));
    byCase_.erase(id);
    place(id, details, {});
}

std::string PatientRegister::lastingIdOf(const PatientEntry& entry) const {
    constexpr std::size_t bytesKept = 12;
    return hexText(context_.keys.tag(digestOf({"plenum lasting id", entry.id})).substr(0, bytesKept));
}

PatientRegister::Shared PatientRegister::place(const std::string& id, const Patient& details,
                                               const std::string& known) {
    Shared own = find(known);
    const bool isForeign = !own && !known.empty();
    for (auto each = byId_.begin(); isForeign && !own && each != byId_.end(); ++each) {
        own = std::ranges::count(each->second->lastingIds, known) > 0 ? survivorOf(each->second) : nullptr;
    }
    if (!own || own->details != details) {
        ofCase(id, details);
        own = byCase_.at(id);
    }
    PatientEntry entry = *own;
    if (std::ranges::count(entry.cases, id) == 0) {
        entry.cases.push_back(id);
    }
    if (isForeign && std::ranges::count(entry.lastingIds, known) == 0) {
        entry.lastingIds.push_back(known);
    }
    save(std::move(entry));
    return ofCase(id);
}

PatientRegister::Shared PatientRegister::find(const std::string& id) {
    load();
    const auto found = byId_.find(id);
    return found == byId_.end() ? nullptr : found->second;
}

std::vector<PatientRegister::Shared> PatientRegister::partsOf(const PatientEntry& entry) const {
    std::vector<Shared> parts;
    for (std::vector<std::string> ids{entry.id}; !ids.empty();) {
        const std::string id = ids.back();
        ids.pop_back();
        for (const Shared each : under(byJoin_, id)) {
            if (each->id != entry.id && std::ranges::count(parts, each) == 0) {
                parts.push_back(each);
                ids.push_back(each->id);
            }
        }
    }
    std::ranges::sort(parts, {}, &Listing::id);
    return parts;
}

std::vector<PatientRegister::Shared> PatientRegister::onWard() {
    load();
    std::vector<Shared> found;
    std::ranges::copy_if(byId_ | std::views::values, std::back_inserter(found), &Listing::isOnWard);
    std::ranges::sort(found, {}, &Listing::id);
    return found;
}

std::vector<PatientRegister::Shared> PatientRegister::withNumber(std::string_view number) const {
    std::vector<Shared> found;
    for (const auto& each : under(byNumber_, bareKey(number))) {
        if (std::ranges::count(found, survivorOf(each)) == 0) {
            found.push_back(survivorOf(each));
        }
    }
    return found;
}

std::vector<std::pair<PatientRegister::Shared, Clash>> PatientRegister::clashesOf(const Patient& details,
                                                                                  const Listing* own) const {
    std::vector<std::pair<Shared, Clash>> clashes;
    for (const auto& candidates : {under(byNumber_, bareKey(details.number)),
                                   under(byNameAndBirth_, nameAndBirthOf(bareKey(details.name), details))}) {
        for (const auto& candidate : candidates) {
            const Shared other = survivorOf(candidate);
            const Clash clash = clashOf(details, candidate->details);
            const bool isSettled =
                own && (other->id == own->id ||
                        (details == own->details && std::ranges::count(own->differsFrom, other->id) > 0));
            if (clash != Clash::None && !isSettled &&
                std::ranges::count(clashes | std::views::keys, other) == 0) {
                clashes.emplace_back(other, clash);
            }
        }
    }
    std::ranges::sort(clashes, {}, [](const auto& each) { return each.first->id; });
    return clashes;
}

bool PatientRegister::hasClash(const Listing& entry) const {
    return (byNumber_.count(entry.numberKey) > 1 ||
            byNameAndBirth_.count(nameAndBirthOf(entry.nameKey, entry.details)) > 1) &&
           !clashesOf(entry.details, &entry).empty();
}

const std::unordered_set<const PatientRegister::Listing*>&
PatientRegister::similarAmong(std::vector<Shared> patients) {
    if (patients == compared_) {
        return similar_;
    }
    compared_ = std::move(patients);
    std::vector<std::pair<std::size_t, const Listing*>> likenesses;
    for (const Shared& patient : compared_) {
        for (const std::size_t likeness :
             likenessesOf(patient->details.isUnknown ? "unknown" : patient->details.name)) {
            likenesses.emplace_back(likeness, patient.get());
        }
    }
    std::ranges::sort(likenesses, {}, [](const auto& each) { return each.first; });
    similar_.clear();
    for (std::size_t index = 1; index < likenesses.size(); ++index) {
        const auto& [likeness, patient] = likenesses[index];
        if (likeness == likenesses[index - 1].first && patient != likenesses[index - 1].second) {
            similar_.insert({patient, likenesses[index - 1].second});
        }
    }
    return similar_;
}

void PatientRegister::write(const PatientEntry& entry) {
    const std::string text = patientText(entry);
    context_.database.run("INSERT OR REPLACE INTO patients VALUES (?, ?, ?)", entry.id,
                          context_.seal.close(sealed::patient, text, entry.id),
                          Blob{tags_[entry.id] = patientTag(context_.keys, entry.id, text)});
}

void PatientRegister::save(PatientEntry entry) {
    load();
    hasUncommitted_ = true;
    write(*add(std::move(entry)));
}

void PatientRegister::saveAll() {
    std::ranges::for_each(byId_, [this](const auto& each) { write(*each.second); });
}

} // namespace plenum
