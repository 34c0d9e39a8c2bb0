#include "core/session/gathering.hpp"

#include "core/base/text.hpp"

namespace plenum {

Gathering::Gathering(const Protocol& protocol,
                     const std::vector<std::shared_ptr<const TypedProgram>>& programs, std::uint64_t seed)
    : conductor_(protocol, seed) {
    endpoints_.reserve(programs.size());
    for (const RoleId role : rolesUpTo(protocol.roles())) {
        take(
            endpoints_.emplace_back(programs[role.index()], protocol, role, seed + role.index() + 1).start());
    }
    deliver();
}

Refusal Gathering::decide(RoleId role, const Decision& decision) {
    auto effects = fault_ ? *fault_ : endpoints_[role.index()].decide(decision);
    if (!effects) {
        return effects.problem();
    }
    take(std::move(effects));
    deliver();
    return std::nullopt;
}

void Gathering::take(Result<Effects> effects) {
    if (!effects || !effects->dropped.empty()) {
        fault_ = effects ? effects->dropped[0] : effects.problem();
        return;
    }
    std::ranges::move(effects->messages, std::back_inserter(messages_));
}

void Gathering::deliver() {
    constexpr std::size_t mostMessages = 200'000;
    for (const std::size_t first = delivered_; delivered_ < messages_.size() && !fault_; ++delivered_) {
        const Message& message = messages_[delivered_];
        take(message.to ? endpoints_[message.to.index()].receive(message) : conductor_.receive(message));
        if (delivered_ - first == mostMessages) {
            fault_ = {"endless-process",
                      "The hand-written roles keep agreeing on steps with no person's answer.",
                      "Let them accept only steps that move the case on."};
        }
    }
    for (const Endpoint& endpoint : endpoints_) {
        fault_ = fault_ ? fault_ : endpoint.fault();
    }
}

} // namespace plenum
