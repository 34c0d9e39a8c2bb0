#include "core/editing/comparison.hpp"

#include "core/base/text.hpp"
#include "core/editing/field_text.hpp"
#include "core/editing/structure.hpp"

#include <algorithm>
#include <map>

namespace plenum {
namespace {

using Row = Draft::Row;

Access accessOf(const Draft& draft, const Row& row, const std::string& role) {
    const auto index = static_cast<std::size_t>(std::ranges::find(draft.roles, role) - draft.roles.begin());
    return index < row.access.size() ? readAccess(row.access[index]).value_or(Access::None) : Access::None;
}

bool mustAgree(const Draft& draft, const Row& row, const std::string& role) {
    return agreeingRoles(draft, row)
        .contains(static_cast<std::size_t>(std::ranges::find(draft.roles, role) - draft.roles.begin()));
}

bool isOnce(const Row& row) {
    return readOnce(row.once).value_or(false);
}

class Comparison {
public:
    Comparison(const Draft& before, const Draft& after) : before_(before), after_(after) {
        // An Id and a name together are the surest match, and a renumbered action keeps its name.
        for (const auto& [byId, byName] :
             {std::pair(true, true), std::pair(false, true), std::pair(true, false)}) {
            const auto keyOf = [id = byId, name = byName](const Row& row) {
                return cat(id ? row.id : "", '\n', name ? row.name : "");
            };
            std::multimap<std::string, const Row*> unmatched;
            for (const Row& old : before.rows) {
                if (!successors_.contains(&old)) {
                    unmatched.emplace(keyOf(old), &old);
                }
            }
            for (const Row& row : after.rows) {
                if (const auto old = unmatched.find(keyOf(row));
                    old != unmatched.end() && origins_.emplace(&row, old->second).second) {
                    successors_[unmatched.extract(old).mapped()] = &row;
                }
            }
        }
    }

    std::vector<std::string> run() {
        compareText("The title", before_.title, after_.title);
        compareText("The description of the workflow", before_.about, after_.about);
        compareSets(before_.roles, after_.roles, [](const std::string& role, bool now) {
            return cat("The role ", role, now ? " is new." : " is gone.");
        });
        for (const Row& old : before_.rows) {
            if (!successors_.contains(&old)) {
                say(inQuotes(old.name), " is gone.");
            }
        }
        for (const Row& row : after_.rows) {
            if (!origins_.contains(&row)) {
                say(inQuotes(row.name), " is new.");
            }
            compareRow(origins_.contains(&row) ? *origins_.at(&row)
                                               : Row{0, row.id, row.name, {}, {}, {}, "none"},
                       row);
        }
        const auto names = [](const Draft& draft) {
            std::vector<std::string> all;
            std::ranges::transform(draft.scenarios, std::back_inserter(all), &Scenario::name);
            return all;
        };
        compareSets(names(before_), names(after_), [](const std::string& name, bool now) {
            return cat("The scenario ", inQuotes(name), now ? " is new." : " is gone.");
        });
        return std::move(changes_);
    }

private:
    template <class... Parts>
    void say(const Parts&... parts) {
        changes_.push_back(cat(parts...));
    }

    void compareText(const std::string& subject, const std::string& was, const std::string& now) {
        if (squeezed(was) != squeezed(now)) {
            say(subject, now.empty() ? " is gone" : cat(" is now “", squeezed(now), "”"),
                was.empty() ? "." : cat("; it was “", squeezed(was), "”."));
        }
    }

    template <class Item, class Sentence>
    void compareSets(const std::vector<Item>& was, const std::vector<Item>& now, const Sentence& sentence) {
        for (const bool added : {false, true}) {
            for (const Item& item : added ? now : was) {
                if (std::ranges::count(added ? was : now, item) == 0) {
                    say(sentence(item, added));
                }
            }
        }
    }

    void compareRole(const Row& old, const Row& row, const std::string& role) {
        const std::string action = inQuotes(row.name);
        const Access was = accessOf(before_, old, role);
        const Access now = accessOf(after_, row, role);
        if ((was == Access::None) != (now == Access::None)) {
            say(role, now == Access::None ? " can no longer read " : " can now read ", action, ".");
        }
        if ((was == Access::Write) != (now == Access::Write)) {
            say(role, now == Access::Write ? " can now perform " : " can no longer perform ", action, ".");
        }
        if (const bool asked = mustAgree(after_, row, role); asked != mustAgree(before_, old, role)) {
            say(role, asked ? " must now agree to " : " need no longer agree to ", action, ".");
        }
    }

    /// The linked actions, as rows of the newer draft where they still exist.
    std::vector<const Row*> linked(const Draft& draft, const std::vector<std::string>& ids) const {
        std::vector<const Row*> rows;
        for (const std::string& id : ids) {
            if (const auto found = std::ranges::find(draft.rows, id, &Row::id); found != draft.rows.end()) {
                rows.push_back(successors_.contains(&*found) ? successors_.at(&*found) : &*found);
            }
        }
        return rows;
    }

    void compareRow(const Row& old, const Row& row) {
        const std::string action = inQuotes(row.name);
        if (old.name != row.name) {
            say(inQuotes(old.name), " is now called ", action, ".");
        }
        compareText("The Id of " + action, old.id, row.id);
        std::ranges::for_each(after_.roles, [&](const std::string& role) { compareRole(old, row, role); });
        compareSets(linked(before_, old.predecessors), linked(after_, row.predecessors),
                    [&](const Row* other, bool now) {
                        return cat(action, now ? " now depends on " : " no longer depends on ",
                                   inQuotes(other->name), ".");
                    });
        compareSets(linked(before_, old.after), linked(after_, row.after), [&](const Row* other, bool now) {
            return cat(action, now ? " now comes after " : " no longer comes after ", inQuotes(other->name),
                       ".");
        });
        if (!old.fields.empty() || !row.fields.empty()) {
            compareSets(fieldTexts(old), fieldTexts(row), [&](const FieldText& field, bool now) {
                return cat(action, now ? " now asks for “" : " no longer asks for “", fieldsCell({field}),
                           "”.");
            });
        }
        compareText("The condition of " + action, old.condition, row.condition);
        compareText("The limit of " + action, old.limit, row.limit);
        compareText("The guidance for " + action, old.description, row.description);
        compareText("The text in the other columns of " + action, join(old.others, " "),
                    join(row.others, " "));
        if (isOnce(old) != isOnce(row)) {
            say(action, isOnce(row) ? " can now be done only once." : " can now be redone.");
        }
    }

    const Draft& before_;
    const Draft& after_;
    std::map<const Row*, const Row*> origins_;
    std::map<const Row*, const Row*> successors_;
    std::vector<std::string> changes_;
};

} // namespace

std::vector<std::string> compareDrafts(const Draft& before, const Draft& after) {
    return Comparison(before, after).run();
}

} // namespace plenum
