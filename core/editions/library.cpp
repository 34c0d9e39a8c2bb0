#include "core/editions/library.hpp"

#include "core/base/text.hpp"
#include "core/storage/journal.hpp"

#include <algorithm>

namespace plenum {

namespace {

/// Today's version of a table that an earlier release came with, if that differs. Otherwise null.
const Draft* successorOf(const FrozenWorkflow& workflow, const std::vector<Draft>& bundled) {
    const auto title = workflow.titleAsBundled();
    const auto same = title ? std::ranges::find(bundled, *title, &Draft::title) : bundled.end();
    return same == bundled.end() || workflow.isOf(*same) ? nullptr : &*same;
}

} // namespace

Flaws Library::flawsOf(const std::string& digest) {
    const auto flaws = context_.database.read([&] { return Result(storedFlaws(digest)); });
    return flaws ? *flaws : Flaws();
}

Flaws Library::storedFlaws(const std::string& digest) {
    const auto rows = context_.database.run("SELECT flaws FROM editions WHERE digest = ?", digest);
    return rows.empty() ? Flaws() : readFlaws(rows[0].text(0));
}

void Library::keepFlaws(const std::string& digest, const Flaws& flaws) {
    if (!flaws.empty()) {
        context_.database.run("UPDATE editions SET flaws = ?1 WHERE digest = ?2 AND flaws <> ?1",
                              flawsText(flaws), digest);
    }
}

bool Library::hasPublished(const Draft& draft) {
    const auto found = context_.database.read([&] {
        return Result(std::ranges::any_of(
            context_.database.run(
                "SELECT content FROM publications JOIN editions USING (digest) WHERE title = ?", draft.title),
            [&](const Database::Row& row) { return FrozenWorkflow(row.text(0)).isOf(draft); }));
    });
    return found && *found;
}

Refusal Library::checkFitForNewCases(const std::string& digest) {
    return context_.database.read([&]() -> Refusal {
        const Flaws flaws = storedFlaws(digest);
        if (flaws.empty()) {
            return std::nullopt;
        }
        return Problem{"closed-workflow", warningForCase(flaws).message,
                       phrase("Have its table mended in Design, and published again.")};
    });
}

Result<Publication> Library::publish(const Actor& actor, const FrozenWorkflow& workflow) {
    return context_.database.write([&]() -> Result<Publication> {
        const auto person = people_.behind(actor);
        if (person && !person->publishes) {
            return Problem{"not-allowed", phrase("%1 may not publish workflows.", person->name),
                           phrase("An administrator can allow it, in Team.")};
        }
        return person ? addVersion(workflow, person->name) : person.problem();
    });
}

Result<Publication> Library::addVersion(const FrozenWorkflow& workflow, const std::string& person) {
    const Refusal clash = checkCharting(workflow);
    const auto kept = clash ? *clash : keep(workflow);
    if (!kept) {
        return kept.problem();
    }
    Publication next{(*kept)->title, 1, workflow.digest(), (*kept)->matrix().roles, person, context_.now()};
    const auto published = latest();
    for (const Publication& old : *published) {
        if (old.digest == next.digest && (!old.isIllustration() || next.isIllustration())) {
            return old;
        }
        if (folded(old.title) == folded(next.title)) {
            next.title = old.title;
            next.version = old.version + 1;
        }
    }
    context_.database.run("INSERT INTO publications VALUES (?, ?, ?, ?, ?, ?)", next.title, next.version,
                          next.digest, join(next.roles, "\n"), next.person,
                          next.at.time_since_epoch().count());
    noteAtStation(context_, person, "workflow",
                  cat("Published ", next.title, ", version ", next.version, ", as ", next.digest));
    return next;
}

Result<std::vector<Publication>> Library::latest() {
    return context_.database.read([&]() -> Result<std::vector<Publication>> {
        std::vector<Publication> found;
        for (const auto& row : context_.database.run("SELECT title, max(version), digest, roles, person, at "
                                                     "FROM publications GROUP BY title ORDER BY title")) {
            found.push_back({row.text(0), row.integer(1), row.text(2), split(row.text(3), "\n"), row.text(4),
                             DateTime(std::chrono::seconds(row.integer(5)))});
        }
        return found;
    });
}

void Library::upgrade(const std::vector<Draft>& bundled, std::set<std::string> withCases) {
    const auto publishSuccessor = [&](const FrozenWorkflow& old) {
        const Draft* successor = successorOf(old, bundled);
        if (!successor) {
            return false;
        }
        Draft table = *successor;
        table.scenarios.clear();
        const auto frozen = FrozenWorkflow::of(examineDraft(table, {}));
        return frozen && addVersion(*frozen, {});
    };
    std::set<std::string> inUse = std::move(withCases);
    const auto published = latest();
    for (const Publication& each : *published) {
        if (const auto old = stored(each.digest); old && !publishSuccessor(*old)) {
            inUse.insert(each.digest);
        }
    }
    for (const std::string& digest : inUse) {
        if (auto old = stored(digest)) {
            old->judge();
            Flaws flaws = old->flaws();
            if (successorOf(*old, bundled)) {
                flaws.push_back({Flaw::superseded});
            }
            keepFlaws(digest, flaws);
        }
    }
    refreezeAll();
}

/// Keeps each published table as it would be frozen today, so that its file is still known as published, and
/// other stations arrive at its digest.
void Library::refreezeAll() {
    Database& database = context_.database;
    for (const auto& row : database.run("SELECT DISTINCT digest FROM publications")) {
        const auto old = stored(row.text(0));
        const auto today = old ? old->refrozen() : std::nullopt;
        if (!today || today->digest() == old->digest()) {
            continue;
        }
        database.run("INSERT OR IGNORE INTO editions (digest, content) VALUES (?, ?)", today->digest(),
                     today->content());
        database.run("UPDATE publications SET digest = ? WHERE digest = ?", today->digest(), old->digest());
        keepFlaws(today->digest(), flawsOf(old->digest()));
        noteAtStation(context_, {}, "workflow",
                      cat("Kept the workflow ", old->digest(), " as ", today->digest()));
    }
}

std::optional<FrozenWorkflow> Library::stored(const std::string& digest) {
    const auto rows = context_.database.run("SELECT content FROM editions WHERE digest = ?", digest);
    FrozenWorkflow frozen(rows.empty() ? std::string() : rows[0].text(0));
    return frozen.digest() == digest ? std::optional(std::move(frozen)) : std::nullopt;
}

Result<std::shared_ptr<const Edition>> Library::thaw(const FrozenWorkflow& workflow) {
    if (const auto known = thawed_.find(workflow.digest()); known != thawed_.end()) {
        return known->second;
    }
    auto made = Edition::thaw(workflow);
    if (made) {
        thawed_.emplace(workflow.digest(), *made);
    }
    return made;
}

Result<std::shared_ptr<const Edition>> Library::edition(const std::string& digest) {
    if (const auto known = thawed_.find(digest); known != thawed_.end()) {
        return known->second;
    }
    return context_.database.read([&]() -> Result<std::shared_ptr<const Edition>> {
        const auto frozen = stored(digest);
        if (!frozen) {
            return Problem{"altered-workflow", phrase("Its workflow has been altered or removed."),
                           phrase("Publish the same matrix again, or restore a backup.")};
        }
        return thaw(*frozen);
    });
}

Result<std::shared_ptr<const Edition>> Library::keep(const FrozenWorkflow& workflow) {
    auto made = thaw(workflow);
    if (made) {
        context_.database.run("INSERT INTO editions (digest, content) VALUES (?, ?) ON CONFLICT DO UPDATE "
                              "SET content = excluded.content WHERE content <> excluded.content",
                              workflow.digest(), workflow.content());
        keepFlaws(workflow.digest(), workflow.flaws());
    }
    return made;
}

} // namespace plenum
