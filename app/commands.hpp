#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace plenum::app {

enum class Exit : std::uint8_t { Fine = 0, BadInput = 1, BadCall = 2 };

/// The arguments of every command. Each reads those that it declares in main.cpp.
struct Arguments {
    std::string file;
    /// The process to verify, or the file to write.
    std::string secondFile;
    std::string role;
    bool json = false;
    bool explicitForm = false;
    bool stats = false;
    bool states = false;
    bool trace = false;
    std::uint64_t seed = 0;
    std::optional<std::uint64_t> maxSteps;
};

Exit check(const Arguments& arguments);
Exit global(const Arguments& arguments);
Exit local(const Arguments& arguments);
Exit program(const Arguments& arguments);
Exit verify(const Arguments& arguments);
Exit erase(const Arguments& arguments);
Exit run(const Arguments& arguments);
Exit convert(const Arguments& arguments);
Exit graph(const Arguments& arguments);

/// Opens the window, on `file` if it is not empty.
int window(const std::string& file, char* executable);

} // namespace plenum::app
