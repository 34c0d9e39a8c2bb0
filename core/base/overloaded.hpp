#pragma once

#include <variant>

namespace plenum {

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// Calls whichever of `cases` takes what `variant` holds.
template <class Variant, class... Cases>
decltype(auto) match(Variant&& variant, const Cases&... cases) {
    return std::visit(Overloaded{cases...}, std::forward<Variant>(variant));
}

} // namespace plenum
