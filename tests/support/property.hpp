#pragma once

#include <QString>

#include <functional>
#include <string>

namespace plenum::test {

/// A number from 0 to `count` - 1, inside a property. RapidCheck shrinks a failure towards zeros.
std::size_t below(std::size_t count);
inline bool oneIn(std::size_t count) {
    return below(count) + 1 == count;
}
template <class Items>
auto pick(const Items& items) {
    return items[below(items.size())];
}

/// Fails the property unless `holds`.
void require(bool holds, const std::string& what);
/// Shown if the property fails.
void describe(const std::string& input);

/// Runs a property on `cases` inputs from a fixed seed. Empty if it holds, else the smallest failure.
QString forAll(int cases, const std::function<void()>& property);

} // namespace plenum::test
