// Backing a store up, and restoring it.

#include "core/base/text.hpp"
#include "core/formats/file.hpp"
#include "core/post/deliveries.hpp"
#include "core/storage/audit.hpp"
#include "core/storage/journal.hpp"
#include "core/store/store.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {
namespace {

/// Writes an unfinished database in `copy`. Returns whether the audit finds a fault, which the source has
/// too.
Result<bool> writeCopy(StoreContext& source, const Bytes& seed, const Folder& copy, const std::string& by) {
    const std::string file = copy.unfinishedDatabase();
    Refusal refusal = writePrivateFile(file, {});
    refusal = refusal ? refusal : copy.makePrivate();
    refusal = refusal ? refusal : Database::alone([&] {
        source.database.run("VACUUM INTO ?", file);
        return Refusal();
    });
    StoreContext copied(file, seed, source.seal.key(), source.now);
    // Its own last entry also forces the copy onto the disk.
    refusal = refusal ? refusal : copied.database.write([&] {
        // A workstation that is restored catches up with its ward, and so has forgotten nothing.
        if (copied.hasEverHadSecrets(StoreContext::wardSetting)) {
            copied.set("copied at", isoText(copied.now()));
            return Refusal();
        }
        Links(copied).doubtAll();
        Deliveries(copied).holdAll();
        noteAtStation(copied, by, "backup", "Made this store as a backup of another");
        return Refusal();
    });
    if (refusal) {
        return *refusal;
    }
    const Problems findings = audit(copied).findings;
    if (!findings.empty() &&
        !std::ranges::equal(findings, audit(source).findings, {}, &Problem::message, &Problem::message)) {
        return Problem{"bad-backup",
                       phrase("The backup did not read back as it was written. %1", findings[0].message),
                       phrase("Have its disk checked, and use another meanwhile.")};
    }
    return !findings.empty();
}

/// The database gets its name last, so that half a backup is never taken for a store.
Result<bool> copyInto(const std::string& path, StoreContext& source, const Bytes& seed,
                      const std::string& by) {
    std::error_code error;
    const bool wasThere = std::filesystem::exists(path, error);
    Folder copy(path);
    if (auto refusal = copy.lock()) {
        return *refusal;
    }
    // What a backup that was cut short has left does not count.
    const bool wasBegun = std::filesystem::exists(copy.unfinishedDatabase(), error) && !copy.hasDatabase();
    if (wasBegun) {
        copy.removeUnfinished();
    }
    if (!std::filesystem::is_empty(path, error)) {
        return Problem{"folder-in-use", phrase("A backup needs a folder that is new or empty."),
                       phrase("Name another.")};
    }
    auto isFlawed = writeCopy(source, seed, copy, by);
    Refusal refusal = !isFlawed           ? isFlawed.problem()
                      : source.seal.key() ? std::nullopt
                                          : copy.writeSeed(seed);
    refusal = refusal ? refusal : copy.adopt(copy.unfinishedDatabase());
    if (!refusal) {
        return isFlawed;
    }
    copy.removeUnfinished();
    if (!wasThere) {
        std::filesystem::remove(path, error);
    }
    return *refusal;
}

Refusal shelve(const std::string& folder, StoreContext& source, const Bytes& seed) {
    std::error_code error;
    // A disk that is not mounted leaves an empty folder behind, in which nothing must be made.
    if (!std::filesystem::is_directory(folder, error)) {
        return Problem{"unusable-folder", phrase("The folder %1 is not there.", inQuotes(folder)),
                       phrase("Connect its disk, or choose another place.")};
    }
    DateTime made = source.now();
    const auto pathOf = [&](bool isFlawed) { return cat(folder, '/', BackupShelf::nameOf(made, isFlawed)); };
    while (Folder(pathOf(false)).hasDatabase() || Folder(pathOf(true)).hasDatabase()) {
        made += Duration(1);
    }
    const auto isFlawed = copyInto(pathOf(false), source, seed, {});
    if (isFlawed && *isFlawed) {
        std::filesystem::rename(pathOf(false), pathOf(true), error);
    }
    return isFlawed ? Refusal() : isFlawed.problem();
}

/// With no place, or with that out of reach, one is made in the store's folder.
Refusal shelveAnywhere(const BackupShelf& shelf, StoreContext& source, const Bytes& seed) {
    const std::string place = shelf.place();
    Refusal atPlace = place.empty() ? std::nullopt : shelve(place, source, seed);
    if (!place.empty() && !atPlace) {
        return std::nullopt;
    }
    std::error_code error;
    std::filesystem::create_directory(shelf.fallback(), error);
    std::ignore = system::keepToOwner(shelf.fallback());
    Refusal atHome = shelve(shelf.fallback(), source, seed);
    return atPlace ? atPlace : atHome;
}

} // namespace

