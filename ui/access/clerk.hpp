#pragma once

#include "core/service/service.hpp"

#include <QThread>

namespace plenum::ui {

/// Does all the writing to a store, in order, and runs its `Service`, on a thread of its own. Nobody else may
/// use that store.
class Clerk {
public:
    using Job = std::function<void(Store&, Service&)>;

    /// `changed` is called on the clerk's thread.
    Clerk(Store& store, const std::function<void()>& changed);
    Clerk(const Clerk&) = delete;
    Clerk& operator=(const Clerk&) = delete;
    /// Finishes the jobs that it has been given.
    ~Clerk();

    void post(Job job);
    Service::Status status() const;

private:
    void noteStatus();

    Store& store_;
    std::unique_ptr<Service> service_;
    QThread thread_;
    QObject desk_;
    mutable std::mutex mutex_;
    Service::Status status_;
};

/// For a job that has a value to hand back: puts that in its place, or returns the problem.
template <class T>
Refusal keepIn(std::optional<T>& place, Result<T> result) {
    if (!result) {
        return result.problem();
    }
    place.emplace(std::move(*result));
    return std::nullopt;
}

} // namespace plenum::ui
