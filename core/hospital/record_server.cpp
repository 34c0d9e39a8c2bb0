#include "core/hospital/record_server.hpp"

#include "core/post/deliveries.hpp"
#include "core/storage/journal.hpp"
#include "core/system/system.hpp"

#include <QUrl>

namespace plenum {
namespace {

Refusal checkWebAddress(const std::string& address, const Phrase& what) {
    const QUrl url(QString::fromStdString(address), QUrl::StrictMode);
    if (!url.isValid() || url.host().isEmpty() || !url.userInfo().isEmpty() || url.hasQuery() ||
        url.hasFragment() || (url.scheme() != "https" && url.scheme() != "http")) {
        return Problem{"bad-setting", phrase("%1 cannot be used.", what),
                       phrase("Write it as https://HOST/PATH, with no password or query in it.")};
    }
    if (url.scheme() == "http" && !system::isLoopback(url.host().toStdString())) {
        return Problem{"bad-setting", phrase("%1 is not encrypted.", what),
                       phrase("Beyond this computer it must begin with https://.")};
    }
    return std::nullopt;
}

Refusal checkSignIn(const RecordServer& server) {
    if (std::ranges::any_of(server.token, [](char c) { return c <= ' ' || c > '~'; })) {
        return Problem{"bad-setting", phrase("A token has no spaces or line breaks."),
                       phrase("Leave out the word Bearer.")};
    }
    if (cat(server.tokenAddress, server.client, server.secret, server.privateKey, server.keyId).empty()) {
        return std::nullopt;
    }
    if (server.client.empty() || !server.token.empty() ||
        server.secret.empty() == server.privateKey.empty()) {
        return Problem{"bad-setting", phrase("It is not clear how Plenum signs in to the server."),
                       phrase("Give either a token, or a token address with a client and one of its secret "
                              "and its private key.")};
    }
    if (server.privateKey.empty() != server.keyId.empty()) {
        return Problem{"bad-setting", phrase("A private key and its key id go together."),
                       phrase("Give the key's file, and the id under which the server has its public key.")};
    }
    return checkWebAddress(server.tokenAddress, phrase("The token address"));
}

Result<RecordServer> recordServerIn(const TextSettings& texts) {
    const auto text = [&](const char* key) { return std::string(trimmed(settingOf(texts, key))); };
    RecordServer server{.address = text("address"),
                        .authority = text("authority"),
                        .token = text("token"),
                        .tokenAddress = text("tokenAddress"),
                        .client = text("client"),
                        .secret = text("secret"),
                        .privateKey = text("privateKey"),
                        .keyId = text("keyId"),
                        .scope = text("scope"),
                        .system = text("system"),
                        .roles = split(text("roles"), ",\n")};
    server.address.erase(server.address.find_last_not_of('/') + 1);
    Refusal refusal = checkWebAddress(server.address, phrase("The server's address"));
    if (!refusal) {
        refusal = checkSignIn(server);
    }
    if (!refusal && server.roles.empty()) {
        refusal = Problem{"bad-setting", phrase("No role is named for the records that are sent."),
                          phrase("Name the one, such as Doctor, whose view of a case the server gets.")};
    }
    return refusal ? Result<RecordServer>(*refusal) : server;
}

} // namespace

Refusal RecordServer::checkSystem() const {
    if (system.empty()) {
        return Problem{
            "bad-setting",
            phrase("No identifier system is named for patients' numbers, so no patient is searched for and "
                   "no case is sent."),
            phrase("Ask whoever runs the server for it, and add it to the patient record's settings.")};
    }
    return std::nullopt;
}

Result<RecordServer> RecordServer::from(const TextSettings& texts) {
    auto server = recordServerIn(texts);
    if (const auto refusal = server ? server->checkSystem() : std::nullopt) {
        return *refusal;
    }
    return server;
}

std::optional<RecordServer> RecordServer::of(Store& store) {
    const auto server = store.context().database.read([&]() -> Result<std::optional<RecordServer>> {
        const TextSettings texts = store.context().secrets(Deliveries::serverSetting);
        const auto found = recordServerIn(texts);
        return found ? std::optional(*found) : std::nullopt;
    });
    return server ? *server : std::nullopt;
}

Result<TextSettings> RecordServer::settingsIn(Store& store, const Actor& actor) {
    return store.context().database.read([&] {
        const auto by = store.people().administrator(actor);
        return by ? Result(store.context().secrets(Deliveries::serverSetting)) : by.problem();
    });
}

Refusal RecordServer::set(Store& store, const Actor& actor, const TextSettings& texts) {
    StoreContext& context = store.context();
    return context.database.write([&]() -> Refusal {
        const auto by = store.people().administrator(actor);
        const auto server = by ? from(texts) : by.problem();
        if (!by || (!server && !texts.empty())) {
            return server.problem();
        }
        context.setSecrets(Deliveries::serverSetting, texts);
        Deliveries(context).endRest();
        Deliveries(context).hurry();
        noteAtStation(
            context, by->name, "setting",
            server ? cat("Set records to go to ", server->address, " as ", anyOf(server->roles).english())
                   : "Removed the patient record");
        return std::nullopt;
    });
}

} // namespace plenum
