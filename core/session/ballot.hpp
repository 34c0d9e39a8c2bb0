#pragma once

#include "core/session/message.hpp"

namespace plenum {

/// Every role's latest answer to each label of one round.
class Ballot {
public:
    struct Entry {
        Serial serial = 0;
        Answer answer = Answer::Undecided;
    };

    /// False if the vote changes nothing, because it or a later one has been counted.
    bool count(const Message::Vote& vote);

    bool empty() const { return entries_.empty(); }
    Entry entry(Label label, RoleId role) const;
    RoleSet whoAnswered(Label label, Answer answer) const;

private:
    FlatMap<Label, std::vector<Entry>> entries_;
};

} // namespace plenum
