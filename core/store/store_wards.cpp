// Making a ward, joining one, and shutting a workstation out.

#include "core/base/unicode.hpp"
#include "core/journals/postgres_journals.hpp"
#include "core/store/store.hpp"

#include <algorithm>

namespace plenum {
namespace {

std::unique_ptr<Journals> serverOf(const Membership& own, const Store::Connect& connect) {
    return connect ? connect(own) : std::make_unique<PostgresJournals>(own.server, own.ward);
}

Problem folderInUse() {
    return {"folder-in-use", phrase("This folder has a store already."),
            phrase("A workstation joins in a new folder.")};
}

Refusal checkName(const std::string& name) {
    constexpr std::size_t longest = 100;
    if (name.empty() || name.size() > longest || name != cleanedLine(name)) {
        return Problem{"bad-name", phrase("A workstation needs a name, on one line of at most 100 letters.")};
    }
    return std::nullopt;
}

Refusal enrol(Store& store, const std::string& name) {
    StoreContext& context = store.context();
    Refusal refusal = store.ward()->catchUp();
    return refusal ? refusal : context.database.write([&]() -> Refusal {
        if (!store.ward()->isWhole()) {
            return Problem{"no-ward",
                           phrase("The ward's first workstation has yet to send all of its history."),
                           phrase("Start Plenum there, and then join again.")};
        }
        noteAtStation(context, {}, "workstation",
                      cat("Joined the workstation ", name, ", with the key ", hexText(store.ward()->key())));
        return std::nullopt;
    });
}

} // namespace

Refusal Store::makeWard(Membership own, const std::string& by, const Connect& connect) {
    if (ward_) {
        return Problem{"already-ward", phrase("This store is a workstation of a ward already."),
                       phrase("Add others with `plenum ward join`.")};
    }
    if (!key()) {
        return Problem{"not-sealed",
                       phrase("Only a sealed store can become a ward, since its key is what keeps the server "
                              "from reading it."),
                       phrase("Seal it first.")};
    }
    own.ward = own.currentKey = key()->id();
    own.keys = {{own.ward, *key()}};
    std::unique_ptr<Journals> server = serverOf(own, connect);
    const Refusal unnamed = checkName(own.name);
    const auto taken = unnamed ? *unnamed : server->find(requestOfKey(own.ward));
    if (!taken || !taken->empty()) {
        return taken ? Problem{"already-ward", phrase("The server has a ward with this key already."),
                               phrase("Join that, or give this store a new key.")}
                     : taken.problem();
    }
    Refusal refusal = context_.database.write([&] {
        noteAtStation(context_, by, "workstation",
                      cat("Made a ward, with ", own.name, " as its first workstation"));
        Workstation::found(context_, rows_, seed_, own);
        return Refusal();
    });
    if (refusal = refusal ? refusal : beginKeeping(); refusal) {
        return refusal;
    }
    ward_->connectTo(std::move(server));
    return ward_->catchUp();
}

Result<std::unique_ptr<Store>> Store::join(const std::string& path, const StoreKey& key,
                                           const Membership& own, Clock clock, const Connect& connect) {
    if (existsAt(path)) {
        return folderInUse();
    }
    const Refusal unnamed = checkName(own.name);
    const auto ward = unnamed ? *unnamed : introductionTo(*serverOf(own, connect), key, own);
    auto store = ward ? openOrJoin(path, Use::Work, std::move(clock), key, {}, &*ward) : ward.problem();
    if (!store) {
        return store;
    }
    if (!(*store)->ward_) {
        return folderInUse();
    }
    (*store)->ward_->connectTo(serverOf(ward->membership, connect));
    if (const Refusal refusal = enrol(**store, own.name)) {
        store->reset();
        Folder(path).removeStore();
        return *refusal;
    }
    return store;
}

Refusal Store::revokeWorkstation(const Actor& actor, std::string_view name, const StoreKey& next) {
    return context_.database.write([&]() -> Refusal {
        const auto by = people_.administrator(actor);
        if (!by) {
            return by.problem();
        }
        std::vector<KnownWorkstation> named = workstationsIn(context_);
        std::erase_if(named, [&](const KnownWorkstation& each) {
            return each.isRevoked || (folded(each.name) != folded(name) &&
                                      folded(fingerprintOf(hexText(each.key))) != folded(name));
        });
        if (named.size() != 1) {
            return Problem{"unknown-workstation",
                           named.empty() ? phrase("No workstation of this ward is called %1.", inQuotes(name))
                                         : phrase("Several workstations are called %1.", inQuotes(name)),
                           phrase("`plenum ward list` shows their names and fingerprints. Give either.")};
        }
        if (named[0].key == ward_->key()) {
            return Problem{"own-workstation", phrase("A workstation cannot revoke itself."),
                           phrase("Do that at another.")};
        }
        if (Membership::of(context_).value().keys.contains(next.id())) {
            return Problem{"key-file-exists", phrase("The ward has had that key before."),
                           phrase("Name a new file.")};
        }
        noteAtStation(
            context_, by->name, "workstation",
            cat("Revoked the workstation ", named[0].name, ", with the key ", hexText(named[0].key)));
        ward_->revoke(named[0].key, next);
        return std::nullopt;
    });
}

} // namespace plenum
