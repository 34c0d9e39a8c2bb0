#include "tests/fuzz/readers.hpp"

#include <cstdint>
#include <cstdlib>

/// PLENUM_READER names the reader.
// NOLINTNEXTLINE(readability-identifier-naming): the name is libFuzzer's
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* name = std::getenv("PLENUM_READER");
    static const plenum::test::Reader reader = plenum::test::readers().at(name ? name : "");
    reader({reinterpret_cast<const char*>(data), size});
    return 0;
}
