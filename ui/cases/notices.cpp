#include "ui/cases/notices.hpp"

#include "core/expr/calendar.hpp"
#include "core/records/board.hpp"

#include <QApplication>
#include <QDBusConnection>
#include <QDBusMessage>
#include <QWidget>

namespace plenum::ui {

Notices::Notices(StoreSession& session, QWidget* window)
    : QObject(window), session_(session), window_(window) {
    connect(&session_, &StoreSession::changed, this, &Notices::look);
    connect(&session_, &StoreSession::stateChanged, this, &Notices::look);
    connect(&session_, &StoreSession::timePassed, this, &Notices::look);
}

void Notices::look() {
    if (session_.state() == StoreSession::State::SignedIn) {
        if (actor_ && actor_->id() != session_.actor().id()) {
            known_.clear();

            concerns_.clear();
        }
        actor_ = session_.actor();
    }
    const auto items =
        actor_ ? session_.store().cases().worklist(*actor_, CaseScope::Current) : std::vector<WorkItem>();
    if (!items) {
        return;
    }
    std::set<std::string> needing;

    decltype(concerns_) concerns;
    for (const WorkItem& item : *items) {
        for (const Concern* concern : concernsOf(item)) {
            if (mustBeSeen(*concern)) {
                concerns.emplace(item.summary->id, concern->kind, concern->action);
            }
        }
        if (item.waitsOn) {
            needing.insert(item.summary->id);
        }
    }
    if (!std::ranges::includes(concerns_, concerns)) {
        post(tr("A case has a new concern."));
    } else if (!std::ranges::includes(known_, needing)) {
        post(needing.size() == 1 ? tr("A case needs you.") : tr("%1 cases need you.").arg(needing.size()));
    }
    known_ = std::move(needing);

    concerns_ = std::move(concerns);
}

void Notices::post(const QString& text) {
    QApplication::alert(window_);
    // With no address, connecting would start a bus of its own.
    if (!qEnvironmentVariableIsEmpty("DBUS_SESSION_BUS_ADDRESS")) {
        const QString service = "org.freedesktop.Notifications";
        QDBusMessage call =
            QDBusMessage::createMethodCall(service, "/org/freedesktop/Notifications", service, "Notify");
        call.setArguments({"Plenum", 0U, "plenum", "Plenum", text, QStringList(), QVariantMap(), -1});
        QDBusConnection::sessionBus().send(call);
    }
    Q_EMIT posted(text);
}

} // namespace plenum::ui
