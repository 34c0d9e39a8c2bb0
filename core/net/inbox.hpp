#pragma once

#include "core/net/excerpt.hpp"
#include "core/post/letter.hpp"
#include "core/store/store.hpp"

namespace plenum {

/// Checks and proves the matrix of an invitation. It is refused unless that is the workflow that the starter
/// named. It is slow, and any thread may call it.
Result<FrozenWorkflow> vet(const Invitation& invitation);

/// Takes letters from other stations into the store. Each is one transaction with all that it causes,
/// and one that is refused changes nothing.
class Inbox {
public:
    explicit Inbox(Store& store) : store_(store) {}

    /// Refuses an invitation that could not be joined whatever its workflow is.
    Refusal screen(const Invitation& invitation, const StationKey& sender);
    /// The workflow, if this store has made or vetted it before, and doubts nothing of it.
    std::optional<FrozenWorkflow> knownWorkflow(const Invitation& invitation);
    Refusal join(const Invitation& invitation, const FrozenWorkflow& workflow, const SentLetter& letter);
    /// Begins anew, and halted, a case that this station lacks and `peer` has halted.
    Refusal rejoin(const Invitation& invitation, const FrozenWorkflow& workflow, const StationKey& peer,
                   const std::string& reason);

    /// `letter` is the next one on `link`.
    Refusal take(const PeerLink& link, const SentLetter& letter);

    /// Stops a case of which a station has lost part. `heard` is set if the link's peer said so first.
    Refusal halt(const PeerLink& link, const std::string& reason, bool heard);
    std::string reasonForHalt(const PeerLink& link);
    /// Adds to a halted case what it lacks of an excerpt from the link's peer.
    Refusal recover(const PeerLink& link, const Excerpt& excerpt);

private:
    /// Within a change.
    Result<std::shared_ptr<StoredCase>> begin(const Invitation& invitation, const FrozenWorkflow& workflow,
                                              const StationKey& sender);
    Refusal halt(StoredCase& stored, const std::string& reason, const StationKey& heardFrom);

    Store& store_;
};

} // namespace plenum
