#include "ui/access/clerk.hpp"

namespace plenum::ui {

Clerk::Clerk(Store& store, const std::function<void()>& changed) : store_(store) {
    if (Workstation* ward = store_.ward()) {
        ward->giveUpEarly();
    }
    desk_.moveToThread(&thread_);
    thread_.start();
    QMetaObject::invokeMethod(&desk_, [this, changed] {
        const auto tell = [this, changed] {
            noteStatus();
            changed();
        };
        service_ =
            std::make_unique<Service>(store_, Station::Listener{tell}, Service::Duties::LettersAndRecords);
        noteStatus();
    });
}

Clerk::~Clerk() {
    QMetaObject::invokeMethod(&desk_, [this] {
        service_.reset();
        thread_.quit();
    });
    thread_.wait();
}

void Clerk::post(Job job) {
    QMetaObject::invokeMethod(&desk_, [this, job = std::move(job)] {
        job(store_, *service_);
        noteStatus();
    });
}

void Clerk::noteStatus() {
    const std::scoped_lock turn(mutex_);
    status_ = service_ ? service_->status() : status_;
}

Service::Status Clerk::status() const {

    const std::scoped_lock turn(mutex_);
    return status_;
}

} // namespace plenum::ui
