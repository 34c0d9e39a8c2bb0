#include "core/storage/folder.hpp"

#include "core/base/text.hpp"
#include "core/formats/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace plenum {
namespace {

namespace fs = std::filesystem;

Problem unusable(const std::error_code& error) {
    return {"unusable-folder", cat("The store's folder cannot be used: ", error.message(), "."),
            "Name a folder that you may write to."};
}

std::error_code lastError() {
    return {errno, std::generic_category()};
}

bool isOurs(const fs::directory_entry& entry) {
    const std::string name = entry.path().filename();
    return name.starts_with("plenum.db") || name.starts_with("station.key");
}

} // namespace

Folder::Folder(const std::string& path) {
    std::error_code error;
    path_ = fs::absolute(path, error);
}

Folder::~Folder() {
    if (handle_ >= 0) {
        close(handle_);
    }
}

bool Folder::hasDatabase() const {
    std::error_code error;
    return fs::file_size(database(), error) > 0 && !error;
}

bool Folder::hasLog() const {
    std::error_code error;
    return fs::exists(database() + "-wal", error);
}

Refusal Folder::lock() {
    std::error_code error;
    fs::create_directories(path_, error);
    if (error) {
        return unusable(error);
    }
    handle_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (handle_ >= 0 && flock(handle_, LOCK_EX | LOCK_NB) == 0) {
        return std::nullopt;
    }
    if (errno != EWOULDBLOCK) {
        return unusable(lastError());
    }
    return Problem{"store-in-use", "Another Plenum is using this store.",
                   "Work in that one, or close it and try again."};
}

Refusal Folder::makePrivate() const {
    // SQLite gives its log the permissions of the database, so that is made first.
    std::error_code error;
    if (auto refusal = fs::exists(database(), error) ? std::nullopt : writePrivateFile(database(), {})) {
        return refusal;
    }
    bool holdsOnlyOurs = true;
    for (const fs::directory_entry& entry : fs::directory_iterator(path_, error)) {
        holdsOnlyOurs &= isOurs(entry);
        if (isOurs(entry)) {
            fs::permissions(entry, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove,
                            error);
        }
    }
    // A folder that has other uses keeps its permissions.
    if (holdsOnlyOurs && !error) {
        fs::permissions(path_, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove, error);
    }
    return error ? Refusal(unusable(error)) : std::nullopt;
}

Refusal Folder::adopt(const std::string& file) const {
    if (rename(file.c_str(), database().c_str()) != 0 || fsync(handle_) != 0) {
        return unusable(lastError());
    }
    return std::nullopt;
}

Result<Bytes> Folder::seed() const {
    const auto text = readFile(keyFile());
    auto seed = text ? fromHex(trimmed(*text)) : std::nullopt;
    if (!seed || seed->size() != Keys::seedBytes) {
        return Problem{"no-key", "The store's station.key is missing or damaged.",
                       "Copy it back from a backup."};
    }
    return *seed;
}

Refusal Folder::writeSeed(const Bytes& seed) const {
    auto refusal = writePrivateFile(keyFile(), hexText(seed) + '\n');
    return !refusal && fsync(handle_) != 0 ? unusable(lastError()) : refusal;
}

} // namespace plenum
