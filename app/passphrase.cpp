#include "app/passphrase.hpp"

#include "core/base/text.hpp"
#include "core/system/system.hpp"

#include <fstream>
#include <memory>

namespace plenum::app {
namespace {

/// From the terminal, since standard input may be carrying a script.
Result<std::string> askForPassphrase(const std::string& user) {
    if (auto typed = system::askInSecret(cat("Passphrase of ", user, ": "))) {
        return std::move(*typed);
    }
    return Problem{"no-terminal", phrase("There is no terminal to ask for the passphrase on."),
                   phrase("Give it in a file: see --help.")};
}

Result<std::string> firstLineOf(const std::string& path) {
    std::ifstream file(path);
    std::string line;
    if (!std::getline(file, line)) {
        return Problem{"unreadable-file", phrase("No passphrase could be read from %1.", inQuotes(path))};
    }
    line.erase(0, line.starts_with("\uFEFF") ? std::string_view("\uFEFF").size() : 0);
    return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
}

} // namespace

Result<std::string> passphraseFrom(const std::string& file, const std::string& person) {
    return file.empty() ? askForPassphrase(person) : firstLineOf(file);
}

} // namespace plenum::app
