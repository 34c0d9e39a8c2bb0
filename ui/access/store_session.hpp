#pragma once

#include "ui/access/backup_keeper.hpp"
#include "ui/access/clerk.hpp"
#include "ui/widgets/background.hpp"

#include <QDateTime>
#include <QTemporaryDir>
#include <QTimer>

namespace plenum::ui {

class Dialog;

/// The window's store and station, and who is signed in to it. It locks when nobody has touched the window
/// for a while.
class StoreSession : public QObject {
    Q_OBJECT

public:
    /// It is Closed also while its key is being fetched, and while it is being upgraded or sealed.
    enum class State : std::uint8_t { Closed, Failed, Unfounded, Locked, SignedIn };

    /// With no folder, it is the user's own store. With no key file, a sealed store's key is looked for in
    /// the `KeyRing`.
    explicit StoreSession(const QString& folder, QString keyFile = {});
    ~StoreSession() override { stopWorkers(); }

    QString folder() const { return folder_; }
    QString keyFile() const { return keyFile_; }
    /// In the key file, or if the key has been replaced since, in the `KeyRing`.
    void findKey(const std::string& id, QObject* context,
                 const std::function<void(const Result<StoreKey>&)>& done) const;
    bool storeExists() const { return Store::existsAt(folder_.toStdString()); }
    /// Opens the store, unless it is open. One that is not there is made only by `found`, so that it is never
    /// left unsealed by default.
    void open();
    /// For a store that has Failed, and has a backup on offer.
    void restore();
    /// The same with a key that someone has given.
    void openWith(const Result<StoreKey>& key);
    State state() const { return state_; }
    /// It has Failed for want of its key.
    bool needsKey() const { return state_ == State::Failed && !wantedKey_.empty(); }
    /// Why the state is Failed.
    const Problem& failure() const { return failure_; }
    /// It has a key already, or will be made with one.
    bool isSealed() const { return store_ && store_->key(); }
    /// From Locked on. It is for reading: all that writes goes through `perform`.
    Store& store() const { return isSample_ ? *sample_ : *store_; }

    /// The real one, even while the sample ward is shown. Null unless it is open.
    Store* ownStore() const { return sealer_.isBusy() || isMovingToWard() ? nullptr : store_.get(); }

    using Command = std::function<Refusal(Store&, const Actor&)>;
    using Done = std::function<void(const Refusal&)>;
    /// Has something written in the name of whoever is signed in, and then calls `done` if `context` is still
    /// there. It runs on another thread, so it must own all that it reads.
    void perform(Command command, QObject* context, Done done);
    /// The dialog waits meanwhile, and closes unless that is refused.
    void perform(Command command, Dialog* dialog);
    /// For what needs no sign-in and changes nothing that is shown, such as a draft.
    void post(std::function<Refusal(Store&)> work, QObject* context, Done done);

    /// The station and the sending of records work whether or not anyone is signed in.
    Service::Status status() const { return clerk_ && !isSample_ ? clerk_->status() : Service::Status(); }
    using CaseDeliveries = std::vector<Exchange::Delivery>;
    /// Asks the clerk how a shared case stands with its other stations.
    void askForDeliveries(const Charter& charter, QObject* context,
                          std::function<void(const CaseDeliveries&)> done);
    bool isSaving() const { return posted_ > 0; }
    bool sendsRecords() const { return RecordServer::of(store()).has_value(); }
    /// Null in the sample ward.
    BackupKeeper* backups() const { return isSample_ ? nullptr : backups_.get(); }
    /// For when the set-up of the station or the patient record has changed.
    void restartService();
    /// Both lock, work off the interface thread, and end as `seal` does. Joining is for a folder with no
    /// store.
    void makeWard(const Membership& own);
    void joinWard(const Membership& own, const StoreKey& key);
    /// Locks, and seals the store under a new key off the interface thread. It ends in `stateChanged`, and
    /// then perhaps `refused`.
    void seal(const StoreKey& key);

    /// While signed in.
    const Actor& actor() const { return *actor_; }
    const Person& person() const { return person_; }

