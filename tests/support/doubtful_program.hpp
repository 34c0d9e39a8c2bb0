#pragma once

#include "core/base/role.hpp"

#include <cstdint>
#include <map>
#include <optional>

namespace plenum::test {

/// A random run of numbers among four roles, whose constraints cannot always be met. Each role sends the
/// boldest value that the checker lets it, and where it lets it send none, waits for ever. Only inside a
/// property.
class DoubtfulProgram {
public:
    DoubtfulProgram();

    std::string source() const;
    /// Whether the values that were sent, by their message's place, keep their constraints.
    bool isKeptBy(const std::map<std::size_t, std::int64_t>& sent) const;

private:
    /// An earlier message's value, or else a constant.
    struct Bound {
        std::optional<std::size_t> message;
        std::int64_t constant = 0;
    };
    struct Step {
        RoleId from;
        RoleId to;
        std::optional<Bound> low;
        std::optional<Bound> high;
        /// What is written of the sum before it, if there is one.
        std::optional<std::string> sumBefore;
        /// Empty if its sender waits for ever.
        std::string value = {};
    };

    std::string typeFrom(std::size_t place) const;
    std::string processOf(RoleId role, std::size_t place) const;
    std::string programOf(const std::vector<RoleId>& roles) const;

    std::vector<Step> steps_;
};

} // namespace plenum::test
