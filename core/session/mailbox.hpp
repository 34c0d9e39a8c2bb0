#pragma once

#include "core/session/message.hpp"

#include <deque>
#include <map>

namespace plenum {

/// The FIFO queues of a session. A role with no say in a step may lag by rounds, so each queue is
/// kept in order of round, and a reader takes only what belongs to its own.
class Mailbox {
public:
    /// `message` holds `Message::Data`.
    void put(Message message);
    std::optional<Message> take(Channel channel, Round round);
    bool empty() const;

private:
    std::map<Channel, std::deque<Message>> queues_;
};

} // namespace plenum
