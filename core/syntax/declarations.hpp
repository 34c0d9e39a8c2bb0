#pragma once

#include "core/expr/name.hpp"

#include <vector>

namespace plenum {

/// Names with what they mean in the part being read. An inner one hides an outer one.
template <class T>
class Declarations {
public:
    void declare(Name name, T meaning) {
        meanings_[name].push_back(meaning);
        trail_.push_back(name);
    }

    /// A default `T` for a name that is not declared.
    T find(Name name) const {
        const auto found = meanings_.find(name);
        return found == meanings_.end() || found->second.empty() ? T() : found->second.back();
    }

    /// `rewind` undoes every declaration since the `mark`.
    std::size_t mark() const { return trail_.size(); }
    void rewind(std::size_t mark) {
        for (; trail_.size() > mark; trail_.pop_back()) {
            meanings_.at(trail_.back()).pop_back();
        }
    }

private:
    NameMap<std::vector<T>> meanings_;
    std::vector<Name> trail_;
};

} // namespace plenum
