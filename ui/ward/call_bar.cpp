#include "ui/ward/call_bar.hpp"

#include "ui/forms/local_time.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/text.hpp"
#include "ui/widgets/text_label.hpp"

#include <QScreen>
#include <QShortcut>

namespace plenum::ui {

CallBar::CallBar(Caller& caller, Style style, QWidget* parent)
    : QWidget(parent, style == Wall ? Qt::Window : Qt::Widget), caller_(caller), style_(style),
      calls_(named(new ChipRow, "calls", tr("Alerts and overdue work"))), silence_(button("silence", {})) {
    named(this, style == Wall ? "wall" : "callBar", calls_->accessibleName());
    QHBoxLayout* layout = row(this, 10);
    layout->addWidget(calls_, 1, Qt::AlignTop);
    layout->addWidget(silence_, 0, Qt::AlignTop);
    setLook(silence_, "link");
    if (style == Wall) {
        QFont large = font();
        large.setPixelSize(3 * fontMetrics().height());
        calls_->setFont(large);
        layout->setContentsMargins(32, 32, 32, 32);
        QPushButton* leave = button("leaveWall", tr("Close"));
        layout->addWidget(leave, 0, Qt::AlignTop);
        setLook(leave, "link");
        setWindowTitle(accessibleName());
        // A screen on a wall may have no window manager to fill it.
        setGeometry(screen()->geometry());
        setAttribute(Qt::WA_DeleteOnClose);
        connect(leave, &QPushButton::clicked, this, &QWidget::close);
        new QShortcut(QKeySequence::Cancel, this, [this] { close(); });
    } else {
        layout->setContentsMargins(11, 3, 11, 3);
    }
    connect(silence_, &QPushButton::clicked, this, [this] { caller_.setSilent(!caller_.silentUntil()); });
    connect(&caller_, &Caller::changed, this, &CallBar::refresh);
    refresh();
}

void CallBar::refresh() {
    constexpr qsizetype mostInStrip = 4;
    QList<Chip> chips = caller_.calls();
    // An alert is never left out.
    const qsizetype shown = std::max(mostInStrip, std::ranges::count(chips, Tone::Bad, &Chip::tone));
    if (const qsizetype rest = chips.size() - shown; style_ == Strip && rest > 0) {
        chips.resize(shown);
        chips.push_back({tr("◷ %1 more").arg(rest), Tone::Caution});
    }
    if (!caller_.trouble().isEmpty()) {
        chips.push_front({caller_.trouble(), Tone::Bad});
    }
    if (style_ == Wall) {
        // It shows that the screen has not frozen.
        chips.push_front({clockText(localTimeOf(systemTime())), Tone::Plain});
        if (chips.size() == 1) {
            chips.push_back({tr("✓ No alert, and nothing overdue"), Tone::Good});
        }
    }
    calls_->setChips(chips);

    const auto until = caller_.silentUntil();
    silence_->setText(caller_.isMute() ? tr("No sound on this computer")
                      : until          ? tr("Silent until %1").arg(clockText(localTimeOf(*until)))
                                       : tr("Silence for %1").arg(spanText(Caller::silence)));
    silence_->setAccessibleName(silence_->text());
    silence_->setEnabled(!caller_.isMute());
    if (style_ == Strip) {
        setHidden(chips.isEmpty());
    }
}

} // namespace plenum::ui
