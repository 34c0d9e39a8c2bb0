#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <unordered_set>

namespace plenum {

/// A variable, label or definition name. An `Arena` keeps one copy of each, so names of the same
/// arena compare and hash as pointers.
class Name {
public:
    Name() = default;

    const std::string& text() const { return *text_; }
    explicit operator bool() const { return text_ != nullptr; }
    bool operator==(const Name&) const = default;

private:
    friend class Arena;
    friend struct std::hash<Name>;
    explicit Name(const std::string* text) : text_(text) {}

    const std::string* text_ = nullptr;
};

inline void append(std::string& text, Name name) {
    text += name.text();
}

} // namespace plenum

template <>
struct std::hash<plenum::Name> {
    std::size_t operator()(plenum::Name name) const noexcept { return std::hash<const void*>()(name.text_); }
};

namespace plenum {
template <class T>
using NameMap = std::unordered_map<Name, T>;
using NameSet = std::unordered_set<Name>;
} // namespace plenum