Refusal Store::backUp(const Actor& actor, const std::string& path) {
    const auto person = people_.administrator(actor);
    const auto copied = person ? copyInto(path, context_, seed_, person->name) : person.problem();
    if (!copied) {
        return copied.problem();
    }
    // The copy stands, even if this disk is too full to note it.
    std::ignore = noteUse(context_, person->name, "backup", "Made a backup");
    return std::nullopt;
}

bool Store::isBackupDue() const {
    const std::vector<Backup> backups = BackupShelf(path()).all();
    // One that was made while the clock was ahead must not put off all the others.
    const auto latest = std::ranges::find_if(
        backups, [this](const Backup& each) { return each.made < now() + std::chrono::minutes(1); });
    return latest == backups.end() || now() - latest->made >= std::chrono::hours(1) ||
           keyIdAt(latest->path) != context_.seal.keyId();
}

std::function<Refusal()> Store::backingUp() const {
    return [path = path(), seed = seed_, key = key(), now = context_.now, upkeep = upkeep_]() -> Refusal {
        const std::scoped_lock turn(*upkeep);
        const BackupShelf shelf(path);
        StoreContext source(Folder(path).database(), seed, key, now);
        Refusal refusal = shelveAnywhere(shelf, source, seed);
        const auto isPlain = [](const Backup& each) { return keyIdAt(each.path).empty(); };
        // Those from before the store was sealed would give away what it now hides.
        if (const std::vector<Backup> backups = shelf.all(); key && !std::ranges::all_of(backups, isPlain)) {
            for (const Backup& each : backups | std::views::filter(isPlain)) {
                std::error_code error;
                std::filesystem::remove_all(each.path, error);
            }
        }
        shelf.thinOut();
        return refusal;
    };
}

Refusal Store::keepBackupsIn(const Actor& actor, const std::string& parent) {
    return context_.database.write([&]() -> Refusal {
        const auto person = people_.administrator(actor);
        if (!person) {
            return person.problem();
        }
        if (auto refusal = noteUse(context_, person->name, "backup", "Chose a place for backups")) {
            return refusal;
        }
        return BackupShelf(path()).choose(parent,
                                          "plenum-" + spokenCode(context_.keys.publicKey().substr(0, 8)));
    });
}

Result<Backup> Store::restore(const std::string& path) {
    Folder folder(path);
    const Refusal inUse = existsAt(path) ? folder.lock() : std::nullopt;
    const auto backup = inUse ? std::nullopt : offerFor(path);
    if (!backup) {
        return inUse.value_or(
            Problem{"nothing-to-restore",
                    phrase("Only a store whose database is lost, and that has an automatic backup, is "
                           "restored in this way."),
                    phrase("To go back to any other backup, copy its folder to where the store was.")});
    }
    const Folder source(backup->path);
    std::error_code error;
    std::filesystem::copy_file(source.database(), folder.unfinishedDatabase(),
                               std::filesystem::copy_options::overwrite_existing, error);
    if (error = error ? error : system::forceToDisk(folder.unfinishedDatabase()); error) {
        return Problem{"unusable-folder", phrase("The backup cannot be copied: %1.", error.message()),
                       phrase("Make room on the disk, and try again.")};
    }
    const auto seed = source.seed();
    Refusal refusal = seed ? folder.writeSeed(*seed) : std::nullopt;
    const auto today = std::chrono::floor<Duration>(std::chrono::system_clock::now());
    refusal =
        refusal ? refusal : folder.setRemainsAside("plenum.db-lost-" + BackupShelf::nameOf(today, false));
    refusal = refusal ? refusal : folder.adopt(folder.unfinishedDatabase());
    return refusal ? Result<Backup>(*refusal) : *backup;
}

} // namespace plenum
