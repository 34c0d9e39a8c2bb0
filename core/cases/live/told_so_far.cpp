#include "core/cases/live/told_so_far.hpp"

#include <algorithm>

namespace plenum {
namespace {

bool addsTo(const Told& own, const Told& other) {
    return (other.entries && !own.entries) || (other.confided && !own.confided);
}

bool tellOtherwise(const Told& own, const Told& other) {
    return own.label != other.label || own.restart != other.restart || own.news != other.news ||
           (own.entries && other.entries && own.entries != other.entries);
}

bool tellOtherwise(const Amendment& own, const Amendment& other) {
    return std::tie(own.kind, own.action, own.step, own.time) !=
               std::tie(other.kind, other.action, other.step, other.time) ||
           (own.values && other.values && own.values != other.values);
}

bool addsTo(const Amendment& own, const Amendment& other) {
    return (other.values && !own.values) || (!other.reason.empty() && own.reason.empty());
}

} // namespace

const Told* ToldSoFar::find(Round round) const {
    return round.number < std::ssize(rounds_) ? &rounds_[static_cast<std::size_t>(round.number)] : nullptr;
}

const Amendment* ToldSoFar::find(const Key& key) const {
    const auto place = places_.find(key);
    return place == places_.end() ? nullptr : &amendments_[place->second];
}

void ToldSoFar::keep(const Amendment& amendment) {
    if (places_.try_emplace(keyOf(amendment), amendments_.size()).second) {
        amendments_.push_back(amendment);
    }
}

void ToldSoFar::note(const CaseEntry& entry) {
    if (const auto* amendment = std::get_if<Amendment>(&entry.input)) {
        keep(*amendment);
    }
    rounds_.insert(rounds_.end(), entry.rounds.begin(), entry.rounds.end());
    checked_ += entry.rounds.size();
}

bool ToldSoFar::contradicts(const CaseEntry& entry) const {
    const auto* amendment = std::get_if<Amendment>(&entry.input);
    const Amendment* same =
        amendment && amendment->kind != Amendment::Loss ? find(keyOf(*amendment)) : nullptr;
    return (same && tellOtherwise(*same, *amendment)) ||
           std::ranges::any_of(entry.rounds, [this](const Told& told) {
               const Told* own = find(told.round);
               return own && tellOtherwise(*own, told);
           });
}

bool ToldSoFar::lacks(const CaseEntry& entry) const {
    if (const auto* amendment = std::get_if<Amendment>(&entry.input)) {
        if (const Amendment* own = find(keyOf(*amendment)); !own || addsTo(*own, *amendment)) {
            return true;
        }
    }
    return contradicts(entry) || std::ranges::any_of(entry.rounds, [this](const Told& told) {
               const Told* own = find(told.round);
               return !own || addsTo(*own, told);
           });
}

bool ToldSoFar::follows(const CaseEntry& entry, const StationKey& station) {
    if (contradicts(entry)) {
        forked_.insert(station);
    }
    return !forked_.contains(station);
}

bool ToldSoFar::canComeNext(const Told& told, const CaseHistory& history) const {
    if (told.round.number != std::ssize(rounds_)) {
        return false;
    }
    if (!told.label) {
        return find(Key(false, told.restart)) != nullptr;
    }
    const Choice* choice = workflow_.vocabulary->find(told.label);
    const CaseEvent* agreed = history.agreementOf(told.round);
    return !choice || (agreed && agreed->choice == choice && agreed->stamp.role);
}

bool ToldSoFar::recover(const CaseEntry& entry, const CaseHistory& history) {
    bool hasGrown = false;
    if (const auto* amendment = std::get_if<Amendment>(&entry.input)) {
        hasGrown = !find(keyOf(*amendment));
        keep(*amendment);
        if (Amendment& own = amendments_[places_.at(keyOf(*amendment))];
            addsTo(own, *amendment) && !tellOtherwise(own, *amendment)) {
            own.values = own.values ? own.values : amendment->values;
            own.reason = own.reason.empty() ? amendment->reason : own.reason;
            hasGrown = true;
        }
    }
    for (const Told& told : entry.rounds) {
        if (canComeNext(told, history)) {
            rounds_.push_back(told);
            hasGrown = true;
        } else if (find(told.round) && addsTo(*find(told.round), told)) {
            Told& own = rounds_[static_cast<std::size_t>(told.round.number)];
            own.entries = own.entries ? own.entries : told.entries;
            own.confided = own.confided ? own.confided : told.confided;
            hasGrown = true;
        }
    }
    return hasGrown;
}

void ToldSoFar::readInto(RunningCase& running) {
    const Matrix& matrix = *workflow_.matrix;
    for (Amendment amendment : amendments_) {
        if (!amendment.values && (amendment.kind == Amendment::Extra || amendment.kind == Amendment::Loss)) {
            amendment.values = Values(amendment.isOmission ? 0 : matrix[amendment.action].fields.size());
        }
        running.recall(amendment);
    }
    for (std::size_t place = 0; place < rounds_.size(); ++place) {
        Told told = rounds_[place];
        if (told.label) {
            const Move& move = workflow_.plan()[told.label];
            if (place >= checked_ &&
                !Evaluator(running.ledgerOf(running.roles()[0])->state()).holds(move.guard)) {
                rounds_.resize(place);
                break;
            }
            if (!told.entries) {
                told.entries = packed(Values(move.messages.entries));
            }
        }
        running.recall(told);
    }
    checked_ = rounds_.size();
    const bool isOver = !rounds_.empty() && rounds_.back().label == workflow_.vocabulary->finish();
    running.adopt(std::vector<Ledger>(), {std::vector<Serial>(running.roles().size()), isOver});
    running.stop();
}

} // namespace plenum
