// How the window writes to its store, and moves it to a ward.

#include "ui/access/store_session.hpp"
#include "ui/widgets/dialog.hpp"
#include "ui/widgets/text.hpp"

#include <QPointer>

namespace plenum::ui {

void StoreSession::postJob(std::function<Refusal(Store&, Service&)> job, QObject* context, Done done) {
    ++posted_;
    clerk_->post([this, job = std::move(job), asker = QPointer(context),
                  done = std::move(done)](Store& own, Service& service) {
        QMetaObject::invokeMethod(this, [this, asker, done, refusal = job(own, service)] {
            --posted_;
            if (asker) {
                done(refusal);
            }
        });
    });
}

void StoreSession::post(std::function<Refusal(Store&)> work, QObject* context, Done done) {
    if (isSample_ || !clerk_) {
        done(work(isSample_ ? *sample_ : *clerksStore_));
    } else {
        postJob([work = std::move(work)](Store& own, Service&) { return work(own); }, context,
                std::move(done));
    }
}

void StoreSession::perform(Command command, QObject* context, Done done) {
    post([command = std::move(command), by = actor()](Store& own) { return command(own, by); }, this,
         [this, asker = QPointer(context), done = std::move(done)](const Refusal& refusal) {
             if (asker) {
                 done(refusal);
             }
             noteChange();
         });
}

void StoreSession::perform(Command command, Dialog* dialog) {
    dialog->waitForOutcome();
    perform(std::move(command), dialog, [dialog](const Refusal& refusal) { dialog->closeUnless(refusal); });
}

void StoreSession::restartService() {
    if (clerk_ && !isSample_) {
        postJob(
            [](Store&, Service& service) {
                service.restart();
                return Refusal();
            },
            this, [this](const Refusal&) { noteChange(); });
    }
}

void StoreSession::askForDeliveries(const Charter& charter, QObject* context,
                                    std::function<void(const CaseDeliveries&)> done) {
    if (!charter.isShared() || !clerk_ || isSample_) {
        done({});
        return;
    }
    const auto found = std::make_shared<CaseDeliveries>();
    postJob(
        [charter, found](Store&, Service& service) {
            *found = service.deliveries(charter);
            return Refusal();
        },
        context, [found, done = std::move(done)](const Refusal&) { done(*found); });
}

void StoreSession::makeWard(const Membership& own) {
    lock();
    stopWorkers();
    warder_.run([own, folder = store_->path(), key = store_->key(), by = person_.name] {
        const auto store = Store::open(folder, Store::Use::Read, {}, key);
        return Upgrading(key, store ? (*store)->makeWard(own, by) : store.problem());
    });
    become(State::Closed);
}

void StoreSession::joinWard(const Membership& own, const StoreKey& key) {
    warder_.run([own, key, folder = folder_.toStdString()] {
        const auto store = Store::join(folder, key, own);
        return Upgrading(key, store ? Refusal() : store.problem());
    });
    become(State::Closed);
}

void StoreSession::finishWard(const Upgrading& outcome) {
    const auto& [key, refusal] = outcome;
    if (store_) {
        // The sending may have been cut short, and the store be a workstation all the same.
        const Refusal unread = clerksStore_->beginKeeping();
        finishOpening(unread ? Result<std::unique_ptr<Store>>(*unread) : std::move(clerksStore_));
    } else if (refusal) {
        become(State::Unfounded);
    } else {
        beginOpening(key);
    }
    if (refusal) {
        Q_EMIT refused(qt(refusal->text()));
    }
}

} // namespace plenum::ui
