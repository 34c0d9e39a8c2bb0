#pragma once

#include "core/expr/calendar.hpp"
#include "core/storage/crypto.hpp"
#include "core/storage/database.hpp"

#include <functional>

namespace plenum {

using Clock = std::function<DateTime()>;

/// What every part of an open store works with.
struct StoreContext {
    StoreContext(const std::string& file, const Bytes& seed, Clock clock)
        : database(file), keys(seed), now(std::move(clock)) {}

    /// Empty if it has never been set.
    std::string setting(std::string_view name) {
        const auto rows = database.run("SELECT value FROM settings WHERE name = ?", name);
        return rows.empty() ? std::string() : rows[0].text(0);
    }
    void set(std::string_view name, std::string_view value) {
        database.run("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, value);
    }

    Database database;
    Keys keys;
    Clock now;
};

} // namespace plenum
