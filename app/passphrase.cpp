#include "app/passphrase.hpp"

#include "core/base/text.hpp"

#include <termios.h>

#include <fstream>
#include <memory>

namespace plenum::app {
namespace {

/// From the terminal, since standard input may be carrying a script.
Result<std::string> askForPassphrase(const std::string& user) {
    const std::unique_ptr<FILE, int (*)(FILE*)> terminal(std::fopen("/dev/tty", "r+"), std::fclose);
    termios usual{};
    if (!terminal || tcgetattr(fileno(terminal.get()), &usual) != 0) {
        return Problem{"no-terminal", "There is no terminal to ask for the passphrase on.",
                       "Give it in a file: see --help."};
    }
    termios silent = usual;
    silent.c_lflag = (silent.c_lflag & ~tcflag_t(ECHO)) | ECHONL;
    tcsetattr(fileno(terminal.get()), TCSANOW, &silent);
    std::fputs(cat("Passphrase of ", user, ": ").c_str(), terminal.get());
    std::fflush(terminal.get());
    std::string typed;
    for (int c = 0; (c = std::fgetc(terminal.get())) != EOF && c != '\n';) {
        typed += static_cast<char>(c);
    }
    tcsetattr(fileno(terminal.get()), TCSANOW, &usual);
    return typed;
}

Result<std::string> firstLineOf(const std::string& path) {
    std::ifstream file(path);
    std::string line;
    if (!std::getline(file, line)) {
        return Problem{"unreadable-file", cat("No passphrase could be read from ", inQuotes(path), ".")};
    }
    line.erase(0, line.starts_with("\uFEFF") ? std::string_view("\uFEFF").size() : 0);
    return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
}

} // namespace

Result<std::string> passphraseFrom(const std::string& file, const std::string& person) {
    return file.empty() ? askForPassphrase(person) : firstLineOf(file);
}

} // namespace plenum::app
