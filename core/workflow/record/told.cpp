#include "core/workflow/record/told.hpp"

namespace plenum {

bool RoundReader::hasNext(const Seat& seat) const {
    const bool isInTransit = !seat.monitor().at().branches() && !seat.isFinished();
    return round_ + (isInTransit ? 1 : 0) < seat.record().agreed.size();
}

std::optional<Told> RoundReader::next(const Seat& seat, const Plan& plan) {
    if (!hasNext(seat)) {
        return std::nullopt;
    }
    const Record& record = seat.record();
    Told told{{record.first.number + static_cast<std::int64_t>(round_)}, record.agreed[round_]};
    ++round_;
    if (!told.label) {
        told.restart = record.restarts.at(told.round);
        return told;
    }
    std::vector<const Value*> messages;
    for (; entry_ < record.entries.size() && record.entries[entry_].round <= told.round.next(); ++entry_) {
        if (const Record::Entry& entry = record.entries[entry_]; entry.kind != Record::Entry::Shown) {
            messages.push_back(&entry.value);
        }
    }
    const Move& move = plan[told.label];
    if (move.choice && plan.matrix()[move.choice->action].readers.contains(seat.role())) {
        told.entries = *messages.at(0);
    }
    if (move.messages.entries < move.messages.inputs.size() &&
        move.messages.confidants.contains(seat.role())) {
        told.confided = *messages.at(1);
    }
    if (!move.messages.news.empty()) {
        told.news = *messages.back();
    }
    return told;
}

} // namespace plenum
