#include "core/session/ballot.hpp"

namespace plenum {

bool Ballot::count(const Message::Vote& vote) {
    bool changed = false;
    for (const Label label : vote.labels) {
        std::vector<Entry>& entries = entries_[label];
        entries.resize(std::max(entries.size(), vote.voter.index() + 1));
        if (Entry& entry = entries[vote.voter.index()]; vote.serial > entry.serial) {
            entry = {vote.serial, vote.answer};
            changed = true;
        }
    }
    return changed;
}

Ballot::Entry Ballot::entry(Label label, RoleId role) const {
    const auto found = entries_.find(label);
    return found != entries_.end() && role.index() < found->second.size() ? found->second[role.index()]
                                                                          : Entry();
}

RoleSet Ballot::whoAnswered(Label label, Answer answer) const {
    RoleSet roles;
    if (const auto found = entries_.find(label); found != entries_.end()) {
        for (std::size_t index = 0; index < found->second.size(); ++index) {
            if (found->second[index].answer == answer) {
                roles.insert(RoleId::at(index));
            }
        }
    }
    return roles;
}

} // namespace plenum
