#pragma once

#include "core/storage/text_settings.hpp"

#include <array>
#include <chrono>

namespace plenum {

class LdapConnection;

/// A hospital's LDAP or Active Directory server. Whatever asks it may take as long as its `patience`, and any
/// thread may do that.
class Directory {
public:
    static constexpr auto keys =
        std::to_array<std::string_view>({"address", "authority", "account", "password", "base", "groups"});

    /// Someone as the directory has them now.
    struct Member {
        /// It stays the same when they are renamed or moved, and is never given to another.
        std::string id;
        std::string name;
        std::vector<std::string> roles = {};
        bool administers = false;
        bool publishes = false;

        bool mayEnter() const { return !roles.empty() || administers || publishes; }
    };

    /// Refuses settings that are incomplete. It opens no connection.
    static Result<Directory> from(const TextSettings& texts);

    /// The service account finds the person and their groups, and a bind as the person checks the password.
    Result<Member> signIn(std::string_view login, std::string_view password) const;
    /// Tries the address, the certificate, the service account, the base and each group. Says what was found.
    Result<Phrase> test() const;

    std::chrono::milliseconds patience = std::chrono::seconds(8);

private:
    struct Group {
        /// A role, `administers` or `publishes`.
        std::string gives;
        std::string name;
    };

    Directory() = default;
    Refusal connect(LdapConnection& connection) const;

    TextSettings texts_;
    std::vector<Group> groups_;
};

} // namespace plenum
