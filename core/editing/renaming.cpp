#include "core/editing/renaming.hpp"

#include "core/base/text.hpp"
#include "core/editing/field_text.hpp"
#include "core/editing/links.hpp"
#include "core/matrix/formulas/formula.hpp"
#include "core/matrix/formulas/formula_words.hpp"

#include <algorithm>

namespace plenum {
namespace {

void followIds(Draft& draft, const std::map<std::size_t, Draft::Row>& before) {
    if (std::ranges::all_of(
            before, [&](const auto& entry) { return entry.second.id == draft.rows[entry.first].id; })) {
        return;
    }
    std::map<std::string, int> oldUses;
    std::map<std::string, int> newUses;
    for (std::size_t row = 0; row < draft.rows.size(); ++row) {
        ++oldUses[before.contains(row) ? before.at(row).id : draft.rows[row].id];
        ++newUses[draft.rows[row].id];
    }
    std::map<std::string, std::string> renamed;
    for (const auto& [row, old] : before) {
        if (const std::string& id = draft.rows[row].id;
            !id.empty() && oldUses[old.id] == 1 && newUses[id] == 1) {
            renamed[old.id] = id;
        }
    }
    const auto follow = [&](std::string& id) { id = renamed.contains(id) ? renamed.at(id) : id; };
    for (const Column column : columnsHolding(Holds::Links)) {
        for (Draft::Row& row : draft.rows) {
            std::ranges::for_each(*row.ids(column), follow);
        }
    }
    for (Scenario& scenario : draft.scenarios) {
        std::ranges::for_each(scenario.steps, follow, &ScenarioStep::action);
    }
}

/// How many bytes the name in brackets at the front takes, if it is `name`, which may hold brackets itself.
std::size_t bracketedLength(std::string_view formula, const std::string& name) {
    std::size_t end = 0;
    for (auto left = std::ranges::count(name, ']'); left >= 0 && end != std::string_view::npos; --left) {
        end = formula.find(']', end + 1);
    }
    return formula[0] == '[' && end != std::string_view::npos &&
                   folded(formula.substr(1, end - 1)) == folded(name)
               ? end + 1
               : 0;
}

/// How many bytes the quotation or the name in brackets at the front takes, if there is one.
std::size_t enclosedLength(std::string_view formula) {
    const auto* quote = std::ranges::find_if(
        formulaQuotes, [&](const auto& marks) { return formula.starts_with(marks.first); });
    const std::string_view closing = quote != formulaQuotes.end() ? quote->second
                                     : formula[0] == '['          ? "]"
                                                                  : "";
    const std::size_t end = closing.empty() ? std::string_view::npos : formula.find(closing, 1);
    return end == std::string_view::npos ? 0 : end + closing.size();
}

bool hasField(const std::vector<Declaration>& fields, const std::string& name) {
    return std::ranges::any_of(fields,
                               [&](const Declaration& field) { return folded(field.name) == folded(name); });
}

void followField(Draft& draft, std::size_t owner, const std::string& old, const std::string& name) {
    // If another action has a field of the old name, only formulas that can see this one mean it.
    const bool shared = std::ranges::any_of(draft.rows, [&](const Draft::Row& row) {
        return &row != &draft.rows[owner] && hasField(declarationsOf(row), old);
    });
    const std::set<std::size_t> dependents = dependentRows(draft, owner);
    for (const Column column : columnsHolding(Holds::Formula)) {
        for (std::size_t row = 0; row < draft.rows.size(); ++row) {
            if (!shared || dependents.contains(row) || (row == owner && describe(column).seesOwnFields)) {
                std::string& formula = *draft.rows[row].text(column);
                formula = withFieldRenamed(formula, old, name);
            }
        }
    }
    for (Scenario& scenario : draft.scenarios) {
        for (ScenarioStep& step : scenario.steps) {
            for (auto& value : step.values) {
                value.first = step.action == draft.rows[owner].id && folded(value.first) == folded(old)
                                  ? name
                                  : value.first;
            }
        }
    }
}

} // namespace

std::string withFieldRenamed(std::string_view formula, const std::string& old, const std::string& name) {
    std::string result;
    while (!formula.empty()) {
        const std::size_t bracketed = bracketedLength(formula, old);
        const std::size_t word = wordLength(formula);
        const std::size_t size =
            bracketed > 0 ? bracketed : std::max({enclosedLength(formula), word, std::size_t{1}});
        const bool isOld = bracketed > 0 || (word > 0 && folded(formula.substr(0, word)) == folded(old));
        result += isOld ? nameInFormula(name) : cat(formula.substr(0, size));
        formula.remove_prefix(size);
    }
    return result;
}

void followRenames(Draft& draft, const std::map<std::size_t, Draft::Row>& before) {
    followIds(draft, before);
    for (const auto& [row, old] : before) {
        const std::vector<Declaration> was = declarationsOf(old);
        const std::vector<Declaration> now = declarationsOf(draft.rows[row]);
        for (std::size_t i = 0; was.size() == now.size() && i < now.size(); ++i) {
            const bool sameKind = was[i].type == now[i].type && was[i].unit == now[i].unit;
            if (sameKind && !was[i].name.empty() && !now[i].name.empty() && !hasField(now, was[i].name) &&
                !hasField(was, now[i].name)) {
                followField(draft, row, was[i].name, now[i].name);
            }
        }
    }
}

} // namespace plenum
