#pragma once

#include "core/store/store.hpp"
#include "tests/support/fixtures.hpp"

#include <sys/resource.h>

namespace plenum::test {

/// The value of a result that a test cannot go on without.
template <class T>
T must(Result<T> result) {
    if (!result) {
        qWarning().noquote() << q(result.problem().text());
        throw std::runtime_error(result.problem().text().english());
    }
    return std::move(*result);
}

inline void must(const Refusal& refusal) {
    must(refusal ? Result<bool>(*refusal) : true);
}

/// The code of a refusal, or "ok".
QString codeOf(const Refusal& refusal);
template <class T>
QString codeOf(const Result<T>& result) {
    return result ? "ok" : q(result.problem().code);
}

constexpr auto samplePhrase = "sample passphrase";
const Passphrase& samplePassphrase();

/// A file of the repository, or a table as CSV.
FrozenWorkflow frozenFile(const std::string& file);
FrozenWorkflow frozenTable(const std::string& csv);
/// For a sound table that was drawn at random, and so may have any hazard.
FrozenWorkflow frozenDespiteHazards(const Document& document);

/// A store in a scratch folder, with a clock that moves only when it is told to.
class SampleStore {
public:
    /// With a key, it is sealed.
    explicit SampleStore(std::optional<StoreKey> sealedWith = {}) : key(std::move(sealedWith)) { reopen(); }

    Store* operator->() const { return store_.get(); }
    Store& operator*() const { return *store_; }
    QString folder() const { return scratch.path("store"); }
    void close() { store_.reset(); }
    void reopen();

    /// The first call also makes "Sample Admin", who has no role.
    Actor add(const std::string& name, const std::vector<std::string>& roles);
    const Actor& admin();

    /// Publishes the workflow if there are people, and starts a case of it.
    std::string start(const Actor& actor, const FrozenWorkflow& workflow, Charter charter = {});
    /// Applies a line of `plenum run`, and returns "ok" or the code of its refusal.
    QString say(const Actor& actor, const std::string& id, const std::string& line) const;
    /// All that the actor's roles know, as `plenum run` would write it.
    QString state(const Actor& actor, const std::string& id) const;
    /// Changes the database behind the product's back, and opens the store again.
    void tamper(const std::string& sql);

    Scratch scratch;
    std::optional<StoreKey> key;
    DateTime now = DateTime(Date(std::chrono::year(2026) / 3 / 5));

private:
    std::unique_ptr<Store> store_;
    std::optional<Actor> admin_;
};

/// While it lasts, no file can be written past its first byte: to a program, the disk is full.
class FullDisk {
public:
    FullDisk();
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;
    ~FullDisk();

private:
    rlimit ample_{};
};

} // namespace plenum::test
