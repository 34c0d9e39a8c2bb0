#include "core/session/mailbox.hpp"

#include <algorithm>

namespace plenum {

void Mailbox::put(Message message) {
    auto& queue = queues_[message.as<Message::Data>()->channel];
    if (queue.empty() || queue.back().round <= message.round) {
        queue.push_back(std::move(message));
    } else {
        const auto later = std::ranges::upper_bound(queue, message.round, {}, &Message::round);
        queue.insert(later, std::move(message));
    }
}

std::optional<Message> Mailbox::take(Channel channel, Round round) {
    auto& queue = queues_[channel];
    const auto first = !queue.empty() && queue.front().round == round
                           ? queue.begin()
                           : std::ranges::lower_bound(queue, round, {}, &Message::round);
    if (first == queue.end() || first->round != round) {
        return std::nullopt;
    }
    Message message = std::move(*first);
    queue.erase(first);
    return message;
}

bool Mailbox::empty() const {
    return std::ranges::all_of(queues_, [](const auto& queue) { return queue.second.empty(); });
}

} // namespace plenum
