#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace plenum {

/// Since the station started, by a clock that is never set.
using Uptime = std::chrono::milliseconds;

/// Whether another station is there, and when to ask it again.
class Presence {
public:
    /// Returns whether it has been restarted since it was last heard.
    bool hear(Uptime now, const std::string& life) {
        heardAt_ = now;
        awaitedSince_.reset();
        const bool isReborn = !life_.empty() && life_ != life;
        life_ = life;
        return isReborn;
    }

    /// Something has gone to it that it should answer.
    void await(Uptime now) { awaitedSince_ = awaitedSince_.value_or(now); }

    bool wasHeardSince(Uptime moment) const { return heardAt_ && *heardAt_ >= moment; }
    bool isOutOfReach(Uptime now) const { return awaitedSince_ && now - *awaitedSince_ > patience; }

    /// True when it is time to ask whether it is there, which the caller then does.
    bool takePing(Uptime now, bool isNeeded) {
        const Uptime pause = !isNeeded ? whenIdle : isOutOfReach(now - whenIdle) ? whenLongGone : whenNeeded;
        if ((pingedAt_ && now - *pingedAt_ < pause) || wasHeardSince(now - pause)) {
            return false;
        }
        pingedAt_ = now;
        await(now);
        return true;
    }

private:
    static constexpr Uptime patience{3000};
    static constexpr Uptime whenNeeded{1000};
    static constexpr Uptime whenLongGone{5000};
    static constexpr Uptime whenIdle{15000};

    std::string life_;
    std::optional<Uptime> heardAt_;
    std::optional<Uptime> pingedAt_;
    std::optional<Uptime> awaitedSince_;
};

} // namespace plenum
