#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <utility>
#include <variant>
#include <vector>

namespace plenum {

/// A map for keys that are pointers or names, where checking and running spend their time. Its entries lie
/// side by side in the order of their making, so it allocates seldom, and a small one needs no hashing at
/// all.
///
/// Unlike `std::unordered_map`, it never removes an entry, and adding one may move the others.
template <class Key, class T>
class FlatMap {
public:
    const T* find(Key key) const {
        const std::size_t place = placeOf(key);
        return place == absent ? nullptr : &entries_[place].second;
    }
    T* find(Key key) { return const_cast<T*>(std::as_const(*this).find(key)); }
    bool contains(Key key) const { return placeOf(key) != absent; }
    const T& at(Key key) const { return entries_.at(placeOf(key)).second; }

    /// The key's value, and whether it is new. An earlier one stays as it is.
    std::pair<T&, bool> emplace(Key key, T value = {}) {
        if (T* known = find(key)) {
            return {*known, false};
        }
        return {add(key, std::move(value)), true};
    }
    T& operator[](Key key) {
        T* known = find(key);
        return known ? *known : add(key, T());
    }

    auto begin() { return entries_.begin(); }
    auto end() { return entries_.end(); }
    auto begin() const { return entries_.begin(); }
    auto end() const { return entries_.end(); }
    std::size_t size() const { return entries_.size(); }
    bool empty() const { return entries_.empty(); }
    void clear() {
        entries_.clear();
        slots_.clear();
    }

private:
    static constexpr std::size_t absent = SIZE_MAX;
    static constexpr std::size_t mostUnhashed = 8;

    T& add(Key key, T value) {
        if (entries_.capacity() == 0) {
            entries_.reserve(mostUnhashed / 2);
        }
        entries_.emplace_back(key, std::move(value));
        if (2 * size() <= slots_.size()) {
            slots_[slotOf(key)] = static_cast<std::uint32_t>(size());
        } else if (size() > mostUnhashed) {
            slots_.assign(std::bit_ceil(2 * size()), 0);
            for (std::uint32_t place = 0; place < size(); ++place) {
                slots_[slotOf(entries_[place].first)] = place + 1;
            }
        }
        return entries_.back().second;
    }

    std::size_t placeOf(Key key) const {
        if (!slots_.empty()) {
            return std::size_t{slots_[slotOf(key)]} - 1;
        }
        for (std::size_t place = 0; place < size(); ++place) {
            if (entries_[place].first == key) {
                return place;
            }
        }
        return absent;
    }

    /// The slot that has the key, or the free one where it would go.
    std::size_t slotOf(Key key) const {
        // Pointers differ little in their low bits. Multiplying by the golden ratio spreads them.
        constexpr std::uint64_t goldenRatio = 0x9E37'79B9'7F4A'7C15;
        const std::size_t mask = slots_.size() - 1;
        std::size_t slot = (std::hash<Key>()(key) * goldenRatio) >> std::countl_zero(std::uint64_t{mask});
        while (slots_[slot] != 0 && entries_[slots_[slot] - 1].first != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    std::vector<std::pair<Key, T>> entries_;
    /// Each is one more than a place in `entries_`, or 0 if it is free. At least half are.
    std::vector<std::uint32_t> slots_;
};

template <class Key>
class FlatSet {
public:
    /// False if it was there.
    bool insert(Key key) { return keys_.emplace(key).second; }
    bool contains(Key key) const { return keys_.contains(key); }

private:
    FlatMap<Key, std::monostate> keys_;
};

} // namespace plenum
