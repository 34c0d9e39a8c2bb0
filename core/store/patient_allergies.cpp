#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/store/patients.hpp"

namespace plenum {
namespace {

auto allergyTo(std::vector<Allergy>& allergies, std::string_view substance) {
    return std::ranges::find(allergies, folded(substance),
                             [](const Allergy& each) { return folded(each.substance); });
}

} // namespace

Refusal Patients::addAllergy(const Actor& actor, const std::string& id, Allergy allergy) {
    constexpr std::size_t longest = 200;
    allergy = {cleanedLine(allergy.substance), cleanedLine(allergy.reaction)};
    if (allergy.substance.empty() || allergy.reaction.empty() ||
        std::max(allergy.substance.size(), allergy.reaction.size()) > longest) {
        return Problem{"bad-allergy",
                       phrase("An allergy needs a substance and a reaction, of at most 200 letters each."),
                       phrase("If the reaction is not known, write that.")};
    }
    return change(actor, id, Change::AllergyAdded, allergy.reaction, [&](PatientEntry& entry, Change made) {
        std::vector<Allergy> all = entry.allergies.value_or(std::vector<Allergy>());
        const auto known = allergyTo(all, allergy.substance);
        (known == all.end() ? all.emplace_back() : *known) = allergy;
        entry.allergies = std::move(all);
        made.subject = allergy.substance;
        entry.history.push_back(std::move(made));
        return Refusal();
    });
}

Refusal Patients::noteNoAllergies(const Actor& actor, const std::string& id) {
    return change(actor, id, Change::NoAllergies, {}, [&](PatientEntry& entry, Change made) -> Refusal {
        if (entry.allergies && !entry.allergies->empty()) {
            return Problem{"has-allergies",
                           phrase("This patient has an allergy to %1 on record.",
                                  inQuotes(entry.allergies->front().substance)),
                           phrase("If that is wrong, remove it first.")};
        }
        entry.allergies.emplace();
        entry.history.push_back(std::move(made));
        return std::nullopt;
    });
}

Refusal Patients::removeAllergy(const Actor& actor, const std::string& id, std::string_view substance,
                                std::string_view reason) {
    return change(actor, id, Change::AllergyRemoved, reason,
                  [&](PatientEntry& entry, Change made) -> Refusal {
                      std::vector<Allergy> all = entry.allergies.value_or(std::vector<Allergy>());
                      const auto known = allergyTo(all, substance);
                      if (known == all.end()) {
                          return Problem{"no-change", phrase("That allergy is not on record.")};
                      }
                      made.subject = known->substance;
                      all.erase(known);
                      entry.allergies = all.empty() ? std::nullopt : std::optional(std::move(all));
                      entry.history.push_back(std::move(made));
                      return std::nullopt;
                  });
}

void Patients::joinAllergies(PatientEntry& entry, const PatientEntry& joined) {
    for (const Allergy& allergy : joined.allergies.value_or(std::vector<Allergy>())) {
        std::vector<Allergy>& all = entry.allergies ? *entry.allergies : entry.allergies.emplace();
        if (allergyTo(all, allergy.substance) == all.end()) {
            all.push_back({allergy.substance, allergy.reaction, joined.id});
        }
    }
}

void Patients::partAllergies(PatientEntry& entry, const std::string& parted) {
    if (entry.allergies &&
        std::erase_if(*entry.allergies, [&](const Allergy& each) { return each.cameWith == parted; }) > 0 &&
        entry.allergies->empty()) {
        entry.allergies.reset();
    }
}

} // namespace plenum
