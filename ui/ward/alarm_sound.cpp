#include "ui/ward/alarm_sound.hpp"

#include <canberra.h>

namespace plenum::ui {

AlarmSound::AlarmSound() : context_(nullptr, ca_context_destroy) {
    ca_context* made = nullptr;
    ca_context_create(&made);
    context_.reset(made);
}

bool AlarmSound::play() {
    // It must sound also where the desktop's sounds for events are turned off.
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-vararg)
    return context_ && ca_context_play(context_.get(), 0, CA_PROP_EVENT_ID, "alarm-clock-elapsed",
                                       CA_PROP_APPLICATION_NAME, "Plenum", CA_PROP_CANBERRA_ENABLE, "1",
                                       nullptr) == CA_SUCCESS;
}

} // namespace plenum::ui
