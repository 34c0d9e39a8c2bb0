#include "core/store/looks.hpp"

#include "core/storage/journal.hpp"
#include "core/storage/json_reading.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <ranges>

namespace plenum {

Result<std::vector<Look>> looksIn(Store& store, const Actor& actor) {
    return store.context().database.read([&]() -> Result<std::vector<Look>> {
        const auto person = store.people().administrator(actor);
        if (!person) {
            return person.problem();
        }
        std::vector<Look> looks;
        for (const std::int64_t journal : journalsOfUse(store.context())) {
            const auto entries = Journal(store.context(), journal).read(Journal::Check::LastSignature);
            if (!entries) {
                return entries.problem();
            }
            for (const Journal::Entry& entry : *entries | std::views::reverse) {
                if (const Json json = Json::parse(entry.body);
                    json.at("kind") == "look" || json.at("kind") == "export") {
                    looks.push_back({codec::momentFrom(json.at("at")), json.at("person"),
                                     json.value("case", ""), json.at("meaning")});
                }
            }
        }
        std::ranges::stable_sort(looks, std::greater(), &Look::at);
        return looks;
    });
}

} // namespace plenum
