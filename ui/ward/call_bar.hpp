#pragma once

#include "ui/ward/caller.hpp"

#include <QWidget>

class QPushButton;

namespace plenum::ui {

/// A `Caller`'s calls across the top of the window, or alone on a wall.
class CallBar : public QWidget {
    Q_OBJECT

public:
    enum Style : std::uint8_t {
        /// It has the first few, and is hidden while there are none.
        Strip,
        /// A window of its own, to be read from across a room.
        Wall
    };

    CallBar(Caller& caller, Style style, QWidget* parent = nullptr);

private:
    void refresh();

    Caller& caller_;
    Style style_;

    ChipRow* calls_;
    QPushButton* silence_;
};

} // namespace plenum::ui
