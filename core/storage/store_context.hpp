#pragma once

#include "core/expr/calendar.hpp"
#include "core/storage/seal.hpp"
#include "core/storage/text_settings.hpp"

#include <functional>
#include <set>

namespace plenum {

using Clock = std::function<DateTime()>;

/// Empty if it has never been set.
std::string settingIn(Database& database, std::string_view name);

/// Entries of one journal that follow each other, as they pass between a ward's workstations.
struct JournalPart {
    std::int64_t journal = 0;
    /// How many come before them, and the hash of the last of those.
    std::int64_t from = 0;
    Bytes previous = {};
    /// The hash of the journal's first entry, which tells two cases of one id apart.
    Bytes origin = {};
    /// Each with its signature.
    std::vector<std::pair<std::string, Bytes>> entries = {};
};

/// What every part of an open store works with. Use it within a transaction.
struct StoreContext {
    static constexpr std::string_view keyIdSetting = "key id";
    /// The secrets that make a store a workstation of a ward.
    static constexpr std::string_view wardSetting = "ward";

    StoreContext(const std::string& file, const Bytes& seed, std::optional<StoreKey> key, Clock clock)
        : database(file), keys(seed), seal(std::move(key)), now(std::move(clock)) {}

    std::string setting(std::string_view name) { return settingIn(database, name); }
    void set(std::string_view name, std::string_view value);

    /// Settings with a password among them. Even in a plain store they are sealed under the station's secret,
    /// so they can be neither read nor pointed at another server without that.
    TextSettings secrets(std::string_view name);
    void setSecrets(std::string_view name, const TextSettings& texts);
    /// They have been set, even if to none.
    bool hasEverHadSecrets(std::string_view name);

    /// Fails as a statement does if another process has given the store a key since it was opened here.
    void checkSeal();

    Database database;
    Keys keys;
    Seal seal;
    Clock now;
    /// Set at a workstation: what the transaction in progress has appended.
    std::optional<std::vector<JournalPart>> appended;
    /// At a workstation: the journals that the transaction in progress has judged by. It is done again if
    /// another has added to one of them meanwhile.
    std::set<std::int64_t> restsOn;
    /// Set where this connection must never wait to write. It hands the text of a `noteUse` to another.
    std::function<void(const std::string&)> passNote;
};

} // namespace plenum
