#pragma once

#include "core/stations/stations.hpp"

namespace plenum {

/// Whether an envelope is still worth having if its recipient is away.
enum class Worth { Lasting, Fleeting };

/// Moves sealed envelopes between stations. It may lose, repeat or reorder them, and never makes its
/// caller wait.
class Carrier {
public:
    struct Arrival {
        Bytes envelope;
        /// Call it once the envelope has been dealt with, or a relay will bring it again.
        std::function<void()> settle = [] {};
    };

    virtual ~Carrier() = default;

    virtual void send(const Card& to, Bytes envelope, Worth worth) = 0;
    /// Throws away what is still waiting to go to a station.
    virtual void forget(const Card& station) = 0;
    /// Whether all that was sent is now kept by something that outlasts this process.
    virtual bool hasHandedOver() const = 0;
    /// Call it until it has no more, whenever the carrier has called its `wake`, and now and then besides.
    virtual std::optional<Arrival> next() = 0;
    /// Why nothing can arrive just now, if that is so.
    virtual Refusal trouble() const = 0;
};

/// Both need a Qt event loop. They may call `wake` from any thread.
std::unique_ptr<Carrier> directCarrier(const Card& own, std::function<void()> wake);
std::unique_ptr<Carrier> relayCarrier(const Card& own, const RelayAccess& access, std::function<void()> wake);

} // namespace plenum
