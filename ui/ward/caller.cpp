#include "ui/ward/caller.hpp"

#include "ui/forms/local_time.hpp"
#include "ui/widgets/text.hpp"

namespace plenum::ui {

Caller::Caller(StoreSession& session, QObject* parent, Clock clock)
    : QObject(parent), session_(session), clock_(std::move(clock)) {
    for (const auto signal :
         {&StoreSession::changed, &StoreSession::stateChanged, &StoreSession::timePassed}) {
        connect(&session_, signal, this, &Caller::look);
    }
}

std::optional<DateTime> Caller::silentUntil() const {
    const DateTime now = clock_();
    // A clock that has been put back must not lengthen it.
    return now < silentUntil_ && silentUntil_ <= now + silence ? std::optional(silentUntil_) : std::nullopt;
}

void Caller::setSilent(bool isSilent) {
    silentUntil_ = isSilent ? clock_() + silence : DateTime();
    Q_EMIT changed();
}

QList<Chip> Caller::callsFor(const std::vector<Summons>& summonses, DateTime now) {
    std::vector<std::pair<const Summons*, QStringList>> beds;
    for (const Summons& each : summonses) {
        auto bed = std::ranges::find_if(beds, [&](const auto& known) {
            return known.first->bed == each.bed && known.first->isAlert == each.isAlert;
        });
        bed = bed == beds.end() ? beds.emplace(bed, &each, QStringList()) : bed;
        bed->second.push_back(isolated(each.role));
    }
    QList<Chip> calls;
    for (auto& [oldest, roles] : beds) {
        roles.removeDuplicates();
        const QString bed = oldest->bed.empty() ? tr("No bed") : tr("Bed %1").arg(isolated(oldest->bed));
        calls.push_back({(oldest->isAlert ? tr("▲ %1: alert for %2, %3") : tr("◷ %1: %2, %3 late"))
                             .arg(bed, listOf(roles), spanText(std::max(now - oldest->since, Duration()))),
                         oldest->isAlert ? Tone::Bad : Tone::Caution});
    }
    return calls;
}

void Caller::raise(const std::vector<Summons>& summonses, DateTime now) {
    std::map<std::size_t, DateTime> times;
    std::vector<Summons> due;
    bool hasNewAlert = false;
    for (const Summons& each : summonses) {
        const auto last = raised_.find(each.key);
        const bool isNew = last == raised_.end();
        const bool isDue = isNew || (each.isAlert && std::chrono::abs(now - last->second) >= repetition);
        times.emplace(each.key, isDue ? now : last->second);
        hasNewAlert |= isNew && each.isAlert;
        if (isDue) {
            due.push_back(each);
        }
    }
    raised_ = std::move(times);
    if (due.empty()) {
        return;
    }
    QStringList lines;
    std::ranges::transform(callsFor(due, now), std::back_inserter(lines), &Chip::text);
    Q_EMIT raised(lines.join(u'\n'));
    if (hasNewAlert || !silentUntil()) {
        isMute_ = !sound_.play();
        Q_EMIT sounded();
    }
}

void Caller::look() {
    const DateTime now = clock_();
    Store* store = session_.ownStore();
    const auto own = store ? store->cases().summonses() : std::vector<Summons>();
    calls_ = own ? callsFor(*own, now) : calls_;
    trouble_ = !own || session_.state() == StoreSession::State::Failed
                   ? tr("✕ The cases cannot be read, so no alert will show here.")
               : session_.status().serverTrouble
                   ? tr("✕ The ward’s server is out of reach, so no new alert will show here.")
                   : QString();
    if (own) {
        raise(*own, now);
    }
    // The sample ward is shown, and calls nobody. A real call comes first.
    if (const auto sample =
            session_.isSample() && calls_.isEmpty() ? session_.store().cases().summonses() : complaint({})) {
        calls_ = QList<Chip>(sample->empty() ? 0 : 1, {tr("Sample:"), Tone::Plain}) + callsFor(*sample, now);
    } else if (session_.isSample()) {
        trouble_ = tr("! These are of the real ward, and not of the sample.");
    }
    Q_EMIT changed();
}

} // namespace plenum::ui
