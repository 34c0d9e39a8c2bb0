#include "core/session/ballot.hpp"

namespace plenum {

bool Ballot::count(const Message::Vote& vote) {
    bool changed = false;
    for (const Label label : vote.labels) {
        std::vector<Entry>& entries = entries_[label];
        constexpr std::size_t usualRoles = 8;
        entries.reserve(usualRoles);
        entries.resize(std::max(entries.size(), vote.voter.index() + 1));
        if (Entry& entry = entries[vote.voter.index()]; vote.serial > entry.serial) {
            entry = {vote.serial, vote.answer};
            changed = true;
        }
    }
    return changed;
}

Ballot::Entry Ballot::entry(Label label, RoleId role) const {
    const std::vector<Entry>* entries = entries_.find(label);
    return entries && role.index() < entries->size() ? (*entries)[role.index()] : Entry();
}

RoleSet Ballot::whoAnswered(Label label, Answer answer) const {
    RoleSet roles;
    const std::vector<Entry>* entries = entries_.find(label);
    for (std::size_t index = 0; entries && index < entries->size(); ++index) {
        if ((*entries)[index].answer == answer) {
            roles.insert(RoleId::at(index));
        }
    }
    return roles;
}

} // namespace plenum
