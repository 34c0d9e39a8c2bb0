#pragma once

#include <memory>

struct ca_context;

namespace plenum::ui {

/// The desktop's sound for an alarm.
class AlarmSound {
public:
    AlarmSound();

    /// Returns at once. False if this computer cannot play it.
    bool play();

private:
    std::unique_ptr<ca_context, int (*)(ca_context*)> context_;
};

} // namespace plenum::ui
