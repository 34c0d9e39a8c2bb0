#include "core/people/ldap_connection.hpp"

#include "core/base/text.hpp"
#include "core/formats/file.hpp"
#include "core/storage/crypto.hpp"
#include "core/system/system.hpp"

#include <ldap.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace plenum {
namespace {

struct LdapAddress {
    std::string host;
    bool startsWithTls;
};

std::optional<LdapAddress> readLdapAddress(const std::string& address) {
    LDAPURLDesc* parts = nullptr;
    // libldap would take a list of addresses, of which only the first is looked at here.
    if (address.find_first_of(", \t\n") != std::string::npos ||
        ldap_url_parse(address.c_str(), &parts) != 0) {
        return std::nullopt;
    }
    const std::unique_ptr<LDAPURLDesc, void (*)(LDAPURLDesc*)> owned(parts, ldap_free_urldesc);
    const std::string_view scheme = parts->lud_scheme;
    if (!parts->lud_host || *parts->lud_host == '\0' || !isAmong(scheme, {"ldap", "ldaps"})) {
        return std::nullopt;
    }
    return LdapAddress{parts->lud_host, scheme == "ldaps"};
}

/// Takes over text that libldap has made.
std::string takeLdapText(char* text) {
    const std::unique_ptr<char, void (*)(void*)> owned(text, ldap_memfree);
    return text ? text : "";
}

std::string ldapOption(LDAP* handle, int option) {
    char* text = nullptr;
    ldap_get_option(handle, option, static_cast<void*>(&text));
    return takeLdapText(text);
}

/// A handle has none of the system's settings for TLS but through a context that is shared, and so cannot be
/// relied on.
bool demandCertificate(LDAP* handle, std::string authority) {
    authority = authority.empty() ? ldapOption(nullptr, LDAP_OPT_X_TLS_CACERTFILE) : authority;
    authority = authority.empty() ? "/etc/ssl/certs/ca-certificates.crt" : authority;
    const int demand = LDAP_OPT_X_TLS_DEMAND;
    const int asServer = 0;
    return readFile(authority) && ldap_set_option(handle, LDAP_OPT_X_TLS_REQUIRE_CERT, &demand) == 0 &&
           ldap_set_option(handle, LDAP_OPT_X_TLS_CACERTFILE, authority.c_str()) == 0 &&
           ldap_set_option(handle, LDAP_OPT_X_TLS_NEWCTX, &asServer) == 0;
}

} // namespace

/// libldap's own time limits do not cover a handshake, so a thread cuts the socket off at the deadline.
struct LdapConnection::State {
    explicit State(std::chrono::milliseconds limit)
        : patience(limit), watcher([this](const std::stop_token& stop) { watch(stop); }) {}

    void watch(const std::stop_token& stop) {
        std::unique_lock lock(mutex);
        std::condition_variable_any().wait_for(lock, stop, patience, [] { return false; });
        isLate = !stop.stop_requested();
        if (isLate && socket >= 0) {
            system::stopListeningTo(socket);
        }
    }

    static int connected(LDAP* /*handle*/, Sockbuf* buffer, LDAPURLDesc* /*server*/, sockaddr* /*address*/,
                         ldap_conncb* hooks) {
        State& state = *static_cast<State*>(hooks->lc_arg);
        const std::scoped_lock lock(state.mutex);
        state.wasReached = true;
        if (!state.isLate) {
            ber_sockbuf_ctrl(buffer, LBER_SB_OPT_GET_FD, &state.socket);
        }
        return state.isLate ? -1 : 0;
    }

    static void closed(LDAP* /*handle*/, Sockbuf* /*buffer*/, ldap_conncb* hooks) {
        State& state = *static_cast<State*>(hooks->lc_arg);
        const std::scoped_lock lock(state.mutex);
        state.socket = -1;
    }

    std::chrono::milliseconds patience;
    LDAP* handle = nullptr;
    ldap_conncb callbacks{connected, closed, this};
    std::mutex mutex;
    int socket = -1;
    bool wasReached = false;
    std::atomic<bool> isLate = false;
    std::jthread watcher;
};

std::string LdapConnection::Entry::first(std::initializer_list<const char*> attributes) const {
    const auto* found =
        std::ranges::find_if(attributes, [this](const char* each) { return values.contains(each); });
    return found == attributes.end() ? "" : values.at(*found);
}

Refusal LdapConnection::checkAddress(const std::string& address) {
    if (!readLdapAddress(address)) {
        return Problem{
            "bad-setting", phrase("That is not the address of one directory."),
            phrase(
                "Write ldaps://HOST, or ldap://HOST for StartTLS, with :PORT if it is not the usual one.")};
    }
    return std::nullopt;
}

std::string LdapConnection::escaped(std::string_view text) {
    return join(text, "", [](char c) { return isLetter(c) || isDigit(c) ? cat(c) : '\\' + hexText(cat(c)); });
}

LdapConnection::LdapConnection(std::chrono::milliseconds patience)
    : state_(std::make_unique<State>(patience)) {}

LdapConnection::~LdapConnection() {
    if (state_->handle) {
        ldap_unbind_ext(state_->handle, nullptr, nullptr);
    }
}

