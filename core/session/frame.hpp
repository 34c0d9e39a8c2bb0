#pragma once

#include "core/process/process.hpp"
#include "core/session/loop_state.hpp"

namespace plenum {

/// The variables and definitions that a running process can see. A copy shares them, and a change
/// is made in place only where no copy could notice, so a loop runs in constant memory and a step
/// of a large table touches only the state that it changes.
class Frames final : public Environment {
    struct Frame;

public:
    /// A moment in the life of a loop.
    struct Mark {
        std::weak_ptr<const Frame> frame;
        std::uint64_t calls = 0;
    };

    const Value& valueOf(Name name) const override;

    void bind(Name name, Value value);
    /// Makes the definitions of `group` callable, with the variables as they are now.
    void define(const Definition* group);
    /// Leaves the caller's variables for the callee's. State in neither `reset` nor `changes` keeps the value
    /// that its name has for the caller.
    void call(const Definition& callee, const ResetSet* reset, std::vector<std::pair<Name, Value>> changes,
              Values arguments);

    /// The definition whose body is running, if any.
    const Definition* running() const;

    Mark mark() const;
    /// Every variable that may differ from what it was at `mark`, if the loop has since come round once.
    /// Otherwise null: any may.
    const std::vector<Name>* changedSince(const Mark& mark) const;

private:
    struct Frame {
        std::shared_ptr<Frame> outer = {};
        /// Set on the frame that a `def` leaves, which holds no values.
        const Definition* group = nullptr;
        /// Set on the frame of a call, which holds the callee's state and parameters.
        const Definition* callee = nullptr;
        LoopState values = {};
        /// How often a call has used it, and what the last one changed.
        std::uint64_t calls = 0;
        std::vector<Name> changed = {};
    };

    static std::shared_ptr<Frame> push(std::shared_ptr<Frame> outer);
    bool reuseCallFrame(const Definition& callee);

    std::shared_ptr<Frame> top_;
};

} // namespace plenum
