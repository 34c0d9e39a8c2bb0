#pragma once

#include "ui/access/store_session.hpp"
#include "ui/forms/form.hpp"
#include "ui/ward/alarm_sound.hpp"
#include "ui/widgets/chip_row.hpp"

namespace plenum::ui {

/// Calls the ward to alerts and overdue work, whether or not anyone is signed in. It knows only beds and
/// roles.
class Caller : public QObject {
    Q_OBJECT

public:
    /// An alert that nobody acknowledges is raised again this often.
    static constexpr std::chrono::minutes repetition{5};
    static constexpr std::chrono::minutes silence{10};

    Caller(StoreSession& session, QObject* parent, Clock clock = systemTime);

    /// One for each bed's alerts, and then one for each bed's overdue work.
    const QList<Chip>& calls() const { return calls_; }
    /// Why those may not be all. Empty if they are.
    const QString& trouble() const { return trouble_; }
    /// Nothing unless it is silenced. A new alert sounds all the same.
    std::optional<DateTime> silentUntil() const;
    /// The last sound could not be played.
    bool isMute() const { return isMute_; }
    void setSilent(bool isSilent);
    void look();

Q_SIGNALS:
    void changed();
    /// For the desktop's notice.
    void raised(const QString& text);
    void sounded();

private:
    static QList<Chip> callsFor(const std::vector<Summons>& summonses, DateTime now);
    void raise(const std::vector<Summons>& summonses, DateTime now);

    StoreSession& session_;
    Clock clock_;
    QList<Chip> calls_;
    QString trouble_;
    /// When each summons was last raised, by its key.
    std::map<std::size_t, DateTime> raised_;
    DateTime silentUntil_;
    AlarmSound sound_;
    bool isMute_ = false;
};

} // namespace plenum::ui
