#include "core/session/endpoint.hpp"

#include "core/base/text.hpp"

namespace plenum {

Endpoint::Endpoint(std::shared_ptr<const TypedProgram> program, const Protocol& protocol, RoleId role,
                   std::uint64_t seed)
    : session_(std::make_shared<Session>()), interpreter_(std::move(program), {.seed = seed}, session_) {
    session_->seats.emplace_back(protocol, role, session_->mailbox, session_->outbox, true);
}

Effects Endpoint::start() {
    return settle();
}

Result<Effects> Endpoint::decide(const Decision& decision) {
    if (auto refusal = interpreter_.decide(*session_, seat().role(), decision)) {
        return *refusal;
    }
    return settle();
}

Result<Effects> Endpoint::receive(const Message& message) {
    if (message.to != seat().role()) {
        return Problem{"bad-message", phrase("This message is for another role.")};
    }
    if (auto refusal = session_->seats[0].hear(message)) {
        return *refusal;
    }
    if (message.as<Message::Vote>() || message.as<Message::Reason>()) {
        return Effects(); // no process waits for these
    }
    const auto place = [this] { return std::pair(seat().round(), seat().record().entries.size()); };
    const auto before = place();
    interpreter_.wake(*session_);
    Effects effects = settle();
    if (!effects.dropped.empty() && effects.messages.empty() && place() == before) {
        return effects.dropped[0];
    }
    return effects;
}

std::optional<RoleSnapshot> Endpoint::snapshot() const {
    const Thread* thread = interpreter_.restingThread();
    auto snapshot = thread ? seat().snapshot() : std::nullopt;
    if (snapshot) {
        for (const Parameter& parameter : thread->frames.running()->state) {
            snapshot->held.emplace_back(parameter.name, thread->frames.valueOf(parameter.name));
        }
    }
    return snapshot;
}

void Endpoint::resume(RoleSnapshot snapshot) {
    Frames& frames = interpreter_.restingThread()->frames;
    const Definition& loop = *frames.running();
    frames.call(loop, nullptr, std::move(snapshot.held), {frames.valueOf(loop.parameters[0].name)});
    session_->seats[0].resume(std::move(snapshot));
    interpreter_.wake(*session_);
    settle();
}

Effects Endpoint::settle() {
    constexpr std::uint64_t mostSteps = 1'000'000;
    if (!endless_ && interpreter_.run(mostSteps) == mostSteps) {
        endless_ = Problem{"endless-process",
                           phrase("Role %1 made %2 steps without waiting.", seat().role(), mostSteps),
                           phrase("Look for a loop in its process that does not use the session.")};
    }
    return std::exchange(session_->outbox, {});
}

} // namespace plenum
