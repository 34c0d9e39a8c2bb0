#include "core/store/charts.hpp"

#include "core/base/text.hpp"
#include "core/formulas/fields/charting.hpp"

namespace plenum {
namespace {

constexpr std::string_view chosenSetting = "board names";

/// One that cannot be converted keeps its own unit.
ChartEntry inUnitOf(const ChartUse& name, ChartEntry entry) {
    if (entry.unit == name.field.unit || !name.isDeclared) {
        return entry;
    }
    if (const Value value = convertedFor(name.field, entry.value, entry.unit); value.is<Number>()) {
        constexpr int placesShown = 4;
        entry.value = {value.get<Number>().rounded(placesShown)};
        entry.unit = name.field.unit;
    }
    return entry;
}

} // namespace

Charts::Choice Charts::chosen() {
    Choice choice;
    // If the store cannot be read, the board says so itself.
    std::ignore = context_.database.read([&] {
        if (const TextSettings texts = context_.secrets(chosenSetting); texts.contains("score")) {
            choice = {settingOf(texts, "score"), split(settingOf(texts, "others"), "\n")};
            return Refusal();
        }
        std::vector<ChartUse> names = library_.chartNames();
        std::ranges::stable_sort(names, std::greater(),
                                 [](const ChartUse& each) { return each.readers.size(); });
        for (const auto& [name, field, isDeclared, readers] : names) {
            if (choice.score.empty() && field.kind == Field::Integer && field.isCalculated() &&
                field.unit.empty()) {
                choice.score = name;
            } else if (field.isNumeric() && !field.isCalculated() && choice.others.size() + 3 < mostChosen) {
                choice.others.push_back(name);
            }
        }
        return Refusal();
    });
    return choice;
}

Refusal Charts::choose(const Actor& actor, const Choice& choice) {
    return context_.database.write([&]() -> Refusal {
        const auto person = people_.behind(actor);
        if (!person || !(person->administers || person->publishes)) {
            return person ? Problem{"not-allowed", phrase("Only someone who administers or publishes can "
                                                          "choose what the board shows.")}
                          : person.problem();
        }
        if (choice.others.size() > mostChosen) {
            return Problem{"too-many",
                           phrase("The board has room for %1 values beside the score.", mostChosen)};
        }
        context_.setSecrets(chosenSetting, {{"score", choice.score}, {"others", join(choice.others, "\n")}});
        noteAtStation(context_, person->name, "board", "Chose the values that the board shows");
        return std::nullopt;
    });
}

std::vector<ChartUse> Charts::namesFor(const Person& person) {
    std::vector<ChartUse> names = library_.chartNames();
    std::erase_if(names, [&](const ChartUse& name) {
        return person.id != PersonId() && std::ranges::none_of(name.readers, [&](const std::string& role) {
                   return person.holds(role);
               });
    });
    return names;
}

std::vector<ChartUse> Charts::namesFor(const Actor& actor, bool isAll) {
    const auto names = context_.database.read([&]() -> Result<std::vector<ChartUse>> {
        const auto person = people_.behind(actor);
        return !person ? Result<std::vector<ChartUse>>(person.problem())
               : isAll ? library_.chartNames()
                       : namesFor(*person);
    });
    return names ? *names : std::vector<ChartUse>();
}

std::optional<Charts::Reading> Charts::readingIn(const std::vector<std::shared_ptr<const CaseSummary>>& cases,
                                                 const ChartUse& name, const Person& person) {
    const std::string key = folded(name.name);
    std::vector<const ChartEntry*> entries;
    for (const auto& summary : cases) {
        for (const ChartEntry& entry : summary->latest) {
            if (!summary->isWrongPatient && (entry.name == name.name || folded(entry.name) == key)) {
                entries.push_back(&entry);
            }
        }
    }
    if (entries.empty() ||
        std::ranges::all_of(cases, [&](const auto& summary) { return summary->rolesOf(person).empty(); })) {
        return std::nullopt;
    }
    std::ranges::stable_sort(entries, {}, &ChartEntry::at);
    Reading reading{inUnitOf(name, *entries.back())};
    if (entries.size() > 1) {
        const ChartEntry before = inUnitOf(name, **(entries.end() - 2));
        if (before.value.is<Number>() && reading.latest.value.is<Number>() &&
            before.unit == reading.latest.unit) {
            reading.trend = order(reading.latest.value, before.value);
        }
    }
    return reading;
}

Result<std::vector<std::vector<Charts::Reading>>>
Charts::latestOf(const Actor& actor, const std::vector<Patients::Shared>& patients) {
    return repository_.read([&]() -> Result<std::vector<std::vector<Reading>>> {
        const auto person = people_.behind(actor);
        if (!person) {
            return person.problem();
        }
        auto [score, wanted] = chosen();
        wanted.insert(wanted.begin(), score);
        const std::vector<ChartUse> names = namesFor(*person);
        std::vector<std::vector<Reading>> all;
        for (const Patients::Shared& patient : patients) {
            std::vector<Reading>& readings = all.emplace_back();
            const auto cases = patient && !names.empty() ? repository_.casesOf(*patient)
                                                         : std::vector<std::shared_ptr<const CaseSummary>>();
            for (const std::string& each : wanted) {
                const auto name = std::ranges::find(names, each, &ChartUse::name);
                if (const auto reading =
                        name == names.end() ? std::nullopt : readingIn(cases, *name, *person)) {
                    readings.emplace_back(*reading).isScore = &each == wanted.data();
                }
            }
        }
        return all;
    });
}

std::optional<Charts::Reading> Charts::weightOf(const Actor& actor, const PatientEntry& patient) {
    const auto reading = repository_.read([&]() -> Result<std::optional<Reading>> {
        const auto person = people_.behind(actor);
        if (!person) {
            return person.problem();
        }
        const std::vector<ChartUse> names = namesFor(*person);
        auto own = std::ranges::find(names, "weight", [](const ChartUse& each) { return folded(each.name); });
        own = own != names.end() ? own : std::ranges::find_if(names, [](const ChartUse& each) {
            return each.field.unit == "kg" && !each.field.isCalculated();
        });
        return own == names.end() ? std::nullopt : readingIn(repository_.casesOf(patient), *own, *person);
    });
    return reading ? *reading : std::nullopt;
}

Result<std::vector<ChartEntry>> Charts::entriesOf(const Actor& actor, const std::string& patient) {
    return repository_.read([&]() -> Result<std::vector<ChartEntry>> {
        const auto page = patients_.pageOf(actor, patient);
        if (!page) {
            return page.problem();
        }
        std::map<std::string, ChartUse> names;
        std::set<std::string> keys;
        for (const ChartUse& name : namesFor(*people_.behind(actor))) {
            names.emplace(*keys.insert(folded(name.name)).first, name);
        }
        std::vector<ChartEntry> entries = repository_.chartOf(*page->entry, keys).entries;
        std::erase_if(entries, [](const ChartEntry& entry) { return entry.isPending; });
        for (ChartEntry& entry : entries) {
            const ChartUse& name = names.at(folded(entry.name));
            entry = inUnitOf(name, std::move(entry));
            entry.name = name.name;
        }
        return entries;
    });
}

} // namespace plenum
