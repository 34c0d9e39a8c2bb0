#include "ui/cases/ward.hpp"

#include "ui/shell/examples.hpp"
#include "ui/theme/text.hpp"

#include <QCoreApplication>
#include <QEvent>

namespace plenum::ui {

Ward::Ward(const QString& folder)
    : folder_(folder.isEmpty() ? qt(Store::usualPath()) : folder),
      founder_([this](const Founding& founding) { finishFounding(founding); }),
      prover_([this](const Attempt& attempt) { enter(store_->people().admit(attempt)); }) {
    idle_.setSingleShot(true);
    connect(&idle_, &QTimer::timeout, this, &Ward::lock);
}

void Ward::open() {
    if (store_) {
        return;
    }
    auto opened = Store::open(folder_.toStdString());
    const auto people = opened ? (*opened)->people().all() : opened.problem();
    if (!people) {
        failure_ = people.problem();
        become(State::Failed);
        return;
    }
    store_ = std::move(*opened);
    become(people->empty() ? State::Unfounded : State::Locked);
}

void Ward::found(const Person& person, const QString& passphrase) {
    founder_.run([person, text = passphrase.toStdString(), examples = exampleWorkflows()] {
        Founding founding{person, Passphrase::make(text)};
        for (const Example& example : founding.passphrase ? examples : QList<Example>()) {
            if (auto frozen = FrozenWorkflow::of(openDocument(example.request.path.toStdString()))) {
                founding.workflows.push_back(std::move(*frozen));
            }
        }
        return founding;
    });
}

void Ward::finishFounding(const Founding& founding) {
    enter(founding.passphrase ? store_->found(founding.person, *founding.passphrase, founding.workflows)
                              : founding.passphrase.problem());
}

void Ward::signIn(const QString& name, const QString& passphrase) {
    const auto attempt = store_->people().attempt(name.toStdString());
    if (!attempt) {
        enter(attempt.problem());
        return;
    }
    prover_.run([begun = *attempt, text = passphrase.toStdString()]() mutable {
        begun.prove(text);
        return begun;
    });
}

void Ward::enter(const Result<Actor>& actor) {
    const auto person = actor ? store_->people().behind(*actor) : actor.problem();
    if (!person) {
        Q_EMIT refused(qt(person.problem().text()));
        return;
    }
    actor_ = *actor;
    person_ = *person;
    lastTouch_ = QDateTime::currentDateTimeUtc();
    setIdleLimit(store_->people().idleLimit());
    QCoreApplication::instance()->installEventFilter(this);
    become(State::SignedIn);
}

void Ward::lock() {
    if (state_ != State::SignedIn) {
        return;
    }
    QCoreApplication::instance()->removeEventFilter(this);
    idle_.stop();
    Q_EMIT locking();
    become(State::Locked);
    actor_.reset();
}

void Ward::noteChange() {
    if (state_ == State::SignedIn) {
        const auto person = store_->people().behind(*actor_);
        if (person) {
            person_ = *person;
        } else {
            lock();
        }
    }
    Q_EMIT changed();
}

void Ward::become(State state) {
    state_ = state;
    Q_EMIT stateChanged();
}

bool Ward::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    const bool isTouch = type == QEvent::KeyPress || type == QEvent::MouseButtonPress ||
                         type == QEvent::Wheel || type == QEvent::TouchBegin || type == QEvent::InputMethod;
    if (!isTouch && type != QEvent::Timer) {
        return false;
    }
    const QDateTime now = QDateTime::currentDateTimeUtc();
    if (lastTouch_.msecsTo(now) > idle_.interval()) {
        QMetaObject::invokeMethod(this, &Ward::lock, Qt::QueuedConnection);
        return isTouch;
    }
    if (isTouch) {
        lastTouch_ = now;
        idle_.start();
    }
    return false;
}

} // namespace plenum::ui
