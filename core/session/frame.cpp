#include "core/session/frame.hpp"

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
        if (const auto found = frame->values.find(name); found != frame->values.end()) {
            return found->second;
        }
    }
    throw std::logic_error("a checked program reads the unbound name " + name.text());
}

void Frames::bind(Name name, Value value) {
    if (top_.use_count() != 1 || top_->group || top_->callee) {
        top_ = push(std::move(top_));
    }
    top_->values.insert_or_assign(name, std::move(value));
}

void Frames::define(const Definition* group) {
    top_ = push(std::move(top_));
    top_->group = group;
}

bool Frames::reuseCallFrame(const Definition& callee) {
    if (top_.use_count() != 1) {
        return false;
    }
    if (top_->callee || top_->group) {
        return top_->callee == &callee;
    }
    if (top_->outer.use_count() != 1 || top_->outer->callee != &callee) {
        return false;
    }
    for (auto& [name, value] : top_->values) {
        if (callee.state.find(name)) {
            top_->outer->values.insert_or_assign(name, std::move(value));
        }
    }
    top_ = std::shared_ptr(std::move(top_->outer));
    return true;
}

void Frames::call(const Definition& callee, std::vector<std::pair<Name, Value>> changes, Values arguments) {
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
    for (auto& [name, value] : changes) {
        frame->values.insert_or_assign(name, std::move(value));
    }
    for (std::size_t i = 0; frame != top_ && i < callee.state.size(); ++i) {
        if (const Name name = callee.state[i].name; !frame->values.contains(name)) {
            frame->values.emplace(name, valueOf(name));
        }
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        frame->values.insert_or_assign(callee.parameters[i].name, std::move(arguments[i]));
    }
    top_ = std::move(frame);
}

const Definition* Frames::running() const {
    const Frame* frame = top_.get();
    while (frame && !frame->callee) {
        frame = frame->outer.get();
    }
    return frame ? frame->callee : nullptr;
}

} // namespace plenum
