#include "core/storage/store_context.hpp"

#include <nlohmann/json.hpp>

namespace plenum {
namespace {

Bytes secretsKeyOf(const Keys& keys) {
    return keys.tag(digestOf({"plenum secrets"}));
}

} // namespace

std::string settingIn(Database& database, std::string_view name) {
    const auto rows = database.run("SELECT value FROM settings WHERE name = ?", name);
    return rows.empty() ? std::string() : rows[0].text(0);
}

void StoreContext::set(std::string_view name, std::string_view value) {
    database.run("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, value);
}

TextSettings StoreContext::secrets(std::string_view name) {
    const auto rows = database.run("SELECT content FROM secrets WHERE name = ?", name);
    const auto text =
        rows.empty() ? std::nullopt
                     : unsealAt(secretsKeyOf(keys), name, seal.open(sealed::secrets, rows[0].text(0), name));
    return text ? Json::parse(*text).get<TextSettings>() : TextSettings();
}

void StoreContext::setSecrets(std::string_view name, const TextSettings& texts) {
    database.run("INSERT OR REPLACE INTO secrets VALUES (?, ?)", name,
                 seal.close(sealed::secrets, sealAt(secretsKeyOf(keys), name, asciiText(Json(texts))), name));
}

bool StoreContext::hasEverHadSecrets(std::string_view name) {
    return !database.run("SELECT 1 FROM secrets WHERE name = ?", name).empty();
}

void StoreContext::checkSeal() {
    if (setting(keyIdSetting) != seal.keyId()) {
        throw Database::Failure({"wrong-store-key", phrase("The store has been given a new key meanwhile."),
                                 phrase("Open it again.")});
    }
}

} // namespace plenum
