#pragma once

#include "core/store/store.hpp"

namespace plenum {

/// How to reach the hospital's patient record, which speaks FHIR R4.
struct RecordServer {
    static constexpr auto keys =
        std::to_array<std::string_view>({"address", "authority", "token", "tokenAddress", "client", "secret",
                                         "privateKey", "keyId", "scope", "system", "roles"});

    /// Refuses settings that are incomplete, or that would send anything beyond loopback without TLS. It
    /// opens no connection.
    static Result<RecordServer> from(const TextSettings& texts);
    /// Nothing unless one is set up. One that an earlier release set up may have no `system`.
    static std::optional<RecordServer> of(Store& store);

    /// For administrators. With no settings, there is no server.
    static Result<TextSettings> settingsIn(Store& store, const Actor& actor);
    static Refusal set(Store& store, const Actor& actor, const TextSettings& texts);

    /// Without a system, a visit's number would do for a patient's, so nobody is searched for.
    Refusal checkSystem() const;

    /// The base, with no slash at its end.
    std::string address;
    /// A file with the certificate of its authority, which is trusted besides the system's.
    std::string authority;
    /// A bearer token, or else OAuth 2 client credentials, or neither.
    std::string token;
    std::string tokenAddress;
    std::string client;
    /// The client has either a secret, or a file with a private key that the server knows by an id.
    std::string secret;
    std::string privateKey;
    std::string keyId;
    std::string scope;
    /// The system of the identifiers that are patients' numbers.
    std::string system;
    /// A case is sent as the first of these that its workflow has may read it.
    std::vector<std::string> roles;
    /// For one request.
    std::chrono::milliseconds patience = std::chrono::seconds(30);
};

} // namespace plenum
