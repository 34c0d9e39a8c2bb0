// The names that a store's workflows have in the chart.

#include "core/base/text.hpp"
#include "core/editions/library.hpp"
#include "core/formulas/fields/charting.hpp"

namespace plenum {
namespace {

auto useNamed(auto& uses, std::string_view name) {
    return std::ranges::find(uses, folded(name), [](const ChartUse& each) { return folded(each.name); });
}

bool hasReader(const ChartUse& use, std::string_view role) {
    return std::ranges::count(use.readers, folded(role),
                              [](const std::string& each) { return folded(each); }) > 0;
}

} // namespace

const FrozenWorkflow::Charting& Library::chartingOf(const std::string& digest) {
    if (!charting_.contains(digest)) {
        const auto frozen = stored(digest);
        charting_.emplace(digest, frozen ? frozen->charting() : FrozenWorkflow::Charting());
    }
    return charting_.at(digest);
}

std::vector<ChartUse> Library::chartNames() {
    std::vector<ChartUse> names;
    for (const auto& row :
         context_.database.run("SELECT digest, digest IN (SELECT digest FROM (SELECT digest, max(version) "
                               "FROM publications GROUP BY title)) FROM editions ORDER BY rowid")) {
        for (const ChartUse& use : chartingOf(row.text(0)).uses) {
            auto known = useNamed(names, use.name);
            if (known == names.end()) {
                known = names.insert(known, {use.name, use.field, use.isDeclared});
            } else if (!known->isDeclared && use.isDeclared && use.field.isNumeric()) {
                *known = {use.name, use.field, true, known->readers};
            }
            std::ranges::copy_if(
                use.readers, std::back_inserter(known->readers),
                [&](const std::string& role) { return row.integer(1) != 0 && !hasReader(*known, role); });
        }
    }
    return names;
}

std::vector<std::string> Library::allergens() {
    std::set<std::string> substances;
    // If the store cannot be read, a substance can still be typed.
    std::ignore = context_.database.read([&] {
        const auto published = latest();
        for (const Publication& each : *published) {
            std::ranges::copy(chartingOf(each.digest).allergens, std::inserter(substances, substances.end()));
        }
        return Refusal();
    });
    return {substances.begin(), substances.end()};
}

Refusal Library::checkCharting(const FrozenWorkflow& workflow) {
    if (!charting_.contains(workflow.digest())) {
        charting_.emplace(workflow.digest(), workflow.charting());
    }
    const std::vector<ChartUse>& uses = charting_.at(workflow.digest()).uses;
    return uses.empty() ? Refusal() : context_.database.read([&]() -> Refusal {
        const std::vector<ChartUse> names = chartNames();
        for (const ChartUse& use : uses) {
            const auto known = useNamed(names, use.name);
            if (known != names.end() &&
                !(use.isDeclared && known->isDeclared ? canShareName(known->field, use.field)
                                                      : known->field.isNumeric() && use.field.isNumeric())) {
                return chartClash(use.name, known->field, use.field);
            }
        }
        return std::nullopt;
    });
}

std::vector<Phrase> Library::chartChangesBy(const FrozenWorkflow& workflow) {
    const auto read = context_.database.read([this] { return Result(chartNames()); });
    const std::vector<ChartUse> names = read ? *read : std::vector<ChartUse>();
    std::map<std::vector<std::string>, std::vector<std::string>> gains;
    std::vector<Phrase> changes;
    for (const ChartUse& use : workflow.charting().uses) {
        const auto known = useNamed(names, use.name);
        std::vector<std::string> roles = use.readers;
        std::erase_if(
            roles, [&](const std::string& role) { return known != names.end() && hasReader(*known, role); });
        if (!roles.empty()) {
            gains[roles].push_back(use.name);
        }
        if (!use.isDeclared && known != names.end() && !known->field.unit.empty()) {
            changes.push_back(
                phrase("Its formulas get %1 from the chart in %2.", use.name, known->field.unit));
        }
    }
    for (const auto& [roles, gained] : gains) {
        changes.push_back(phrase("%1 will come to read %2 in the chart, whichever case it is from.",
                                 listed(roles), listed(gained)));
    }
    return changes;
}

} // namespace plenum
