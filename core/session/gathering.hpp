#pragma once

#include "core/session/endpoint.hpp"

namespace plenum {

/// The endpoints and the conductor of one case, all in memory, with messages delivered at once and
/// in order. The same seed and decisions rebuild the same state.
class Gathering {
public:
    /// `programs` has one checked process per role.
    Gathering(const Protocol& protocol, const std::vector<std::shared_ptr<const TypedProgram>>& programs,
              std::uint64_t seed);

    /// A refused decision changes nothing.
    Refusal decide(RoleId role, const Decision& decision);

    const Seat& seat(RoleId role) const { return endpoints_[role.index()].seat(); }
    /// Every message so far, in order of delivery.
    const std::vector<Message>& messages() const { return messages_; }
    /// Why the case cannot go on: only a hand-written role can cause this.
    const Refusal& fault() const { return fault_; }

private:
    void take(Result<Effects> effects);
    void deliver();

    std::vector<Endpoint> endpoints_;
    Conductor conductor_;
    std::vector<Message> messages_;
    std::size_t delivered_ = 0;
    Refusal fault_;
};

} // namespace plenum
