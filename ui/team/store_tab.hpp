#pragma once

#include "core/store/looks.hpp"
#include "ui/access/store_session.hpp"
#include "ui/widgets/chip_row.hpp"

namespace plenum::ui {

class TextLabel;

/// An administrator's care of the store: when it locks, its audit and its backups.
class StoreTab : public QWidget {
    Q_OBJECT

public:
    explicit StoreTab(StoreSession& session);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void backUp();
    void chooseBackupPlace();
    void showBackups();
    void exportLog();
    void listLooks();
    /// Opens the store anew, on whichever thread calls it.
    std::function<Result<std::unique_ptr<Store>>()> opener() const;
    /// Runs a job on a connection of its own, off the interface thread.
    void work(std::function<QList<Chip>(Store&)> job);

    StoreSession& session_;
    TextLabel* backups_;
    QWidget* buttons_;
    ChipRow* outcome_;
    Background<QList<Chip>> worker_;
    Background<Result<std::vector<Look>>> lookReader_;
};

} // namespace plenum::ui
