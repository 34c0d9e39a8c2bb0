#pragma once

#include <cstddef>
#include <cstdint>

namespace plenum {

/// A seeded generator (SplitMix64). It gives the same picks with every compiler and library, which
/// the standard distributions do not, so a stored case replays the same way everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9ULL;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EBULL;
        return z ^ (z >> 31U);
    }

    /// One of 0 to `count` - 1.
    std::size_t below(std::size_t count) { return count > 1 ? next() % count : 0; }

    template <class Items>
    const auto& pick(const Items& items) {
        return items[below(items.size())];
    }

private:
    std::uint64_t state_;
};

} // namespace plenum
