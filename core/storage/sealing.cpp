#include "core/storage/sealing.hpp"

namespace plenum {
namespace {

constexpr std::string_view seedSetting = "sealed seed";
constexpr std::string_view unsweptSetting = "unswept";

void resealColumn(Database& database, const SealedColumn& column, const Seal& from, const Seal& to) {
    const auto keys = [&](std::string_view separator, std::string_view before, std::string_view after) {
        return join(column.keys, separator,
                    [&](std::string_view key) { return cat(before, key.empty() ? "''" : key, after); });
    };
    const std::string update =
        cat("UPDATE ", column.table, " SET ", column.name, " = ? WHERE ", keys(" AND ", "", " = ?"));
    for (const auto& row : database.run(
             cat("SELECT ", keys(", ", "CAST(", " AS TEXT)"), ", ", column.name, " FROM ", column.table))) {
        // What does not open stays as it is, for the audit to find.
        const Bytes plain =
            from.open(column, row.text(4), row.text(0), row.text(1), row.text(2), row.text(3));
        if (!plain.empty()) {
            database.run(update, to.close(column, plain, row.text(0), row.text(1), row.text(2), row.text(3)),
                         row.text(0), row.text(1), row.text(2), row.text(3));
        }
    }
}

} // namespace

KeyLock KeyLock::of(Database& database) {
    return {settingIn(database, StoreContext::keyIdSetting),
            fromHex(settingIn(database, seedSetting)).value_or(Bytes())};
}

Result<Bytes> KeyLock::seedWith(const std::optional<StoreKey>& key, const Folder& folder) const {
    if (keyId.empty()) {
        return key ? Problem{"not-sealed", phrase("This store is not sealed, so it takes no key."),
                             phrase("Seal it with `plenum seal`, or leave out --key-file.")}
                   : folder.seed();
    }
    if (!key) {
        return Problem{"sealed-store", phrase("This store is sealed, and its key was not given."),
                       phrase("Give --key-file FILE, with the key or the recovery key in it.")};
    }
    if (key->id() != keyId) {
        return Problem{"wrong-store-key", phrase("That is not the key of this store."),
                       phrase("A backup needs the key that the store had when it was made.")};
    }
    if (auto seed = unsealAt(key->bytes(), seedSetting, sealedSeed)) {
        return std::move(*seed);
    }
    return Problem{"store-damaged", phrase("The station's secret has been altered."),
                   phrase("Keep the folder as it is, and restore a backup.")};
}

void reseal(StoreContext& context, const Bytes& seed, const StoreKey& key) {
    const Seal next(key);
    for (const SealedColumn& column : sealed::all) {
        resealColumn(context.database, column, context.seal, next);
    }
    context.set(StoreContext::keyIdSetting, key.id());
    context.set(seedSetting, hexText(sealAt(key.bytes(), seedSetting, seed)));
    context.set(unsweptSetting, "yes");
    context.seal = next;
}

bool needsSweeping(StoreContext& context) {
    const auto mark = context.database.read([&] { return Result(context.setting(unsweptSetting)); });
    return !mark || !mark->empty();
}

Refusal sweep(StoreContext& context, const Folder& folder) {
    if (!needsSweeping(context)) {
        return std::nullopt;
    }
    const Refusal refusal = Database::alone([&]() -> Refusal {
        if (auto kept = folder.removeSeed()) {
            return kept;
        }
        context.database.run("VACUUM");
        if (context.database.run("PRAGMA wal_checkpoint(TRUNCATE)").at(0).integer(0) != 0) {
            return Problem{"store-busy", phrase("Another program is reading the store.")};
        }
        context.set(unsweptSetting, "");
        return std::nullopt;
    });
    if (refusal) {
        return Problem{
            "unswept",
            phrase(
                "The store is sealed under the new key, but its files still hold what was there before. %1",
                refusal->message),
            phrase("Plenum clears that away when it next works in the store. It needs room for two more "
                   "copies of the database.")};
    }
    return std::nullopt;
}

} // namespace plenum
