#include "ui/access/store_session.hpp"

#include "ui/access/bundled_workflows.hpp"
#include "ui/access/key_ring.hpp"
#include "ui/access/sample_ward.hpp"
#include "ui/forms/form.hpp"
#include "ui/widgets/text.hpp"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QWidget>

namespace plenum::ui {

StoreSession::StoreSession(const QString& folder, QString keyFile)
    : folder_(folder.isEmpty() ? qt(Store::usualPath()) : folder), keyFile_(std::move(keyFile)),
      founder_([this](const Founding& founding) { finishFounding(founding); }),
      prover_([this](const Attempt& attempt) {
          enterAs([attempt](Store& own) { return own.people().admit(attempt); });
      }),
      sampler_([this](const Refusal& refusal) { finishSample(refusal); }),
      sealer_([this](const Sealing& sealing) { finishSealing(sealing); }),
      upgrader_([this](const Upgrading& upgrading) { finishUpgrading(upgrading); }),
      warder_([this](const Upgrading& outcome) { finishWard(outcome); }) {
    idle_.setSingleShot(true);
    connect(&idle_, &QTimer::timeout, this, &StoreSession::lock);
    connect(&tick_, &QTimer::timeout, this, &StoreSession::timePassed);
    news_.setSingleShot(true);
    connect(&news_, &QTimer::timeout, this, [this] {
        // The longer that showing a change takes, the more of them are gathered into the next.
        QElapsedTimer taken;
        taken.start();
        noteChange();
        news_.setInterval(static_cast<int>(3 * taken.elapsed()));
    });
}

void StoreSession::open() {
    if (store_ || isSample_ || isFetchingKey_ || isUpgrading() || isMovingToWard()) {
        return;
    }
    const std::string folder = folder_.toStdString();
    wantedKey_ = Store::keyIdAt(folder);
    if (wantedKey_.empty() && !keyFile_.isEmpty()) {
        openWith(storeExists() ? StoreKey::fromFile(keyFile_.toStdString())
                               : StoreKey::fromFileOrNew(keyFile_.toStdString(), folder));
    } else if (!storeExists()) {
        become(State::Unfounded);
    } else if (wantedKey_.empty()) {
        beginOpening(std::nullopt);
    } else {
        isFetchingKey_ = true;
        findKey(wantedKey_, this, [this](const Result<StoreKey>& key) {
            isFetchingKey_ = false;
            openWith(key);
        });
    }
}

void StoreSession::restore() {
    upgrader_.run([folder = folder_.toStdString()] {
        const auto restored = Store::restore(folder);
        return Upgrading(std::nullopt, restored ? Refusal() : restored.problem());
    });
    become(State::Closed);
}

void StoreSession::findKey(const std::string& id, QObject* context, const KeyRing::Found& done) const {
    const auto named = StoreKey::fromFile(keyFile_.toStdString());
    if (named && named->id() == id) {
        done(named);
        return;
    }
    KeyRing::find(id, context, [done, named, isNamed = !keyFile_.isEmpty()](const Result<StoreKey>& kept) {
        done(kept || !isNamed ? kept
             : named          ? complaint(tr("The file given to --key-file holds another key."))
                              : named);
    });
}

void StoreSession::openWith(const Result<StoreKey>& key) {
    if (store_ || isSample_ || isUpgrading()) {
        return;
    }
    if (key && key->id() == wantedKey_) {
        wantedKey_.clear();
    }
    if (key) {
        beginOpening(*key);
    } else {
        finishOpening(key.problem());
    }
}

void StoreSession::beginOpening(const std::optional<StoreKey>& key) {
    const std::string folder = folder_.toStdString();
    if (!Store::needsUpgrade(folder)) {
        finishOpening(Store::open(folder, Store::Use::Work, {}, key));
        return;
    }
    upgrader_.run([folder, key] {
        const auto upgraded = Store::open(folder, Store::Use::Work, {}, key, bundledDrafts);
        return Upgrading(key, upgraded ? Refusal() : upgraded.problem());
    });
    become(State::Closed);
}

void StoreSession::finishUpgrading(const Upgrading& upgrading) {
    if (const auto& [key, refusal] = upgrading; refusal) {
        finishOpening(*refusal);
    } else if (key) {
        beginOpening(key);
    } else {
        open();
    }
}

void StoreSession::finishOpening(Result<std::unique_ptr<Store>> opened) {
    auto people = opened ? (*opened)->people().all() : opened.problem();
    if (const Refusal refusal = people ? takeStore(std::move(*opened)) : people.problem()) {
        failure_ = *refusal;
        become(State::Failed);
        return;
    }
    startWorkers();
    become(people->empty() ? State::Unfounded : State::Locked);
    noteChange();
}

Refusal StoreSession::takeStore(std::unique_ptr<Store> opened) {
    auto reader = Store::open(opened->path(), Store::Use::Read, {}, opened->key());
    if (!reader) {
        store_.reset();
        return reader.problem();
    }
    clerksStore_ = std::move(opened);
    store_ = std::move(*reader);
    store_->context().passNote = [this](const std::string& text) {
        post([text](Store& own) { return keepNoteOfUse(own.context(), text); }, this, [](const Refusal&) {});
    };
    return std::nullopt;
}

void StoreSession::startWorkers() {
    tick_.start(std::chrono::seconds(20));
    backups_ = std::make_unique<BackupKeeper>(*store_, [this](const Refusal&) { gatherNews(); });
    clerk_ = std::make_unique<Clerk>(*clerksStore_,
                                     [this] { QMetaObject::invokeMethod(this, &StoreSession::gatherNews); });
}

void StoreSession::stopWorkers() {
    clerk_.reset();
    backups_.reset();
}

void StoreSession::seal(const StoreKey& key) {
    lock();
    stopWorkers();
    sealer_.run([key, job = clerksStore_->sealing(key, person_.name)] { return Sealing(key, job()); });
    become(State::Closed);
}

void StoreSession::finishSealing(const Sealing& sealing) {
    store_->afterSealing(sealing.first);
    clerksStore_->afterSealing(sealing.first);
    startWorkers();
    become(State::Locked);
    backups_->backUpNow();
    if (sealing.second) {
        Q_EMIT refused(qt(sealing.second->text()));
    }
}

void StoreSession::gatherNews() {
    if (!news_.isActive()) {
        news_.start();
    }
}

void StoreSession::enterSample() {
    if (isUpgrading()) {
        return;
    }
    if (sample_) {
        finishSample(std::nullopt);
        return;
    }
    sampleFolder_ = std::make_shared<QTemporaryDir>();
    sampler_.run([folder = sampleFolder_]() -> Refusal {
        return folder->isValid() ? makeSampleWard(folder->path().toStdString(), systemTime())
                                 : complaint(folder->errorString());
    });
}

void StoreSession::finishSample(const Refusal& refusal) {
    if (!sample_) {
        auto opened = refusal ? *refusal : Store::open(sampleFolder_->path().toStdString());
        if (!opened) {
            Q_EMIT refused(qt(opened.problem().text()));
            return;
        }
        sample_ = std::move(*opened);
    }
    lock();
    isSample_ = true;
    tick_.start(std::chrono::seconds(20));
    become(State::Locked);
    signIn(sampleWardNurse, sampleWardPhrase);
}

void StoreSession::leaveSample() {
    if (isBusy()) {
        return;
    }
    lock();
    isSample_ = false;
    person_ = {};
    if (!store_ && !storeExists()) {
        become(State::Unfounded);
    } else if (const auto people = store_ ? store_->people().all() : failure_; people) {
        become(people->empty() ? State::Unfounded : State::Locked);
    } else {
        become(State::Failed);
    }
}

void StoreSession::found(const SetUp& setUp) {
    stopWorkers();
    // A store that commands have made may hold many cases.
    const auto seal = store_ && setUp.key ? store_->sealing(*setUp.key, setUp.founder.name) : nullptr;
    founder_.run([setUp, seal] {
        Founding founding{setUp, Passphrase::make(setUp.passphrase, setUp.founder.name)};
        if (founding.passphrase) {
            founding.unsealed = seal ? seal() : std::nullopt;
            founding.workflows = setUp.addsIllustrations ? bundledWorkflows() : std::vector<FrozenWorkflow>();
        }
        return founding;
    });
}

void StoreSession::finishFounding(const Founding& founding) {
    const SetUp& setUp = founding.setUp;
    Refusal refusal = founding.passphrase ? founding.unsealed : founding.passphrase.problem();
    if (store_ && setUp.key) {
        store_->afterSealing(*setUp.key);
        clerksStore_->afterSealing(*setUp.key);
    } else if (!store_ && !refusal) {
        auto made = Store::open(folder_.toStdString(), Store::Use::Work, {}, setUp.key);
        refusal = made ? takeStore(std::move(*made)) : made.problem();
    }
    if (store_) {
        startWorkers();
    }
    if (refusal) {
        enter(*refusal);
        return;
    }
    enterAs(
        [founding](Store& own) -> Result<Actor> {
            const std::string& place = founding.setUp.backupPlace;
            if (auto unplaced =
                    place.empty() ? std::nullopt : own.keepBackupsIn(People::systemUser(), place)) {
                return *unplaced;
            }
            return own.found(founding.setUp.founder, *founding.passphrase, founding.workflows);
        },
        [this] { backups_->backUpNow(); });
}

void StoreSession::signIn(const QString& name, const QString& passphrase) {
    prove([text = name.toStdString()](People& people) { return people.attempt(text); }, passphrase);
}

void StoreSession::signInAtDirectory(const QString& login, const QString& password) {
    prove([text = login.toStdString()](People& people) { return people.attemptAtDirectory(text); }, password);
}

void StoreSession::prove(const std::function<Result<Attempt>(People&)>& begin, const QString& passphrase) {
    const auto attempt = std::make_shared<std::optional<Attempt>>();
    post([begin, attempt](Store& own) { return keepIn(*attempt, begin(own.people())); }, this,
         [this, attempt, text = passphrase.toStdString()](const Refusal& refusal) {
             if (refusal) {
                 enter(*refusal);
                 return;
             }
             prover_.run([begun = **attempt, text]() mutable {
                 begun.prove(text);
                 return begun;
             });
         });
}

void StoreSession::enterAs(const std::function<Result<Actor>(Store&)>& identify,
                           const std::function<void()>& then) {
    const auto actor = std::make_shared<std::optional<Actor>>();
    post([identify, actor](Store& own) { return keepIn(*actor, identify(own)); }, this,
         [this, actor, then](const Refusal& refusal) {
             enter(refusal ? Result<Actor>(*refusal) : **actor);
             if (!refusal && then) {
                 then();
             }
         });
}

void StoreSession::enter(const Result<Actor>& actor) {
    const auto person = actor ? store().people().behind(*actor) : actor.problem();
    if (!person) {
        Q_EMIT refused(qt(person.problem().text()));
        return;
    }
    actor_ = *actor;
    person_ = *person;
    lastTouch_ = QDateTime::currentDateTimeUtc();
    setIdleLimit(store().people().idleLimit());
    QCoreApplication::instance()->installEventFilter(this);
    become(State::SignedIn);
}

void StoreSession::lock() {
    if (state_ != State::SignedIn) {
        return;
    }
    QCoreApplication::instance()->removeEventFilter(this);
    idle_.stop();
    while (QWidget* popup = QApplication::activePopupWidget()) {
        popup->hide();
    }
    QClipboard* clipboard = QApplication::clipboard();
    // Whoever owns them: a clipboard manager takes over what was copied here.
    clipboard->clear();
    clipboard->clear(QClipboard::Selection);
    Q_EMIT locking();
    become(State::Locked);
    actor_.reset();
}

void StoreSession::noteChange() {
    if (state_ == State::SignedIn) {
        const auto person = store().people().behind(*actor_);
        if (person) {
            person_ = *person;
        } else {
            lock();
        }
    }
    if (state_ == State::Unfounded && store_ && !store_->people().behind(People::systemUser()) && !isBusy()) {
        become(State::Locked);
    }
    Q_EMIT changed();
}

void StoreSession::become(State state) {
    state_ = state;
    Q_EMIT stateChanged();
}

bool StoreSession::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    const bool isTouch = type == QEvent::KeyPress || type == QEvent::MouseButtonPress ||
                         type == QEvent::Wheel || type == QEvent::TouchBegin || type == QEvent::InputMethod;
    if (!isTouch && type != QEvent::Timer) {
        return false;
    }
    const QDateTime now = QDateTime::currentDateTimeUtc();
    // A dialog would keep the menu's shortcut from being heard.
    const bool isLockKey = type == QEvent::KeyPress &&
                           static_cast<QKeyEvent*>(event)->keyCombination() == (Qt::CTRL | Qt::Key_L);
    if (isLockKey || lastTouch_.msecsTo(now) > idle_.interval()) {
        QMetaObject::invokeMethod(this, &StoreSession::lock, Qt::QueuedConnection);
        return isTouch;
    }
    if (isTouch) {
        lastTouch_ = now;
        idle_.start();
    }
    return false;
}

} // namespace plenum::ui
