#pragma once

#include "ui/access/store_session.hpp"
#include "ui/widgets/chip_row.hpp"

#include <QCoreApplication>

namespace plenum::ui {

/// How the network stands, in the clinic's words. Each is empty where there is nothing to say.
struct ConnectionStatus {
    Q_DECLARE_TR_FUNCTIONS(ConnectionStatus)

public:
    /// Who is out of reach, of the stations with which a case is open.
    static QList<Chip> ofStation(const StoreSession& session);
    /// How many finished cases have failed to reach the hospital's record, if any have.
    static QList<Chip> ofRecord(const StoreSession& session);
    static QList<Chip> ofBackups(const StoreSession& session);
    /// Whether what was done here has arrived at the case's other stations, and if not, why.
    static QList<Chip> ofCase(const StoreSession& session, const StoreSession::CaseDeliveries& deliveries);
};

} // namespace plenum::ui
