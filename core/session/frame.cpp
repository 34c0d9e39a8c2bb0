#include "core/session/frame.hpp"

#include <algorithm>
#include <stdexcept>

namespace plenum {

std::shared_ptr<Frames::Frame> Frames::push(std::shared_ptr<Frame> outer) {
    // Frames are released in a loop: a long run of definitions makes a chain too long to recurse down.
    const auto release = [](Frame* frame) {
        std::shared_ptr<Frame> next = std::move(std::unique_ptr<Frame>(frame)->outer);
        while (next.use_count() == 1) {
            next = std::shared_ptr(std::move(next->outer));
        }
    };
    return {new Frame{std::move(outer)}, release};
}

const Value& Frames::valueOf(Name name) const {
    for (const Frame* frame = top_.get(); frame; frame = frame->outer.get()) {
        if (const Value* value = frame->values.find(name)) {
            return *value;
        }
    }
    throw std::logic_error("a checked program reads the unbound name " + name.text());
}

void Frames::bind(Name name, Value value) {
    if (top_.use_count() != 1 || top_->group || top_->callee) {
        top_ = push(std::move(top_));
    }
    top_->values.set(name, std::move(value));
}

void Frames::define(const Definition* group) {
    top_ = push(std::move(top_));
    top_->group = group;
}

bool Frames::reuseCallFrame(const Definition& callee) {
    if (top_.use_count() != 1) {
        return false;
    }
    const bool hasBindings = !top_->callee && !top_->group;
    const std::shared_ptr<Frame>& frame = hasBindings ? top_->outer : top_;
    if (frame.use_count() != 1 || frame->callee != &callee) {
        return false;
    }
    frame->changed.clear();
    if (hasBindings) {
        for (auto& [name, value] : top_->values) {
            if (callee.state.find(name)) {
                frame->values.set(name, std::move(value));
                frame->changed.push_back(name);
            }
        }
        top_ = std::shared_ptr(std::move(top_->outer));
    }
    return true;
}

void Frames::call(const Definition& callee, const ResetSet* reset,
                  std::vector<std::pair<Name, Value>> changes, Values arguments) {
    std::shared_ptr<Frame> frame;
    if (reuseCallFrame(callee)) {
        frame = top_;
    } else {
        const std::shared_ptr<Frame>* home = &top_;
        while ((*home)->group != callee.group) {
            home = &(*home)->outer;
        }
        frame = push(*home);
        frame->callee = &callee;
    }
    ++frame->calls;
    std::ranges::copy(frame->values.reset(reset, callee.state), std::back_inserter(frame->changed));
    const auto set = [&](Name name, Value& value) {
        frame->values.set(name, std::move(value));
        frame->changed.push_back(name);
    };
    for (auto& [name, value] : changes) {
        set(name, value);
    }
    for (std::size_t i = 0; frame != top_ && i < callee.state.size(); ++i) {
        if (const Name name = callee.state[i].name; !frame->values.find(name)) {
            frame->values.set(name, valueOf(name));
        }
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        set(callee.parameters[i].name, arguments[i]);
    }
    top_ = std::move(frame);
}

Frames::Mark Frames::mark() const {
    return top_ && top_->callee ? Mark{top_, top_->calls} : Mark();
}

const std::vector<Name>* Frames::changedSince(const Mark& mark) const {
    return top_ && mark.frame.lock() == top_ && top_->calls == mark.calls + 1 ? &top_->changed : nullptr;
}

const Definition* Frames::running() const {
    const Frame* frame = top_.get();
    while (frame && !frame->callee) {
        frame = frame->outer.get();
    }
    return frame ? frame->callee : nullptr;
}

} // namespace plenum
