#include "tests/fuzz/readers.hpp"

#include <cstdint>
#include <cstdlib>

/// PLENUM_READER names the reader.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) { // NOLINT: libFuzzer's name
    static const char* name = std::getenv("PLENUM_READER");
    static const plenum::test::Reader reader = plenum::test::readers().at(name ? name : "");
    reader({reinterpret_cast<const char*>(data), size});
    return 0;
}
