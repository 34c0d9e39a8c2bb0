#pragma once

#include <QFutureWatcher>
#include <QPromise>
#include <QThreadPool>

#include <functional>
#include <memory>

namespace plenum::ui {

/// Runs one job at a time off the interface thread. Of the jobs asked for meanwhile only the last is
/// kept, and a result is delivered only if nothing newer has been asked for.
template <class Outcome>
class Background {
public:
    explicit Background(std::function<void(const Outcome&)> deliver) {
        QObject::connect(&watcher_, &QFutureWatcherBase::finished, &watcher_,
                         [this, deliver = std::move(deliver)] {
                             busy_ = false;
                             if (waiting_) {
                                 run(std::exchange(waiting_, nullptr));
                             } else if (watcher_.future().resultCount() > 0) {
                                 deliver(*watcher_.result());
                             }
                         });
    }

    /// `job` must own all that it reads.
    void run(std::function<Outcome()> job) {
        if (std::exchange(busy_, true)) {
            waiting_ = std::move(job);
            return;
        }
        const auto promise = std::make_shared<QPromise<std::shared_ptr<Outcome>>>();
        watcher_.setFuture(promise->future());
        promise->start();
        QThreadPool::globalInstance()->start([promise, job = std::move(job)] {
            promise->addResult(std::make_shared<Outcome>(job()));
            promise->finish();
        });
    }

    bool isBusy() const { return busy_; }

private:
    QFutureWatcher<std::shared_ptr<Outcome>> watcher_;
    std::function<Outcome()> waiting_;
    bool busy_ = false;
};

} // namespace plenum::ui
