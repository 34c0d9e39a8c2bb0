#pragma once

#include "core/store/store.hpp"
#include "ui/widgets/background.hpp"

#include <QTimer>

namespace plenum::ui {

/// Backs a store up whenever that is due, off the thread that works in it.
class BackupKeeper {
public:
    /// `ended` is called after each try.
    BackupKeeper(const Store& store, std::function<void(const Refusal&)> ended);

    /// Due or not.
    void backUpNow();
    bool isBusy() const { return worker_.isBusy(); }
    /// Why the last try failed, if it did.
    const Refusal& failure() const { return failure_; }

private:
    const Store& store_;
    Refusal failure_;
    Background<Refusal> worker_;
    QTimer timer_;
};

} // namespace plenum::ui
