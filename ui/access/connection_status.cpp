#include "ui/access/connection_status.hpp"

#include "ui/access/ward_bar.hpp"
#include "ui/forms/local_time.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {

QList<Chip> ConnectionStatus::ofStation(const StoreSession& session) {
    if (session.isSample()) {
        return {{tr("! Sample ward: nobody is real, and nothing is kept"), Tone::Caution}};
    }
    const Service::Status status = session.status();
    if (status.stationTrouble) {
        return {{"! " + qt(status.stationTrouble->message), Tone::Bad}};
    }
    QStringList away;
    for (const StationKey& key : status.outOfReach) {
        away.push_back(isolated(session.store().stations().nameOf(key)));
    }
    away.sort();
    if (!away.isEmpty()) {
        return {{tr("! Out of reach: %1").arg(listOf(away)), Tone::Caution}};
    }
    return status.hasPartners ? QList<Chip>{{tr("✓ All stations reached"), Tone::Good}} : QList<Chip>();
}

QList<Chip> ConnectionStatus::ofRecord(const StoreSession& session) {
    if (session.state() != StoreSession::State::Locked && session.state() != StoreSession::State::SignedIn) {
        return {};
    }
    StoreContext& context = session.store().context();
    const auto failing = context.database.read([&] { return Result(Deliveries(context).heldUpCount()); });
    return failing && *failing > 0 && session.sendsRecords()
               ? QList<Chip>{{tr("! Not yet in the patient record: %1").arg(*failing), Tone::Caution}}
               : QList<Chip>();
}

QList<Chip> ConnectionStatus::ofBackups(const StoreSession& session) {
    return session.backups() && session.backups()->failure()
               ? QList<Chip>{{tr("! The last backup failed"), Tone::Caution}}
               : QList<Chip>();
}

QList<Chip> ConnectionStatus::ofCase(const StoreSession& session,
                                     const StoreSession::CaseDeliveries& deliveries) {
    if (deliveries.empty()) {
        return {};
    }
    QList<Chip> chips;
    QStringList lacking;
    QStringList away;
    for (const Exchange::Delivery& delivery : deliveries) {
        const QString name = isolated(session.store().stations().nameOf(delivery.peer));
        if (const Duration ahead = delivery.clockAhead; ahead != Duration()) {
            chips.push_back(
                {(ahead > Duration() ? tr("! The clock at %1 is %2 ahead of this one. Have both checked.")
                                     : tr("! The clock at %1 is %2 behind this one. Have both checked."))
                     .arg(name, spanText(std::chrono::abs(ahead))),
                 Tone::Caution});
        }
        if (const auto card = session.store().stations().trusted(delivery.peer); !card) {
            chips.push_back({"✕ " + qt(card.problem().message), Tone::Bad});
        } else if (delivery.isHalted) {
            chips.push_back(
                {tr("✕ Nothing more in this case reaches %1, notes included.").arg(name), Tone::Bad});
        } else if (delivery.release != Exchange::Delivery::Same) {
            chips.push_back({(delivery.release == Exchange::Delivery::Older
                                  ? tr("✕ %1 runs an older release of Plenum. This case waits until it has "
                                       "been upgraded.")
                                  : tr("✕ %1 runs a newer release of Plenum. This case waits until this "
                                       "station has been upgraded."))
                                 .arg(name),
                             Tone::Bad});
        } else if (!delivery.refusal.empty()) {
            chips.push_back(
                {tr("✕ %1 has not joined. It says: %2").arg(name, isolated(delivery.refusal)), Tone::Bad});
        } else if (delivery.isUnconfirmed) {
            chips.push_back(
                {tr("! Back from a backup: waiting to check this case with %1").arg(name), Tone::Caution});
        } else if (!delivery.hasArrived) {
            lacking.push_back(name);
        } else if (session.status().outOfReach.contains(delivery.peer)) {
            away.push_back(name);
        }
    }
    if (!lacking.isEmpty()) {
        chips.push_back({tr("○ Saved here. Not yet at %1").arg(listOf(lacking)), Tone::Caution});
    }
    if (!away.isEmpty()) {
        chips.push_back({tr("! No news from %1: out of reach").arg(listOf(away)), Tone::Caution});
    }
    if (chips.isEmpty() && !session.status().serverTrouble && WardBar::unsentIn(session).empty()) {
        chips.push_back({tr("✓ All sent from here has arrived"), Tone::Good});
    }
    return chips;
}

} // namespace plenum::ui
