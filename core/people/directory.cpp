#include "core/people/directory.hpp"

#include "core/base/text.hpp"
#include "core/people/ldap_connection.hpp"
#include "core/storage/crypto.hpp"

#include <algorithm>

namespace plenum {
namespace {

Problem wrongPassword() {
    return {"wrong-passphrase", phrase("The name or the password is wrong."),
            phrase("Use your login at the hospital, and its password.")};
}

/// A server passes over the attributes and the matching rule that it does not know. The rule is Active
/// Directory's, for groups within groups.
std::string membershipFilter(const LdapConnection::Entry& person) {
    const std::string name = LdapConnection::escaped(person.name);
    const std::string uid = person.first({"uid"});
    return cat("(|(member=", name, ")(uniqueMember=", name, ")(member:1.2.840.113556.1.4.1941:=", name, ')',
               uid.empty() ? "" : cat("(memberUid=", LdapConnection::escaped(uid), ')'), ')');
}

} // namespace

Result<Directory> Directory::from(const TextSettings& texts) {
    Directory directory;
    directory.texts_ = texts;
    if (auto refusal = LdapConnection::checkAddress(settingOf(texts, "address"))) {
        return *refusal;
    }
    for (const auto& [key, what] :
         {std::pair("account", phrase("The service account")),
          std::pair("password", phrase("The service account's password")),
          std::pair("base", phrase("Where people are")), std::pair("groups", phrase("The list of groups"))}) {
        if (trimmed(settingOf(texts, key)).empty()) {
            return Problem{"bad-setting", phrase("%1 is missing.", what),
                           phrase("Fill in %1.", inQuotes(key))};
        }
    }
    for (const std::string& line : split(settingOf(texts, "groups"), "\n")) {
        const std::size_t colon = line.find(':');
        const Group group{squeezed(line.substr(0, colon)),
                          colon == std::string::npos ? "" : std::string(trimmed(line.substr(colon + 1)))};
        if (group.gives.empty() || group.name.find('=') == std::string::npos) {
            return Problem{"bad-setting", phrase("%1 does not give a role to a group.", inQuotes(line)),
                           phrase("Write it as Nurse: cn=nurses,ou=groups,dc=hospital,dc=example")};
        }
        directory.groups_.push_back(group);
    }
    return directory;
}

Refusal Directory::connect(LdapConnection& connection) const {
    const Refusal refusal = connection.open(settingOf(texts_, "address"), settingOf(texts_, "authority"));
    const auto isBound =
        refusal ? *refusal : connection.bind(settingOf(texts_, "account"), settingOf(texts_, "password"));
    if (isBound && !*isBound) {
        return Problem{"directory-refused", phrase("The directory refuses the service account."),
                       phrase("An administrator can check its name and password in Team.")};
    }
    return isBound ? Refusal() : isBound.problem();
}

Result<Directory::Member> Directory::signIn(std::string_view login, std::string_view password) const {
    if (password.empty() || trimmed(login).empty()) {
        return wrongPassword();
    }
    LdapConnection connection(patience);
    const std::string value = LdapConnection::escaped(trimmed(login));
    const Refusal refusal = connect(connection);
    const auto people =
        refusal ? *refusal
                : connection.search(settingOf(texts_, "base"), LdapConnection::Below,
                                    cat("(&(objectClass=person)(|(uid=", value, ")(sAMAccountName=", value,
                                        ")(userPrincipalName=", value, ")))"),
                                    {"entryUUID", "objectGUID", "displayName", "cn", "uid"});
    if (!people) {
        return people.problem();
    }
    if (people->size() != 1) {
        return people->empty()
                   ? wrongPassword()
                   : Problem{"ambiguous-login", phrase("Several people in the directory have that login."),
                             phrase("Tell whoever runs the directory.")};
    }
    const LdapConnection::Entry& person = people->front();
    Member member{hexText(person.first({"entryUUID", "objectGUID"})), person.first({"displayName", "cn"})};
    for (const Group& group : groups_) {
        const auto found =
            connection.search(group.name, LdapConnection::Itself, membershipFilter(person), {"1.1"});
        if (!found && found.problem().code != LdapConnection::noSuchEntry) {
            return found.problem();
        }
        if (!found || found->empty()) {
            continue;
        }
        if (folded(group.gives) == "administers") {
            member.administers = true;
        } else if (folded(group.gives) == "publishes") {
            member.publishes = true;
        } else {
            member.roles.push_back(group.gives);
        }
    }
    const auto isRight = connection.bind(person.name, password);
    if (!isRight || !*isRight) {
        return isRight ? wrongPassword() : isRight.problem();
    }
    if (member.id.empty()) {
        return Problem{"directory-refused", phrase("The directory gives no lasting id for this person."),
                       phrase("Let the service account read entryUUID or objectGUID.")};
    }
    return member;
}

Result<Phrase> Directory::test() const {
    LdapConnection connection(patience);
    const Refusal refusal = connect(connection);
    const auto people = refusal ? *refusal
                                : connection.search(settingOf(texts_, "base"), LdapConnection::Below,
                                                    "(objectClass=person)", {"entryUUID", "objectGUID"});
    if (!people) {
        return people.problem();
    }
    if (people->empty() || people->front().values.empty()) {
        return Problem{"directory-refused",
                       phrase("The service account finds no person with a lasting id there."),
                       phrase("Check where people are, and that it may read entryUUID or objectGUID.")};
    }
    for (const Group& group : groups_) {
        const auto found = connection.search(group.name, LdapConnection::Itself, "(objectClass=*)", {"1.1"});
        if (!found || found->empty()) {
            return found
                       ? Problem{"directory-refused", phrase("The service account may not read the group %1.",
                                                             inQuotes(group.name))}
                       : found.problem();
        }
    }
    return phrase("The directory answers, and has people and %1 as named.",
                  counted(groups_.size(), "%1 group", "%1 groups"));
}

} // namespace plenum
