#pragma once

#include "ui/access/store_session.hpp"
#include "ui/team/roster.hpp"

namespace plenum::ui {

/// An administrator's view of this station and those that it knows, and of what it has dropped.
class StationsTab : public Roster {
    Q_OBJECT

public:
    explicit StationsTab(StoreSession& session);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    Line ownLine();
    Line lineFor(const KnownStation& station);
    Line droppedLine() const;

    void setUp();
    void saveCard();
    void pickCard();
    void askToTrust(const Card& card);
    void askToRevoke(const Card& card);
    void tell(const Problem& problem);

    StoreSession& session_;
};

} // namespace plenum::ui
