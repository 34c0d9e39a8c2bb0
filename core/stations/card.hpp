#pragma once

#include "core/base/problem.hpp"
#include "core/storage/crypto.hpp"

namespace plenum {

/// A station's public key in hexadecimal, which is its identity.
using StationKey = std::string;

/// Where a station is reached: `tcp://HOST:PORT`, or one or more `nats://HOST:PORT` or
/// `tls://HOST:PORT` of a relay, parted by commas.
struct Address {
    static Result<Address> read(std::string_view text);

    bool isRelay() const { return !text.starts_with("tcp:"); }

    std::string text;
};

/// What a station tells others about itself. It holds no secret.
struct Card {
    std::string name;
    Address address;
    StationKey key;
};

/// Eighty bits of a key's hash, for two people to compare aloud: "7K3M-Q9XD-2BHT-0A4C".
std::string fingerprintOf(const StationKey& key);

/// A card as a file, signed with its own key. See docs/stations.md.
std::string cardText(const Card& card, const Keys& keys);
Result<Card> readCard(std::string_view bytes);

/// A station's name as it is kept, unless it cannot be one.
Result<std::string> stationName(std::string_view text);

} // namespace plenum
