#pragma once

#include <bitset>
#include <cstddef>
#include <string>
#include <vector>

namespace plenum {

/// A participant of a session, numbered from 1 as in the paper. The default is nobody.
struct RoleId {
    int number = 0;

    static RoleId at(std::size_t index) { return {static_cast<int>(index) + 1}; }
    std::size_t index() const { return static_cast<std::size_t>(number - 1); }
    explicit operator bool() const { return number > 0; }
    auto operator<=>(const RoleId&) const = default;
};

inline void append(std::string& text, RoleId role) {
    text += std::to_string(role.number);
}

/// The roles 1 to `count`.
inline std::vector<RoleId> rolesUpTo(int count) {
    std::vector<RoleId> roles;
    for (int number = 1; number <= count; ++number) {
        roles.push_back({number});
    }
    return roles;
}

class RoleSet {
public:
    /// The highest role number: above the limit for a matrix, since erasure adds a conductor.
    static constexpr int capacity = 127;

    static RoleSet upTo(int count) {
        RoleSet set;
        set.bits_ = ~Bits() >> static_cast<std::size_t>(capacity - count);
        return set;
    }

    void insert(RoleId role) { bits_.set(role.index()); }
    void erase(RoleId role) { bits_.reset(role.index()); }
    bool contains(RoleId role) const { return role && role.number <= capacity && bits_[role.index()]; }
    bool includes(const RoleSet& other) const { return (other.bits_ & ~bits_).none(); }
    bool empty() const { return bits_.none(); }
    std::size_t size() const { return bits_.count(); }
    std::size_t hash() const { return std::hash<Bits>()(bits_); }

    std::vector<RoleId> members() const {
        std::vector<RoleId> roles;
        const std::size_t count = size();
        roles.reserve(count);
        for (std::size_t index = 0; roles.size() < count; ++index) {
            if (bits_[index]) {
                roles.push_back(RoleId::at(index));
            }
        }
        return roles;
    }

    RoleSet& operator|=(const RoleSet& other) {
        bits_ |= other.bits_;
        return *this;
    }
    RoleSet& operator&=(const RoleSet& other) {
        bits_ &= other.bits_;
        return *this;
    }
    bool operator==(const RoleSet&) const = default;

private:
    using Bits = std::bitset<capacity>;
    Bits bits_;
};

} // namespace plenum