    struct SetUp {
        Person founder;
        std::string passphrase;
        /// With one, the store is sealed.
        std::optional<StoreKey> key;
        /// Empty for the store's own folder.
        std::string backupPlace;
        bool addsIllustrations;
    };

    /// These end in `stateChanged` or `refused`.
    void found(const SetUp& setUp);
    void signIn(const QString& name, const QString& passphrase);
    void signInAtDirectory(const QString& login, const QString& password);
    /// Puts a temporary store of artificial patients in the place of the real one, whose station goes on. It
    /// ends as those do.
    void enterSample();
    void leaveSample();
    bool isSample() const { return isSample_; }
    bool isBusy() const {
        return founder_.isBusy() || prover_.isBusy() || sampler_.isBusy() || sealer_.isBusy() ||
               isMovingToWard() || isSaving() || isUpgrading();
    }
    bool isMovingToWard() const { return warder_.isBusy(); }
    bool isUpgrading() const { return upgrader_.isBusy(); }
    void lock();

    /// Call it after changing the store. It locks if the sign-in has lapsed.
    void noteChange();
    void carryOnAs(const Actor& actor) {
        actor_ = actor;
        noteChange();
    }
    void setIdleLimit(std::chrono::milliseconds limit) { idle_.start(limit); }

Q_SIGNALS:
    /// The last moment at which the person is signed in.
    void locking();
    void stateChanged();
    void refused(const QString& why);
    void changed();
    /// Every few seconds while the store is open, and so also soon after the machine wakes.
    void timePassed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Founding {
        SetUp setUp;
        Result<Passphrase> passphrase;
        Refusal unsealed = {};
        std::vector<FrozenWorkflow> workflows = {};
    };

    using Sealing = std::pair<StoreKey, Refusal>;
    using Upgrading = std::pair<std::optional<StoreKey>, Refusal>;

    /// A store of an earlier release is first upgraded off the interface thread.
    void beginOpening(const std::optional<StoreKey>& key);
    void finishUpgrading(const Upgrading& upgrading);
    void finishOpening(Result<std::unique_ptr<Store>> opened);
    void startWorkers();
    void stopWorkers();
    void finishSealing(const Sealing& sealing);
    void postJob(std::function<Refusal(Store&, Service&)> job, QObject* context, Done done);
    Refusal takeStore(std::unique_ptr<Store> opened);
    void finishWard(const Upgrading& outcome);
    void prove(const std::function<Result<Attempt>(People&)>& begin, const QString& passphrase);
    /// Has the clerk find out who someone is, and lets them in.
    void enterAs(const std::function<Result<Actor>(Store&)>& identify,
                 const std::function<void()>& then = {});
    void finishFounding(const Founding& founding);
    void finishSample(const Refusal& refusal);
    void enter(const Result<Actor>& actor);
    void become(State state);
    void gatherNews();

    QString folder_;
    QString keyFile_;
    /// The id of the key that the store was found to need, until it is open.
    std::string wantedKey_;
    bool isFetchingKey_ = false;
    State state_ = State::Closed;
    Problem failure_;
    std::unique_ptr<Store> store_;
    /// The clerk's own connection. It holds the store's lock.
    std::unique_ptr<Store> clerksStore_;
    std::unique_ptr<Clerk> clerk_;
    /// How many jobs the clerk has yet to report on.
    int posted_ = 0;
    std::unique_ptr<BackupKeeper> backups_;
    /// Once made, the sample stays until the window closes, since pages that are on their way out still refer
    /// to it.
    std::shared_ptr<QTemporaryDir> sampleFolder_;
    std::unique_ptr<Store> sample_;
    bool isSample_ = false;
    /// Gathers a burst of letters into one change.
    QTimer news_;
    QTimer tick_;
    std::optional<Actor> actor_;
    Person person_;
    QTimer idle_;
    /// By the wall clock, which unlike a timer goes on while the machine sleeps.
    QDateTime lastTouch_;
    Background<Founding> founder_;
    Background<Attempt> prover_;
    Background<Refusal> sampler_;
    Background<Sealing> sealer_;
    Background<Upgrading> upgrader_;
    Background<Upgrading> warder_;
};

} // namespace plenum::ui
