#include "core/session/monitor.hpp"

#include "core/base/text.hpp"

namespace plenum {

Refusal Monitor::pass(const Value& value) {
    const Type::Message& message = *at_->as<Type::Message>();
    if (!inhabits(value, message.sort)) {
        return Problem{"ill-typed-message", phrase("The value is not %1.", describeSort(message.sort))};
    }
    Values parts = unpacked(value, message.names.size());
    const auto exchange = [&] {
        for (std::size_t i = 0; i < parts.size(); ++i) {
            parts[i] = values_.set(message.names[i], std::move(parts[i]));
        }
    };
    exchange();
    if (message.constraint && Evaluator(values_).fails(message.constraint)) {
        exchange();
        return Problem{"ill-typed-message",
                       phrase("The value breaks `%1`.", exprText(message.constraint, 3))};
    }
    moveTo(message.next);
    return std::nullopt;
}

Refusal Monitor::follow(Label label) {
    const Branch* branch = findBranch(*at_->branches(), label);
    if (!branch || Evaluator(values_).fails(branch->guard)) {
        return Problem{"ill-typed-message", phrase("The label %1 is not possible here.", label)};
    }
    moveTo(branch->next);
    return std::nullopt;
}

void Monitor::moveTo(const Type* type) {
    for (;;) {
        if (const auto* secret = type->as<Type::Secret>()) {
            values_.set(secret->variable.name, {Hidden()});
            type = secret->next;
        } else if (const auto* jump = type->as<Type::Jump>()) {
            loop_ = jump->loop;
            auto assigned = assignedBy(jump->update, Evaluator(values_));
            values_.reset(jump->update.reset, loop_->parameters);
            for (auto& [name, value] : assigned) {
                values_.set(name, std::move(value));
            }
            type = loop_->body;
        } else {
            at_ = type;
            return;
        }
    }
}

} // namespace plenum
