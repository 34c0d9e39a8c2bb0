#pragma once

#include <map>
#include <string_view>

namespace plenum::test {

/// Gives any bytes to one of our readers and to what follows it. It may refuse them, but must not crash,
/// throw or hang. It throws if a draft that it has read comes back from saving with more or fewer rows.
using Reader = void (*)(std::string_view bytes);

/// By the names of their folders in tests/data/fuzz.
const std::map<std::string_view, Reader>& readers();

} // namespace plenum::test