Problem LdapConnection::problemOf(int code) const {
    const Phrase meanwhile = phrase("People who have a passphrase in Plenum can still sign in.");
    if (state_->isLate || code == LDAP_TIMEOUT) {
        return {"directory-down", phrase("The directory does not answer in time."), meanwhile};
    }
    if (code == LDAP_SERVER_DOWN) {
        return {"directory-down", phrase("The directory cannot be reached."), meanwhile};
    }
    const std::string detail = squeezed(ldapOption(state_->handle, LDAP_OPT_DIAGNOSTIC_MESSAGE));
    return {"directory-refused",
            phrase("The directory says: %1%2%3.", ldap_err2string(code), detail.empty() ? "" : ", ", detail),
            meanwhile};
}

Refusal LdapConnection::open(const std::string& address, const std::string& authority) {
    const auto parts = readLdapAddress(address);
    if (!parts || ldap_initialize(&state_->handle, address.c_str()) != LDAP_SUCCESS) {
        return Problem{"bad-setting", phrase("The directory's address cannot be used."),
                       phrase("Check it in Team.")};
    }
    system::surviveClosedSockets();
    LDAP* handle = state_->handle;
    const int version = LDAP_VERSION3;
    const timeval limit{std::chrono::ceil<std::chrono::seconds>(state_->patience).count(), 0};
    ldap_set_option(handle, LDAP_OPT_PROTOCOL_VERSION, &version);
    ldap_set_option(handle, LDAP_OPT_REFERRALS, LDAP_OPT_OFF);
    ldap_set_option(handle, LDAP_OPT_NETWORK_TIMEOUT, &limit);
    ldap_set_option(handle, LDAP_OPT_TIMEOUT, &limit);
    ldap_set_option(handle, LDAP_OPT_CONNECT_CB, &state_->callbacks);
    const bool needsTls = parts->startsWithTls || !authority.empty() || !system::isLoopback(parts->host);
    if (needsTls && !demandCertificate(handle, authority)) {
        return Problem{"bad-setting", phrase("The certificate of the directory's authority cannot be read."),
                       phrase("Name a file that has it in PEM form.")};
    }
    int code = ldap_connect(handle);
    if (code == LDAP_SUCCESS && needsTls && !parts->startsWithTls) {
        code = ldap_start_tls_s(handle, nullptr, nullptr);
    }
    if (code == LDAP_SUCCESS && (!needsTls || ldap_tls_inplace(handle) != 0)) {
        return std::nullopt;
    }
    if (needsTls && state_->wasReached && !state_->isLate) {
        return Problem{
            "directory-untrusted",
            phrase("The directory offers no TLS with a trusted certificate for %1, so no password was sent.",
                   inQuotes(parts->host)),
            phrase("Check the host's name, and the certificate of its authority.")};
    }
    return problemOf(LDAP_SERVER_DOWN);
}

Result<bool> LdapConnection::bind(const std::string& name, std::string_view password) {
    if (name.empty() || password.empty()) {
        return false;
    }
    std::string bytes(password);
    berval credentials{bytes.size(), bytes.data()};
    const int code = ldap_sasl_bind_s(state_->handle, name.c_str(), LDAP_SASL_SIMPLE, &credentials, nullptr,
                                      nullptr, nullptr);
    return code == LDAP_SUCCESS || code == LDAP_INVALID_CREDENTIALS ? Result(code == LDAP_SUCCESS)
                                                                    : problemOf(code);
}

Result<std::vector<LdapConnection::Entry>> LdapConnection::search(const std::string& base, Scope scope,
                                                                  const std::string& filter,
                                                                  std::vector<std::string> attributes) {
    LDAP* handle = state_->handle;
    std::vector<char*> wanted(attributes.size() + 1);
    std::ranges::transform(attributes, wanted.begin(), [](std::string& each) { return each.data(); });
    LDAPMessage* answer = nullptr;
    const int code =
        ldap_search_ext_s(handle, base.c_str(), scope == Itself ? LDAP_SCOPE_BASE : LDAP_SCOPE_SUBTREE,
                          filter.c_str(), wanted.data(), 0, nullptr, nullptr, nullptr, 2, &answer);
    const std::unique_ptr<LDAPMessage, int (*)(LDAPMessage*)> owned(answer, ldap_msgfree);
    if (code == LDAP_NO_SUCH_OBJECT || code == LDAP_INVALID_DN_SYNTAX) {
        return Problem{std::string(noSuchEntry), phrase("The directory has no %1.", inQuotes(base)),
                       phrase("An administrator can check that name in Team.")};
    }
    std::vector<Entry> entries;
    for (LDAPMessage* each = answer ? ldap_first_entry(handle, answer) : nullptr; each;
         each = ldap_next_entry(handle, each)) {
        Entry& entry = entries.emplace_back(Entry{takeLdapText(ldap_get_dn(handle, each))});
        for (const std::string& attribute : attributes) {
            berval** values = ldap_get_values_len(handle, each, attribute.c_str());
            if (values && *values) {
                entry.values.emplace(attribute, std::string((*values)->bv_val, (*values)->bv_len));
            }
            ldap_value_free_len(values);
        }
    }
    // One entry of a search that was cut short might not be the only one.
    return code == LDAP_SUCCESS || (code == LDAP_SIZELIMIT_EXCEEDED && entries.size() > 1) ? Result(entries)
                                                                                           : problemOf(code);
}

} // namespace plenum
