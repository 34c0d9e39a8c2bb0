#pragma once

#include "core/net/carrier.hpp"

#include <nats/nats.h>

namespace plenum {

/// One connection to a NATS relay, with this station's mailbox on it. Its calls wait for the network.
/// Storage, replication and redelivery are JetStream's.
class Relay {
public:
    using Receiver = std::function<void(Bytes envelope, std::string receipt)>;

    /// Makes the stream and the mailbox if they are not there. `receiver` is called on libnats's threads,
    /// perhaps even after the relay has gone. It gives up on a node that stalls, and at once when
    /// `isLeaving`, which another thread asks.
    static Result<std::unique_ptr<Relay>> connect(const Card& own, const RelayAccess& access,
                                                  const Receiver& receiver,
                                                  const std::function<bool()>& isLeaving);
    Relay(const Relay&) = delete;
    Relay& operator=(const Relay&) = delete;
    ~Relay();

    /// A lasting envelope is stored when this returns no refusal.
    Refusal publish(const StationKey& to, const Bytes& envelope, Worth worth);
    /// Lets the relay forget an envelope.
    void acknowledge(const std::string& receipt);
    bool isConnected() const;
    /// Makes the stream and the mailbox anew if they have been lost.
    Refusal keepMailbox();
    /// What the relay has said, or libnats has found, in the background: that a subject is denied, above all.
    /// It lasts as long as the connection. This does not wait.
    Refusal complaint() const;

private:
    Relay() = default;
    Refusal open(const Address& address, const RelayAccess& access, const std::function<bool()>& isLeaving);
    Refusal reach(natsOptions* options, const std::function<bool()>& isLeaving);
    Refusal subscribe(const std::string& subject, const Receiver& receiver);

    StationKey key_;
    natsConnection* connection_ = nullptr;
    jsCtx* jetStream_ = nullptr;
    std::vector<natsSubscription*> subscriptions_;
};

} // namespace plenum
